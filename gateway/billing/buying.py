"""What a tenant admin does with Stripe: start Checkout, and open the billing portal."""

from contextlib import suppress

from pydantic import Field
from sqlalchemy import select

from gateway.billing.connection import connection
from gateway.billing.failures import NotPermitted
from gateway.billing.links import customers_of
from gateway.billing.offers import offers, public_id, refuse_to_sell_twice, rivals_of, subscribed
from gateway.billing.refusals import answering_refusals, checkout_of
from gateway.billing.remote.catalog import price_at_stripe
from gateway.billing.remote.checkout import Sale, open_session
from gateway.billing.rules.facts import Bought, Item, PriceMapping, is_guest
from gateway.billing.store import load_mappings, stored_bought
from gateway.billing.sync import sync
from gateway.billing.tables import customers, prices
from gateway.identity.seats import seats_of
from gateway.identity.tenants import TENANTS
from gateway.names import Line
from gateway.runtime.context import Context, system_context
from gateway.runtime.editor import Editor
from gateway.storage.tables import stripe_links, tenants
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input


class Order(Input):
    offer: Line


class PortalChoice(Input):
    subscription: Line | None = Field(
        default=None, description="An id from the billing list, if the tenant has several."
    )


async def own_customers(context: Context) -> list[str]:
    tenant_id = context.actor.tenant_id or ""
    return (await customers_of(context.db, [tenant_id]))[tenant_id]


async def own_bought(context: Context) -> Bought:
    found = await stored_bought(context.db, await own_customers(context))
    return Bought.together(found.values())


async def checkout_url(context: Context, order: Order, base_url: str) -> str:
    """Refuses what the tenant subscribes to already, and gives the portal's address in `meta`."""
    offered = await offers(context)
    price = next((price for price, offer in offered.items() if offer.id == order.offer), None)
    if price is None:
        raise ApiError(Fault.INVALID, "offer: there is no such offer")
    tenant_id = context.actor.tenant_id or ""
    async with (
        connection(context).queue(tenant_id),
        answering_refusals(context, checkout_of(price)),
    ):
        customer = await _checkout_customer(context)
        mappings, kind = await load_mappings(context, context.db), await _kind(context, price)
        mapping, bought = mappings.get(price, PriceMapping()), await own_bought(context)
        if kind != "one_time" and (item := subscribed(price, bought, mappings)):
            raise await _to_the_portal(context, item, base_url)
        await refuse_to_sell_twice(context, price, await own_customers(context), bought, mappings)
        people = (await seats_of(context, context.db, tenant_id)).people
        sale = Sale(
            customer=customer,
            price=price,
            kind=kind,
            seats=max(people, 1) if mapping.seats else None,
            rivals=rivals_of(price, mappings),
            back=f"{base_url}/",
        )
        api, settings = connection(context).urgent, context.instance.settings
        return await open_session(api, settings, sale, context.now())


async def _kind(context: Context, price: str) -> str:
    """A mapping that was never checked is taken for a plain subscription, if it still cannot be."""
    if kind := await context.db.scalar(select(prices.c.kind).filter_by(id=price)):
        return str(kind)
    with suppress(NotPermitted):
        return (await price_at_stripe(connection(context).urgent, price)).kind
    return "licensed"


async def _to_the_portal(context: Context, item: Item, base_url: str) -> ApiError:
    try:
        url = await _portal_of(context, item.customer, base_url)
    except ApiError:
        return ApiError(Fault.SUBSCRIBED)
    return ApiError(Fault.SUBSCRIBED, meta={"url": url})


async def portal_url(context: Context, choice: PortalChoice, base_url: str) -> str:
    """The portal shows one Stripe customer: by default, one that is being billed."""
    items = (await own_bought(context)).items
    if choice.subscription:
        wanted = [i.customer for i in items if public_id(i.subscription) == choice.subscription]
        if not wanted:
            raise ApiError(Fault.INVALID, "subscription: there is no such subscription")
        return await _portal_of(context, wanted[0], base_url)
    billed, first = {item.customer for item in items if item.is_billed}, await _linked(context)
    choices = sorted(await portal_customers(context), key=lambda c: (c not in billed, c != first))
    if not choices:
        raise ApiError(Fault.CONFLICT, "Your account is not billed through Stripe.")
    return await _portal_of(context, choices[0], base_url)


async def portal_customers(context: Context) -> list[str]:
    """The tenant's customers that have a portal. A guest has none, nor has a deleted customer."""
    own = [each for each in await own_customers(context) if not is_guest(each)]
    deleted = select(customers.c.id).where(customers.c.id.in_(own), customers.c.is_deleted)
    return sorted(set(own) - set(await context.db.scalars(deleted)))


async def _portal_of(context: Context, customer: str, base_url: str) -> str:
    api, visit = connection(context).urgent, {"customer": customer, "return_url": f"{base_url}/"}
    async with answering_refusals(context, "Opening the billing portal"):
        return str((await api.post("billing_portal/sessions", **visit))["url"])


async def _linked(context: Context) -> str | None:
    query = select(tenants.c.stripe_customer_id).filter_by(id=context.actor.tenant_id)
    customer: str | None = await context.db.scalar(query)
    return customer


async def _checkout_customer(context: Context) -> str:
    """The tenant's customer, synced now, since a purchase's event may still be on its way."""
    customer = await _linked(context)
    if customer and not is_guest(customer):
        acting = await system_context(context.instance, "stripe")
        await sync(acting, connection(context).urgent, customer)
        if not await context.db.scalar(select(customers.c.is_deleted).filter_by(id=customer)):
            return customer
    return await _link_new_customer(context, instead_of=customer)


async def _link_new_customer(context: Context, *, instead_of: str | None) -> str:
    """Before Checkout, so that the link rests on nothing that a buyer types or an event says."""
    account = context.actor.account
    if account.tenant is None:
        raise ApiError(Fault.FORBIDDEN)
    details = {"name": account.tenant.name, "metadata": {"tollport_tenant": account.tenant.id}}
    created = await connection(context).urgent.post("customers", email=account.email, **details)
    async with context.change() as change:
        editor = Editor(context.as_system(), TENANTS, change)
        tenant = await editor.get(account.tenant.slug)
        if tenant["stripe_customer_id"] == instead_of:
            if instead_of:
                # What the old one bought is still the tenant's.
                await change.insert(
                    stripe_links, {"customer": instead_of, "tenant_id": tenant["id"]}
                )
            tenant = await editor.update(tenant, {"stripe_customer_id": created["id"]})
    return str(tenant["stripe_customer_id"])
