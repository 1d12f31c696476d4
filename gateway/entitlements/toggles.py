"""Toggles: a tenant's own switches, which can only turn a capability off."""

from pydantic import BaseModel

from gateway.access.accounts import account_of_tenant
from gateway.access.definitions import PRODUCT_PREFIX, product_id_of
from gateway.access.model import Reason
from gateway.access.snapshot import Snapshot
from gateway.entitlements.capabilities import registered, registered_key
from gateway.entitlements.tenant_rules import accounts_in, require_write, set_rule
from gateway.identity.tenants import TENANTS
from gateway.runtime.capabilities import key_of
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.runtime.records import Records
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input
from gateway.web.paging import Page


class Toggle(Input):
    enabled: bool


class ToggleView(BaseModel):
    capability: str
    description: str
    enabled: bool


async def list_toggles(context: Context) -> Page[ToggleView]:
    """What the actor has and may turn off, and what is off for a colleague who would have it."""
    blocking = await _blocking_keys(context)
    found = []
    for name, each in registered(context).items():
        key = key_of(name, context.products) or ""
        if _is_switchable(context, key) and (
            key in blocking or context.actor.snapshot.can_toggle(key)
        ):
            enabled = context.actor.snapshot.holds(key)
            found.append(ToggleView(capability=name, description=each.description, enabled=enabled))
    return Page[ToggleView](items=found, next=None)


async def list_turned_off(context: Context, slug: str) -> Page[ToggleView]:
    """For staff: all that a tenant has turned off."""
    tenant = await Records(context, TENANTS).get(slug)
    account = await account_of_tenant(context.db, tenant["id"])
    off = account.tenant.toggled_off if account and account.tenant else frozenset()
    found = [
        ToggleView(capability=name, description=each.description, enabled=False)
        for name, each in registered(context).items()
        if key_of(name, context.products) in off
    ]
    return Page[ToggleView](items=found, next=None)


async def set_toggle(context: Context, name: str, wanted: Toggle) -> ToggleView:
    async with context.change() as change:
        known, key = registered(context).get(name), key_of(name, context.products) or ""
        own = context.actor.account.tenant
        if known and _is_switchable(context, key) and context.actor.snapshot.can_toggle(key):
            description = known.description
        elif own and wanted.enabled and key in own.toggled_off:
            # One that is off can always be cleared: it may bind a colleague who still holds it.
            description = ""
        else:
            raise _untoggleable(context, name, is_known=known is not None)
        tenant = await Records(context, TENANTS, change).only()
        require_write(context, "toggles", wanted, tenant_id=tenant["id"], capability=name)
        setting = None if wanted.enabled else False
        await set_rule(context, change, tenant, "toggle", registered_key(context, name), setting)
    return ToggleView(capability=name, description=description, enabled=wanted.enabled)


def _is_switchable(context: Context, key: str) -> bool:
    """False for a product that a toggle has no effect on, or that the credential does not cover."""
    product = context.products.by_id.get(product_id_of(key) or "")
    if product is None:
        return True
    return product.restricted and not product.archived and context.actor.limits.covers(product.id)


async def _blocking_keys(context: Context) -> set[str]:
    """The toggles that are off, and keep something from anybody in the actor's tenant."""
    tenant = context.actor.account.tenant
    if tenant is None or not tenant.toggled_off:
        return set()
    snapshots = [
        Snapshot(account, context.definitions, context.now())
        for account in await accounts_in(context.db, tenant.id)
    ]
    return {key for key in tenant.toggled_off if any(each.can_toggle(key) for each in snapshots)}


def _untoggleable(context: Context, name: str, *, is_known: bool) -> Exception:
    """The refusal for a capability that has no toggle. A hidden product is a plain 404."""
    if not (is_known or name.startswith(PRODUCT_PREFIX)):
        return Denied(Reason.NOT_ENTITLED)
    context.capabilities.require(name)
    return ApiError(Fault.INVALID, "A limit or an open product cannot be toggled.")
