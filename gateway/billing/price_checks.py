"""Stripe's catalogue, and checking a mapping against it."""

from pydantic import Field
from sqlalchemy import func, select

from gateway.billing.connection import connection, is_on
from gateway.billing.failures import Missing, StripeFailed
from gateway.billing.refusals import explained
from gateway.billing.remote.catalog import StripePrice, price_at_stripe, prices_at_stripe
from gateway.billing.rules.facts import Approval
from gateway.billing.tables import purchases
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input
from gateway.web.paging import Page


class CatalogQuery(Input):
    active: bool = Field(default=True, description="False lists the archived prices.")
    limit: int = Field(default=100, ge=1, le=100)
    cursor: str | None = Field(default=None, pattern=r"^[A-Za-z0-9_-]{1,255}$")


async def catalog(context: Context, query: CatalogQuery) -> Page[StripePrice]:
    api, after = (
        connection(context).urgent,
        {"starting_after": query.cursor} if query.cursor else {},
    )
    with explained(context):
        found, has_more = await prices_at_stripe(
            api, active=query.active, limit=query.limit, **after
        )
    return Page[StripePrice](items=found, next=found[-1].id if has_more else None)


async def checked_at_stripe(
    context: Context, price_id: str, *, is_offered: bool
) -> tuple[dict[str, str], list[str]]:
    """The mapping's columns that Stripe fills in, or else a warning that it could not be asked."""
    if price_id.startswith("prod_"):
        raise ApiError(Fault.INVALID, f"{quoted(price_id)} is a product. Map one of its prices.")
    if not is_on(context):
        return {}, ["The price is not checked, since billing is off."]
    try:
        price = await price_at_stripe(connection(context).urgent, price_id)
    except Missing:
        raise ApiError(
            Fault.INVALID,
            f"Stripe has no price {quoted(price_id)}. Test mode and live mode each have their own.",
        ) from None
    except StripeFailed as error:
        return {}, [f"The price is not checked, since Stripe could not be asked: {error.cause}"]
    if is_offered and not price.active:
        raise ApiError(
            Fault.INVALID, "offer: the price is archived at Stripe, so nobody can buy it"
        )
    return {"kind": price.kind, "label": price.label}, []


async def mapping_warnings(context: Context, price: Record) -> list[str]:
    """What a mapping does not do that one would expect of it."""
    kind, found = price["kind"], []
    if kind in ("licensed", "metered") and (price["updates_months"] or price["access_months"]):
        found.append("The price recurs, so the months have no effect.")
    if kind == "one_time" and price["fallback"]:
        found.append("The price is paid once, so it leaves no fallback. Use updates_months.")
    if kind == "metered" and price["seats"]:
        found.append("A metered price has no quantity, so it gives no seats.")
    if price["seats"] and not price["membership"]:
        found.append("Seats are on a membership, so these count only if the same sale gives one.")
    if price["offer"] and not (price["membership"] or price["plan"] or price["product_ids"]):
        found.append("It is on offer, and gives nothing here.")
    if price["updates_months"] or price["versions"] or price["channels"]:
        sold = filter(None, map(context.products.by_id.get, price["product_ids"]))
        found += [
            f"{product.slug} is open, so every member gets all of it. Restrict it."
            for product in sold
            if not product.restricted
        ]
    waiting = select(func.count()).select_from(purchases).filter_by(price=price["id"], stands=True)
    if count := await context.db.scalar(waiting.filter_by(approval=Approval.WAITING)):
        found.append(f"Earlier purchases of it wait for an admin to confirm them: {count}.")
    return found
