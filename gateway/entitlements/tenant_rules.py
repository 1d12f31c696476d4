"""What is set for one tenant: staff's overrides and modules, and the tenant's own toggles."""

from datetime import datetime
from typing import Literal, Self

from pydantic import BaseModel, Field, model_validator
from sqlalchemy import delete, select

from gateway.access import topics
from gateway.access.definitions import PRODUCT_PREFIX, Setting, Value, product_id_of
from gateway.access.model import Reason
from gateway.entitlements.capabilities import GivenValue, check_setting, registered, registered_key
from gateway.identity.tenants import TENANTS
from gateway.names import Line, new_id
from gateway.runtime.capabilities import id_of, key_of
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.runtime.events import ChangedTenantRule, TenantRuleChange, TenantRuleEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Change
from gateway.storage.tables import tenant_rules
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input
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


class Override(Input):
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


class Toggle(Input):
    enabled: bool


class ToggleView(BaseModel):
    capability: str
    description: str
    enabled: bool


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


async def set_override(context: Context, slug: str, name: str, wanted: Override) -> OverrideView:
    async with context.change() as change:
        tenant = await Records(context, TENANTS, change).get(slug)
        setting = wanted.granted if wanted.value is None else wanted.value
        key = check_setting(context, name, setting)
        _require_write(context, "overrides", wanted, tenant_id=tenant["id"], capability=name)
        await _set(context, change, tenant, "override", key, setting, wanted.reason)
        records = Records(context, OVERRIDES, change)
        [saved] = await records.all(
            tenant_rules.c.tenant_id == tenant["id"], tenant_rules.c.key == key
        )
        return records.present(saved)


async def remove_override(context: Context, slug: str, name: str) -> None:
    async with context.change() as change:
        tenant = await Records(context, TENANTS, change).get(slug)
        await _set(context, change, tenant, "override", registered_key(context, name), None)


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
        await _set(context, change, tenant, "module", module, activated or None)


def list_toggles(context: Context) -> Page[ToggleView]:
    """The capabilities that the tenant has and may turn off, with the state of each."""
    found = (_toggle(context, name, each.description) for name, each in registered(context).items())
    return Page[ToggleView](items=[toggle for toggle in found if toggle], next=None)


async def set_toggle(context: Context, name: str, wanted: Toggle) -> ToggleView:
    async with context.change() as change:
        known = registered(context).get(name)
        toggle = _toggle(context, name, known.description) if known else None
        own = context.actor.account.tenant
        # One that is off can always be cleared: it may bind a colleague who still holds it.
        if own and wanted.enabled and key_of(name, context.products) in own.toggled_off:
            toggle = toggle or ToggleView(capability=name, description="", enabled=False)
        if toggle is None:
            raise _untoggleable(context, name, is_known=known is not None)
        tenant = await Records(context, TENANTS, change).only()
        _require_write(context, "toggles", wanted, tenant_id=tenant["id"], capability=name)
        setting = None if wanted.enabled else False
        await _set(context, change, tenant, "toggle", registered_key(context, name), setting)
    return toggle.model_copy(update={"enabled": wanted.enabled})


def _toggle(context: Context, name: str, description: str) -> ToggleView | None:
    """The tenant's toggle for a capability, or None if it has none."""
    key, actor = key_of(name, context.products) or "", context.actor
    product = context.products.by_id.get(product_id_of(key) or "")
    if product and (
        product.archived or not product.restricted or not actor.limits.covers(product.id)
    ):
        return None
    if not actor.snapshot.can_toggle(key):
        return None
    return ToggleView(capability=name, description=description, enabled=actor.snapshot.holds(key))


def _untoggleable(context: Context, name: str, *, is_known: bool) -> Exception:
    """The refusal for a capability that has no toggle. A hidden product is a plain 404."""
    if not (is_known or name.startswith(PRODUCT_PREFIX)):
        return Denied(Reason.NOT_ENTITLED)
    context.capabilities.require(name)
    return ApiError(Fault.INVALID, "A limit or an open product cannot be toggled.")


def _require_write(context: Context, entity: str, wanted: Input, **place: str) -> None:
    context.rights(entity).require(UPDATE, wanted.model_dump() | place, wanted.model_fields_set)


def _modules(context: Context) -> set[str]:
    return {each.module for each in context.definitions.capabilities.values() if each.module}


async def _set(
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
