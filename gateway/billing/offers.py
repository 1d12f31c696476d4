"""What a tenant may buy: an offer that would give it something that it does not pay for already."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta

from pydantic import BaseModel
from sqlalchemy import select

from gateway.access.decision import is_allowed
from gateway.access.model import Grant, GrantKind
from gateway.access.principal import Principal
from gateway.billing.connection import is_on
from gateway.billing.rules.facts import Bought, Item, Mappings, PriceMapping
from gateway.billing.rules.terms import goods_of, mapping_of
from gateway.billing.store import stored_payments
from gateway.billing.tables import payments, prices
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow
from gateway.web.errors import ApiError, Fault

_DEBITS_CLEAR_WITHIN = timedelta(days=14)
_NOTHING = PriceMapping(membership=False)


class OfferView(BaseModel):
    id: str
    title: str
    description: str


def public_id(stripe_id: str) -> str:
    """Stands in for one of Stripe's ids, which customers never see."""
    return hashlib.sha256(stripe_id.encode()).hexdigest()[:20]


async def offers(context: Context) -> dict[str, OfferView]:
    """By price."""
    query = select(prices).where(prices.c.offer.is_not(None))
    rows = await context.db.rows(query.order_by(prices.c.created_at)) if is_on(context) else ()
    return {
        row.id: OfferView(id=public_id(row.id), **row.offer)
        for row in rows
        if _is_of_use(context, row)
    }


def _is_of_use(context: Context, price: AnyRow) -> bool:
    """False if the caller's tenant would pay and still be refused all that the price gives."""
    actor, now = context.actor, context.now()
    if not (price.product_ids or price.plan):
        return True
    gets_updates = actor.snapshot.member and any(
        window.updates_until is None or window.updates_until > now
        for window in actor.snapshot.membership_windows()
    )
    if not (price.membership or gets_updates):
        return False
    return bool(price.plan) or any(_would_be_allowed(context, id_) for id_ in price.product_ids)


def _would_be_allowed(context: Context, product_id: str) -> bool:
    """Ask the decision about the caller with a grant of it. A toggle is the tenant's to undo."""
    account = context.actor.account.with_grants(
        Grant.supposed(GrantKind.MEMBERSHIP), Grant.supposed(GrantKind.PRODUCT, product_id)
    )
    tenant = account.tenant and replace(account.tenant, toggled_off=frozenset())
    buyer = Principal.of(replace(account, tenant=tenant), context.definitions, context.now())
    return bool(is_allowed(buyer, context.products.by_id.get(product_id)))


async def one_time_prices(context: Context) -> list[str]:
    return await context.db.scalars(select(prices.c.id).filter_by(kind="one_time"))


def _sold(mappings: Iterable[PriceMapping]) -> set[object]:
    """What some prices sell. A price for seats alone sells something other than a membership."""
    return {
        good if good.target_id else (good, mapping.seats)
        for mapping in mappings
        for good in goods_of(mapping)
    }


def rivals_of(price: str, mappings: Mappings) -> set[str]:
    """The price itself, and those that sell some of the same."""
    sold = _sold([mappings.get(price, _NOTHING)])
    return {price} | {id_ for id_, each in mappings.items() if sold & _sold([each])}


def subscribed(price: str, bought: Bought, mappings: Mappings) -> Item | None:
    """An item that bills for this price, or one of those that give all that it would."""
    rivals = rivals_of(price, mappings)
    billed = [item for item in bought.items if item.is_billed and item.price in rivals]
    given = _sold(mappings.get(item.price, _NOTHING) for item in billed)
    return billed[0] if billed and _sold([mappings.get(price, _NOTHING)]) <= given else None


async def refuse_to_sell_twice(
    context: Context, price: str, customers: list[str], bought: Bought, mappings: Mappings
) -> None:
    """Refuse what the tenant owns for life, or has a bank debit under way for."""
    wanted = mappings.get(price, _NOTHING)
    owned = (mapping_of(each, mappings) for each in bought.purchases if each.counts)
    for_life = [each for each in owned if not (each.updates_months or each.access_months)]
    if not wanted.seats and goods_of(wanted) and _sold([wanted]) <= _sold(for_life):
        raise ApiError(Fault.CONFLICT, "You own this already, for life.")
    awaited = await stored_payments(
        context.db,
        payments.c.customer.in_(customers),
        payments.c.status == "processing",
        payments.c.created_at > context.now() - _DEBITS_CLEAR_WITHIN,
    )
    if any(line.price == price for payment in awaited for line in payment.lines):
        raise ApiError(Fault.CONFLICT, "Your earlier payment for this is still on its way.")
