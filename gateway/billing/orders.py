"""Showing each subscription and purchase as an order, which owns the grants that it gives."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any

from gateway.access.model import GrantKind, last_end
from gateway.billing.rules.facts import NEVER_PAID, Item
from gateway.billing.rules.terms import Terms
from gateway.entitlements.orders.records import ORDERS
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import OrderEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow, Change, Reader
from gateway.storage.tables import orders

_PAID = frozenset({"paid_through"})


async def stripe_orders(
    context: Context, db: Reader, tenant_ids: Collection[str]
) -> defaultdict[str, dict[str, Record]]:
    """For one batch of tenants, by the tenant's id and then by the subscription's or payment's."""
    found: defaultdict[str, dict[str, Record]] = defaultdict(dict)
    theirs = orders.c.tenant_id.in_(tenant_ids), orders.c.stripe_id.is_not(None)
    for order in await Records(context.as_system(), ORDERS, db).all(*theirs):
        found[order["tenant_id"]][order["stripe_id"]] = order
    return found


async def update_orders(
    context: Context,
    change: Change,
    tenant_id: str,
    earlier: Mapping[str, Record],
    wanted: Collection[Terms],
    items: Collection[Item],
) -> dict[str, str]:
    """Make a tenant's orders say what these terms do. Return each sale's order's id."""
    editor = Editor(context.as_system(), ORDERS, change)
    sales: defaultdict[str, list[Terms]] = defaultdict(list)
    for terms in wanted:
        sales[terms.sale].append(terms)
    trials = {item.subscription: item.renews_at for item in items if item.status == "trialing"}
    ids = {}
    for sale, given in sorted(sales.items()):
        values = _summary(sale, given) | {"trial": sale in trials, "ended_at": None}
        values["trial_until"] = trials.get(sale)
        if sale in earlier:
            order = await editor.update(earlier[sale], values, (), verb="renewed")
        else:
            whose = {"tenant_id": tenant_id, "stripe_id": sale, "sold_as": {}}
            order = await editor.create(whose | values, ())
        ids[sale] = order["id"]
    for sale, order in earlier.items():
        if sale not in sales and order["ended_at"] is None:
            await editor.update(order, {"ended_at": context.now()}, (), verb="ended")
    return ids


async def announce_renewals(
    context: Context,
    change: Change,
    holders: Collection[AnyRow],
    before: Collection[Item],
    after: Collection[Item],
) -> None:
    """Announce the orders whose subscription is paid for another period. Their terms stay."""
    was_paid = _paid_through(before)
    renewed = [id_ for id_, end in _paid_through(after).items() if end > was_paid.get(id_, end)]
    if renewed:
        theirs = orders.c.tenant_id.in_([row.id for row in holders])
        records = Records(context.as_system(), ORDERS, change)
        found = await records.all(
            theirs, orders.c.stripe_id.in_(renewed), orders.c.ended_at.is_(None)
        )
        await context.announce(change, OrderEvent.about("order.renewed", found, _PAID))


def _paid_through(items: Collection[Item]) -> dict[str, datetime]:
    """By subscription, for those that have ever been paid for."""
    ends: dict[str, datetime] = {}
    for item in items:
        if item.paid_through and item.paid_through > ends.get(item.subscription, NEVER_PAID):
            ends[item.subscription] = item.paid_through
    return ends


def _summary(sale: str, given: list[Terms]) -> dict[str, Any]:
    """Where one sale's prices give different terms, the order shows the widest."""
    # The others stand in for a fallback.
    live = [terms for terms in given if terms.source_ref == sale] or given
    sold = [terms for terms in live if terms.kind is not GrantKind.MEMBERSHIP] or live
    windows = {(terms.versions, terms.channels) for terms in sold}
    versions, channels = windows.pop() if len(windows) == 1 else (None, None)

    def targets(kind: GrantKind) -> list[str]:
        return sorted({terms.target_id or "" for terms in sold if terms.kind is kind})

    return {
        "product_ids": targets(GrantKind.PRODUCT),
        "plan": min(targets(GrantKind.PLAN), default=None),
        "expires_at": last_end(terms.expires_at for terms in live),
        "updates_until": last_end(terms.updates_until for terms in sold),
        "versions": versions,
        "channels": channels and list(channels),
        "seats": sum(terms.seats or 0 for terms in live) or None,
    }
