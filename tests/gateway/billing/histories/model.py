"""What a tenant should hold, written from docs/billing.md and docs/orders.md alone."""

import calendar
from datetime import UTC, datetime
from typing import NamedTuple

from tests.gateway.billing.histories.ledger import PRICES

FOREVER = datetime.max.replace(tzinfo=UTC)
MEMBERSHIP = "membership"
LIVE = ("active", "trialing", "past_due")


class Right(NamedTuple):
    """A product or the membership."""

    name: str
    ends: datetime = FOREVER
    updates_until: datetime = FOREVER


def expected(ledger, tenant, now):
    rights, seats = _purchases([p for p in ledger.payments if p.tenant == tenant], now)
    for subscription in ledger.subscriptions:
        if subscription.tenant == tenant:
            rights += _fallbacks(subscription, now)
            for price, quantity in _live_items(subscription, now).items():
                rights += _rights(price, ends=subscription.cancel_at or FOREVER)
                seats += quantity if PRICES[price].get("seats") else 0
    return summary([right for right in rights if right.ends > now], seats or None)


def summary(rights, seats):
    """What active rights add up to.

    Each name has the end of its access to all releases, and the last release date that it keeps
    after that. So a fallback does not show while a subscription with no end covers it: whether it
    exists then depends on whether a sync happened to see an earlier pause or cancellation.
    """
    held = {}
    for name in sorted({right.name for right in rights}):
        own = [right for right in rights if right.name == name]
        if name == MEMBERSHIP:
            held[name] = {"ends": max(right.ends for right in own), "seats": seats}
            continue
        ends = max((r.ends for r in own if r.updates_until == FOREVER), default=None)
        kept = [r.updates_until for r in own if r.ends == FOREVER]
        held[name] = {"all_releases_until": ends, "updates_until": max(kept, default=None)}
    return held


def stands(payment):
    gone_back = payment.refunded or payment.credited or "lost" in payment.disputes.values()
    return payment.paid and not gone_back


def _purchases(payments, now):
    """The rights and the number of seats that one-time prices give."""
    rights, ends, seats_for_life, largest = [], {}, 0, {}
    for payment in sorted(filter(stands, payments), key=lambda payment: payment.at):
        for price, quantity in payment.bought.items():
            mapping = PRICES[price]
            seats = quantity if mapping.get("seats") else 0
            kind = next((k for k in ("access_months", "updates_months") if k in mapping), None)
            if kind is None:
                rights += _rights(price)
                seats_for_life += seats
                continue
            for product in mapping["products"]:
                chain = product, kind
                start = max(ends.get(chain, payment.at), payment.at)
                end = ends[chain] = _months_after(start, mapping[kind])
                term = {"ends" if kind == "access_months" else "updates_until": end}
                rights += [Right(product, **term), Right(MEMBERSHIP, **term)]
                if rights[-1].ends > now:
                    largest[chain] = max(largest.get(chain, 0), seats)
    return rights, seats_for_life + sum(largest.values())


def _live_items(subscription, now):
    # A trial's invoice asks for no money, so the first payment is the one after it.
    due = [invoice for invoice in subscription.invoices if not invoice.free]
    never_paid = due and due[0].bounced and not any(invoice.paid for invoice in due)
    if subscription.status not in LIVE or never_paid or (subscription.cancel_at or FOREVER) <= now:
        return {}
    return {price: quantity for price, quantity in subscription.quantities.items() if quantity}


def _fallbacks(subscription, now):
    going_on = {} if subscription.cancel_at else _live_items(subscription, now)
    rights = []
    for payment in subscription.invoices:
        contested = subscription.ended_for_dispute and "needs_response" in payment.disputes.values()
        if not stands(payment) or payment.free or contested:
            continue
        for price, end in payment.periods.items():
            if PRICES[price].get("fallback") and price not in going_on:
                until = subscription.credits.get((payment, price), end)
                rights += [
                    *_rights(price, updates_until=until),
                    Right(MEMBERSHIP, updates_until=until),
                ]
    return rights


def _rights(price, **terms):
    mapping = PRICES[price]
    names = mapping["products"] + ([MEMBERSHIP] if mapping.get("membership", True) else [])
    return [Right(name, **terms) for name in names]


def _months_after(start, months):
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    day = min(start.day, calendar.monthrange(year, month + 1)[1])
    return start.replace(year=year, month=month + 1, day=day)
