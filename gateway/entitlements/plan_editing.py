"""Saving a plan's grant set, and rolling back to an earlier one. Sets never change."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, NamedTuple

from pydantic import BaseModel, Discriminator, Field, Tag
from sqlalchemy import select, update

from gateway.access import topics
from gateway.access.accounts import accounts_and_empty_tenants
from gateway.access.definitions import Entry, GrantSet, Setting, product_id_of
from gateway.access.model import GrantKind
from gateway.access.snapshot import Snapshot
from gateway.entitlements.capabilities import GivenSetting, check_setting, registered_key
from gateway.entitlements.impact import Impact, TenantImpact
from gateway.entitlements.plans import GRANT_SETS, PLANS
from gateway.entitlements.window_fields import WindowFields
from gateway.names import Line, Paragraphs, new_id
from gateway.runtime.capabilities import id_of
from gateway.runtime.context import Context
from gateway.runtime.events import PlanEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Records
from gateway.storage.database import Change, Reader
from gateway.storage.tables import grant_sets, grants, plans, tenants, users
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input

Settings = Mapping[str, Entry]


# Told apart by shape, so that a bad range is reported as that and not as five mismatched types.
GivenEntry = Annotated[
    Annotated[WindowFields, Tag("limits")] | Annotated[GivenSetting, Tag("value")],
    Discriminator(lambda given: "limits" if isinstance(given, dict | WindowFields) else "value"),
]


class Confirmable(Input):
    confirm_removals: bool = False
    dry_run: bool = Field(default=False, description="Change nothing, and say who is affected.")


class NewGrantSet(Confirmable):
    capabilities: dict[Line, GivenEntry]
    note: Paragraphs = ""


class Rollback(Confirmable):
    id: Line


class Difference(BaseModel):
    """What a new grant set adds, removes and changes."""

    id: str | None = Field(description="The set that is now active; null after a dry run.")
    added: list[str]
    removed: list[str]
    changed: list[str] = Field(description="Granted before and after, but on other terms.")
    tenants: list[TenantImpact] | None = Field(default=None, description="On a dry run.")


class _Stored(NamedTuple):
    id: str
    settings: Settings


async def save_grant_set(context: Context, plan_id: str, new: NewGrantSet) -> Difference:
    if new.dry_run:
        plan = await _editable(context, context.db, plan_id)
        return await _preview(context, plan, _stored(context, new.capabilities))
    async with context.change() as change:
        plan = await _editable(context, change, plan_id)
        saved = _Stored(new_id("set"), _stored(context, new.capabilities))
        row = {"id": saved.id, "plan_id": plan_id, "settings": saved.settings, "note": new.note}
        made = {"created_by": context.actor_id, "created_at": context.now()}
        await change.insert(grant_sets, row | made)
        return await _activate(context, change, plan, saved, new)


async def roll_back(context: Context, plan_id: str, wanted: Rollback) -> Difference:
    if wanted.dry_run:
        plan = await _editable(context, context.db, plan_id)
        earlier = await _earlier(context, context.db, plan_id, wanted.id)
        return await _preview(context, plan, earlier.settings)
    async with context.change() as change:
        plan = await _editable(context, change, plan_id)
        earlier = await _earlier(context, change, plan_id, wanted.id)
        return await _activate(context, change, plan, earlier, wanted)


async def _editable(context: Context, db: Reader, plan_id: str) -> Record:
    records = Records(context, PLANS, db)
    plan = await records.get(plan_id)
    records.require(UPDATE, plan, ["capabilities"])
    return plan


async def _earlier(context: Context, db: Reader, plan_id: str, set_id: str) -> _Stored:
    found = await Records(context, GRANT_SETS, db).lookup(set_id)
    if found is None or found["plan"] != plan_id:
        raise ApiError(Fault.INVALID, f"id: the plan has no grant set {quoted(set_id)}")
    for name in found["capabilities"]:
        registered_key(context, name)
    return _Stored(found["id"], found["settings"])


def _stored(context: Context, given: Mapping[str, Setting | WindowFields]) -> dict[str, Entry]:
    """A grant set's entries as they are stored, by key. An invalid one is refused."""
    entries: dict[str, Entry] = {}
    for name, each in given.items():
        if not isinstance(each, WindowFields):
            entries[check_setting(context, name, each)] = each
        elif product_id_of(key := registered_key(context, name)):
            entries[key] = each.model_dump(mode="json", exclude_none=True) or True
        else:
            raise ApiError(Fault.INVALID, f"{name}: only a product takes versions and channels")
    return entries


async def _activate(
    context: Context, change: Change, plan: Record, wanted: _Stored, asked: Confirmable
) -> Difference:
    """Make a set the plan's active one. A removal must have been confirmed."""
    difference = _difference(context, plan["settings"] or {}, wanted.settings, wanted.id)
    if difference.removed and not asked.confirm_removals:
        detail = f"This removes {', '.join(difference.removed)}: repeat it with confirm_removals."
        raise ApiError(Fault.UNCONFIRMED, detail, meta={"removed": difference.removed})
    await change.execute(update(plans).filter_by(id=plan["id"]).values(grant_set=wanted.id))
    change.touch(topics.CATALOG)
    await context.audit(
        change,
        "entitlements.plan_mapping.updated",
        before={"plan": plan["id"], "grant_set": plan["grant_set"]},
        after={"plan": plan["id"], "grant_set": wanted.id},
        detail=difference.model_dump(include={"added", "removed", "changed"}),
    )
    changed = frozenset({"grant_set", "capabilities"})
    await context.announce(change, PlanEvent.about("plan.updated", [plan], changed))
    return difference


def _difference(context: Context, old: Settings, new: Settings, set_id: str | None) -> Difference:
    found = Difference(id=set_id, added=[], removed=[], changed=[])
    names = {id_of(key, context.products): key for key in {*old, *new}}
    for name, key in sorted((name, key) for name, key in names.items() if name):
        capability = context.definitions.capabilities.get(key)
        default = capability.default if capability else False
        was, will_be = _standing(old.get(key), default), _standing(new.get(key), default)
        if key not in old and default is not False and will_be > 0:
            found.changed.append(name)
        elif was != will_be:
            (found.added if will_be > was else found.removed).append(name)
        elif was > 0 and repr(old[key]) != repr(new[key]):
            found.changed.append(name)
    return found


def _standing(setting: Entry | None, default: Setting) -> int:
    """1 if a set grants a capability, -1 if it takes away a default, and otherwise 0."""
    if setting is False:
        return 0 if default is False else -1
    return int(setting is not None)


async def _preview(context: Context, plan: Record, settings: Settings) -> Difference:
    old, definitions, now = plan["settings"] or {}, context.definitions, context.now()
    future = replace(
        definitions, plans={**definitions.plans, plan["id"]: GrantSet.of("", settings)}
    )
    held = {"kind": GrantKind.PLAN, "target_id": plan["id"], "revoked_at": None}
    holding = select(grants.c.id).filter_by(**held)
    tenant_holds = holding.where(grants.c.tenant_id == tenants.c.id).exists()
    holders = tenant_holds | holding.where(grants.c.user_id == users.c.id).exists()
    impact = Impact(context.products)
    # As text, since True equals 1 and a plain yes is not the value 1.
    keys = {key for key in (*old, *settings) if repr(old.get(key)) != repr(settings.get(key))}
    async for account in accounts_and_empty_tenants(context.db, holders, tenant_holds):
        impact.compare(
            account, Snapshot(account, definitions, now), Snapshot(account, future, now), keys
        )
    difference = _difference(context, old, settings, None)
    difference.tenants = impact.tenants()
    return difference
