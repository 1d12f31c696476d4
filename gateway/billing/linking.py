"""Giving a tenant one more Stripe customer, and taking one away."""

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from gateway.billing.drift import Drift, drift_since, held_now
from gateway.billing.ledger import settle
from gateway.billing.links import customers_of
from gateway.billing.rules.facts import is_guest
from gateway.identity.tenants import LINKS_FIELD, TENANTS, ensure_customer_free
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import TenantEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import stripe_links, tenants
from gateway.web.errors import ApiError, Fault
from gateway.web.models import DryRun

MAX_CUSTOMERS = 1000


class LinkedCustomer(BaseModel):
    id: str = Field(description="A customer, or the Checkout Session of a guest's purchase.")
    checkout: bool = Field(description="Whether it is the tenant's `stripe_customer_id`.")


class Unlinking(BaseModel):
    drift: list[Drift]
    dry_run: bool


async def linked_customers(context: Context, slug: str) -> list[LinkedCustomer]:
    tenant = await Records(context, TENANTS).get(slug)
    return [
        LinkedCustomer(id=each, checkout=each == tenant["stripe_customer_id"])
        for each in (await customers_of(context.db, [tenant["id"]]))[tenant["id"]]
    ]


async def link_customer(context: Context, slug: str, customer: str) -> LinkedCustomer:
    is_plain = customer.isascii() and customer.replace("_", "").isalnum() and len(customer) < 256
    if not (is_plain and customer.startswith(("cus_", "cs_"))):
        raise ApiError(
            Fault.INVALID, "customer: an id looks like cus_1Abc, or for a guest like cs_live_1Abc"
        )
    async with context.change() as change:
        tenant = await add_customer(
            context, change, await _editable(context, change, slug), customer
        )
    return LinkedCustomer(id=customer, checkout=customer == tenant["stripe_customer_id"])


async def add_customer(context: Context, change: Change, tenant: Record, customer: str) -> Record:
    """A tenant's first customer becomes the one that Checkout uses. Return the tenant."""
    own = (await customers_of(change, [tenant["id"]]))[tenant["id"]]
    if customer in own:
        return tenant
    if len(own) >= MAX_CUSTOMERS:
        raise ApiError(Fault.CONFLICT, f"A tenant has at most {MAX_CUSTOMERS} Stripe customers.")
    await ensure_customer_free(context, change, customer)
    if tenant["stripe_customer_id"] is None and not is_guest(customer):
        return await Editor(context, TENANTS, change).update(
            tenant, {"stripe_customer_id": customer}
        )
    await change.insert(stripe_links, {"customer": customer, "tenant_id": tenant["id"]})
    await _record(context, change, tenant, "linked", after={"customer": customer})
    return tenant


async def unlink_customer(context: Context, slug: str, customer: str, asked: DryRun) -> Unlinking:
    """The tenant loses what that customer pays for, and keeps its fallbacks."""
    async with context.change(dry_run=asked.dry_run) as change:
        tenant = await _editable(context, change, slug)
        own = delete(stripe_links).filter_by(customer=customer, tenant_id=tenant["id"])
        if customer == tenant["stripe_customer_id"]:
            await Editor(context, TENANTS, change).update(tenant, {"stripe_customer_id": None})
        elif customer.isprintable() and await change.execute(own):
            await _record(context, change, tenant, "unlinked", before={"customer": customer})
        else:
            raise ApiError(Fault.NOT_FOUND, "The tenant has no such Stripe customer.")
        holders = await change.rows(select(tenants).filter_by(id=tenant["id"]))
        before = await held_now(change, holders)
        await settle(context, change, holders)
        drift = await drift_since(context, change, holders, before)
        return Unlinking(drift=drift, dry_run=asked.dry_run)


async def _editable(context: Context, change: Change, slug: str) -> Record:
    records = Records(context, TENANTS, change)
    tenant = await records.get(slug)
    records.require(UPDATE, tenant, ["stripe_customer_id"])
    return tenant


async def _record(
    context: Context, change: Change, tenant: Record, verb: str, **copies: object
) -> None:
    await context.audit(change, f"stripe.customer.{verb}", **TENANTS.subject(tenant), **copies)
    event = TenantEvent.about("tenant.updated", [tenant], frozenset({LINKS_FIELD}))
    await context.announce(change, event)
