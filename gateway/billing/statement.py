"""What a tenant holds through Stripe, when it renews, and which payment has failed."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field

from gateway.billing.buying import own_bought, own_customers
from gateway.billing.offers import OfferView, offers, public_id
from gateway.billing.orders import stripe_orders
from gateway.billing.rules.facts import DROPPED, Item, Payment
from gateway.billing.store import stored_payments
from gateway.billing.tables import payments
from gateway.runtime.context import Context
from gateway.runtime.policy import Record

State = Literal["active", "trial", "paused", "expired", "processing", "unpaid"]
_FAILURES_SHOWN = timedelta(days=35)
_OVER = ("canceled", "incomplete_expired", DROPPED)


class Entry(BaseModel):
    """One subscription or purchase."""

    id: str
    title: str
    kind: Literal["subscription", "purchase"]
    state: State = Field(description="Only `active` and `trial` give access.")
    payment_failed: bool
    renews_at: datetime | None
    expires_at: datetime | None
    updates_until: datetime | None
    seats: int | None


async def statement(context: Context) -> list[Entry]:
    """Only what the tenant holds is named by its products. The rest has its offer's words."""
    tenant_id, offered = context.actor.tenant_id or "", await offers(context)
    orders = (await stripe_orders(context, context.db, [tenant_id]))[tenant_id]
    held = {sale: order for sale, order in orders.items() if order["ended_at"] is None}
    subscriptions: dict[str, list[Item]] = {}
    for item in (await own_bought(context)).items:
        if item.status not in _OVER:
            subscriptions.setdefault(item.subscription, []).append(item)
    waiting = await stored_payments(
        context.db,
        payments.c.customer.in_(await own_customers(context)),
        payments.c.status.in_(["processing", "failed"]),
        payments.c.created_at > context.now() - _FAILURES_SHOWN,
    )
    return [
        *(
            _subscription(context, own, held.get(id_), offered)
            for id_, own in subscriptions.items()
        ),
        *(_held(context, order) for id_, order in held.items() if id_ not in subscriptions),
        *(_waiting(each, offered) for each in waiting if each.lines),
    ]


def _held(context: Context, order: Record) -> Entry:
    names = [context.products.by_slug[slug].name for slug in order["products"]]
    names += filter(None, [context.definitions.plan_names.get(order["plan"])])
    return Entry(
        id=public_id(order["stripe_id"]),
        title=", ".join(dict.fromkeys(names)) or "Membership",
        kind="purchase",
        state="expired" if not order["is_active"] else "trial" if order["trial"] else "active",
        payment_failed=False,
        renews_at=None,
        expires_at=order["expires_at"],
        updates_until=order["updates_until"],
        seats=order["seats"],
    )


def _not_held(id_: str, prices: list[str], offered: Mapping[str, OfferView], noun: str) -> Entry:
    titles = [offered[price].title for price in prices if price in offered]
    return Entry(
        id=public_id(id_),
        title=", ".join(titles) or f"A {noun}",
        kind="purchase",
        state="unpaid",
        payment_failed=False,
        renews_at=None,
        expires_at=None,
        updates_until=None,
        seats=None,
    )


def _subscription(
    context: Context, items: list[Item], order: Record | None, offered: Mapping[str, OfferView]
) -> Entry:
    first, prices = items[0], [item.price for item in items]
    entry = (
        _held(context, order)
        if order
        else _not_held(first.subscription, prices, offered, "subscription")
    )
    entry.kind = "subscription"
    entry.payment_failed = bool(first.failure) or first.status in ("past_due", "unpaid")
    if order is None and any(item.is_live for item in items):
        entry.state = "active"
    elif order is None and not entry.payment_failed:
        entry.state = "processing" if first.status == "incomplete" else "paused"
    renewal = min(filter(None, (item.renews_at for item in items)), default=None)
    if (
        entry.state in ("active", "trial")
        and renewal
        and not (first.ends_at and first.ends_at <= renewal)
    ):
        entry.renews_at = renewal
    return entry


def _waiting(session: Payment, offered: Mapping[str, OfferView]) -> Entry:
    entry = _not_held(session.id, [line.price for line in session.lines], offered, "purchase")
    entry.payment_failed = session.status == "failed"
    entry.state = "unpaid" if entry.payment_failed else "processing"
    return entry
