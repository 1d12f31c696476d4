"""What a tenant admin does with Stripe: see offers, start Checkout, open the billing portal."""

import hashlib

from pydantic import BaseModel
from sqlalchemy import select

from gateway.billing.connection import connection, is_on
from gateway.billing.tables import prices
from gateway.identity.tenants import TENANTS
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.storage.tables import tenants
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input


class OfferView(BaseModel):
    id: str
    title: str
    description: str


class Order(Input):
    offer: Line


async def offers(context: Context) -> dict[str, OfferView]:
    """By price. An offer's own id stands in for Stripe's, which customers never see."""
    query = select(prices.c.id, prices.c.offer).where(prices.c.offer.is_not(None))
    rows = await context.db.rows(query.order_by(prices.c.created_at)) if is_on(context) else ()
    return {
        row.id: OfferView(id=hashlib.sha256(row.id.encode()).hexdigest()[:20], **row.offer)
        for row in rows
    }


async def checkout_url(context: Context, order: Order, base_url: str) -> str:
    price = next(
        (price for price, offer in (await offers(context)).items() if offer.id == order.offer), None
    )
    if price is None:
        raise ApiError(Fault.INVALID, "offer: there is no such offer")
    customer = await linked_customer(context) or await _link_new_customer(context)
    return await connection(context).urgent.checkout_url(customer, price, f"{base_url}/")


async def portal_url(context: Context, base_url: str) -> str:
    customer = await linked_customer(context)
    if customer is None:
        raise ApiError(Fault.CONFLICT, "Your account is not billed through Stripe.")
    return await connection(context).urgent.portal_url(customer, f"{base_url}/")


async def linked_customer(context: Context) -> str | None:
    query = select(tenants.c.stripe_customer_id).filter_by(id=context.actor.tenant_id)
    customer: str | None = await context.db.scalar(query)
    return customer


async def _link_new_customer(context: Context) -> str:
    """Before Checkout, so that the link rests on nothing that a buyer types or an event says."""
    account = context.actor.account
    if account.tenant is None:
        raise ApiError(Fault.FORBIDDEN)
    api = connection(context).urgent
    created = await api.create_customer(account.tenant.id, account.tenant.name, account.email)
    async with context.change() as change:
        editor = Editor(context.as_system(), TENANTS, change)
        tenant = await editor.get(account.tenant.slug)
        if tenant["stripe_customer_id"] is None:
            tenant = await editor.update(tenant, {"stripe_customer_id": created})
    return str(tenant["stripe_customer_id"])
