"""What is set for one tenant: staff's overrides and modules, and how any such rule is stored."""

from datetime import datetime
from typing import Literal, Self

from pydantic import BaseModel, Field, model_validator
from sqlalchemy import delete, select

from gateway.access import topics
from gateway.access.accounts import accounts_and_empty_tenants
from gateway.access.definitions import Setting, Value, product_id_of
from gateway.access.model import Account
from gateway.entitlements.capabilities import GivenValue, check_setting, registered_key
from gateway.entitlements.warnings import override_warnings
from gateway.identity.tenants import TENANTS
from gateway.names import Line, new_id
from gateway.runtime.capabilities import id_of
from gateway.runtime.context import Context
from gateway.runtime.events import ChangedTenantRule, TenantRuleChange, TenantRuleEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Change, Reader
from gateway.storage.tables import tenant_rules, tenants, users
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import DryRun, Input
from gateway.web.paging import Page, PageQuery

Kind = Literal["override", "module", "toggle"]

_EVENT_NAMES: dict[Kind, TenantRuleChange] = {
    "override": "override.updated",
    "module": "module.updated",
    "toggle": "toggle.updated",
}


class OverrideView(View):
    capability: str | None = Field(description="Null once its product is deleted.")
    granted: bool
    value: Value | None
    reason: str
    created_by: str | None = Field(description="The id of the user who set it, if known.")
    created_at: datetime


class SavedOverride(OverrideView):
    warnings: list[str] = Field(description="What it gives beyond the grants that are held.")
    dry_run: bool


class Override(DryRun):
    granted: bool
    value: GivenValue | None = None
    reason: Line

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.value is not None and not self.granted:
            raise ValueError("value: a denial takes none")
        return self


class Module(BaseModel):
    id: str
    allowed: bool = Field(description="Whether `TOLLPORT_MODULES` names it.")
    activated: bool


def _derive(context: Context, rule: Record) -> Record:
    setting = rule["setting"]
    return {
        "capability": id_of(rule["key"], context.products),
        "granted": setting is not False,
        "value": None if isinstance(setting, bool) else setting,
    }


OVERRIDES = Entity(
    name="overrides",
    noun="override",
    id_prefix="rul",
    table=tenant_rules,
    query=select(tenant_rules).filter_by(kind="override"),
    view=OverrideView,
    derive=_derive,
)


async def list_overrides(context: Context, slug: str, page: PageQuery) -> Listing[OverrideView]:
    tenant = await Records(context, TENANTS).get(slug)
    theirs = Filter(tenant_rules.c.tenant_id == tenant["id"], [])
    return await Records(context, OVERRIDES).page(page, [theirs])


async def set_override(context: Context, slug: str, name: str, wanted: Override) -> SavedOverride:
    async with context.change(dry_run=wanted.dry_run) as change:
        tenant = await Records(context, TENANTS, change).get(slug)
        setting = wanted.granted if wanted.value is None else wanted.value
        key = check_setting(context, name, setting)
        require_write(context, "overrides", wanted, tenant_id=tenant["id"], capability=name)
        await set_rule(context, change, tenant, "override", key, setting, wanted.reason)
        records = Records(context, OVERRIDES, change)
        [saved] = await records.all(
            tenant_rules.c.tenant_id == tenant["id"], tenant_rules.c.key == key
        )
        warnings = []
        if wanted.granted and product_id_of(key):
            warnings = override_warnings(context, await accounts_in(change, tenant["id"]), key)
        return records.present_as(SavedOverride, saved, warnings=warnings, dry_run=wanted.dry_run)


async def remove_override(context: Context, slug: str, name: str) -> None:
    async with context.change() as change:
        tenant = await Records(context, TENANTS, change).get(slug)
        await set_rule(context, change, tenant, "override", registered_key(context, name), None)


async def list_modules(context: Context, slug: str) -> Page[Module]:
    tenant = await Records(context, TENANTS).get(slug)
    query = select(tenant_rules.c.key).filter_by(tenant_id=tenant["id"], kind="module")
    activated = set(await context.db.scalars(query))
    items = [
        Module(id=name, allowed=name in context.definitions.modules, activated=name in activated)
        for name in sorted(_modules(context) | activated)
    ]
    return Page[Module](items=items, next=None)


async def set_module(context: Context, slug: str, module: str, *, activated: bool) -> None:
    async with context.change() as change:
        tenant = await Records(context, TENANTS, change).get(slug)
        if activated and module not in _modules(context):
            raise ApiError(Fault.INVALID, f"No capability belongs to the module {quoted(module)}.")
        await set_rule(context, change, tenant, "module", module, activated or None)


async def remove_rules(context: Context, change: Change, tenant: Record) -> None:
    """Remove all of a tenant's overrides, modules and toggles, each with its audit row."""
    for rule in await change.rows(select(tenant_rules).filter_by(tenant_id=tenant["id"])):
        await set_rule(context, change, tenant, rule.kind, rule.key, None)


async def accounts_in(db: Reader, tenant_id: str) -> list[Account]:
    """All whom a tenant's rules bind: its accounts or, if it has none, a stand-in."""
    found = accounts_and_empty_tenants(
        db, users.c.tenant_id == tenant_id, tenants.c.id == tenant_id
    )
    return [account async for account in found]


def require_write(context: Context, entity: str, wanted: Input, **place: str) -> None:
    given = wanted.model_fields_set - {"dry_run"}
    context.rights(entity).require(UPDATE, wanted.model_dump() | place, given)


def _modules(context: Context) -> set[str]:
    return {each.module for each in context.definitions.capabilities.values() if each.module}


async def set_rule(
    context: Context,
    change: Change,
    tenant: Record,
    kind: Kind,
    key: str,
    setting: Setting | None,
    reason: str = "",
) -> None:
    """Replace one rule, or with no setting remove it."""
    place = {"tenant_id": tenant["id"], "kind": kind, "key": key}
    old = await change.first(delete(tenant_rules).filter_by(**place).returning(*tenant_rules.c))
    if setting is not None:
        row = {
            "id": new_id("rul"),
            "setting": setting,
            "reason": reason,
            "created_by": context.actor_id,
            "created_at": context.now(),
        }
        await change.insert(tenant_rules, place | row)
    elif old is None:
        return
    change.touch(topics.holder(tenant["id"]))
    name = id_of(key, context.products) or key
    rule = ChangedTenantRule(tenant["id"], name)
    await context.announce(change, TenantRuleEvent(_EVENT_NAMES[kind], [rule]))
    subject = {"module" if kind == "module" else "capability": name}
    await context.audit(
        change,
        f"entitlements.tenant_{kind}.updated",
        tenant_id=tenant["id"],
        tenant=tenant["slug"],
        before=subject | ({"setting": old.setting, "reason": old.reason} if old else {}),
        after=subject | ({} if setting is None else {"setting": setting, "reason": reason}),
    )
