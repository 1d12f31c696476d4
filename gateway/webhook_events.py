"""Which of Tollport's events are sent to webhooks, under which type, and with what data."""

from collections.abc import Awaitable, Callable, Iterable
from functools import partial
from typing import Any

from sqlalchemy import select

from gateway.access.model import GrantSource
from gateway.catalog.index.shared_parts import versions_going_with
from gateway.catalog.news import newly_published, releases_in
from gateway.entitlements.grants import GRANTS
from gateway.entitlements.orders.records import ORDERS
from gateway.identity.tenants import TENANTS
from gateway.outbound.webhooks.queueing import Message, queue_messages, subscribers
from gateway.runtime.context import Context
from gateway.runtime.events import (
    AccessEvent,
    Event,
    FetchEvent,
    GrantEvent,
    OrderEvent,
    ProductEvent,
    ReleaseEvent,
    SummaryEvent,
    TenantEvent,
    is_import,
)
from gateway.runtime.listeners import Listener
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records
from gateway.storage.database import Change
from gateway.storage.tables import tenants

# Notes are long, or for staff only.
_LEFT_OUT = {"permissions", "notes"}
_MOST_LISTED = 100
_RELEASE_FIELDS = ("id", "product", "version", "channel", "published_at", "yank_reason")


async def _of_tenants(context: Context, change: Change, event: TenantEvent) -> list[Message]:
    if event.name == "tenant.deleted":
        return [Message(event.name, {"id": each.id, "slug": each.slug}) for each in event.items]
    found = await Records(context, TENANTS, change).with_ids([each.id for each in event.items])
    return [Message(event.name, _shown(TENANTS, tenant)) for tenant in found]


async def _of_orders(context: Context, change: Change, event: OrderEvent) -> list[Message]:
    paid = {each.id for each in event.items if "paid_through" in each.fields}
    messages = []
    for order in await Records(context, ORDERS, change).with_ids([each.id for each in event.items]):
        # At Stripe, a cancellation changes an order's terms too. Only a payment renews it.
        is_update = event.name == "order.renewed" and order["stripe_id"] and order["id"] not in paid
        data = _shown(ORDERS, order) | {"tenant_id": order["tenant_id"]}
        messages.append(Message("order.updated" if is_update else event.name, data))
    return messages


async def _of_grants(context: Context, change: Change, event: GrantEvent) -> list[Message]:
    """A backfill may be of every customer, and is told of once, as `product.restricted`."""
    ids = [
        each.id
        for each in event.items
        if event.name != "grant.created" or each.source != GrantSource.BACKFILL
    ]
    return [
        Message(event.name, _shown(GRANTS, grant) | {"tenant_id": grant["home_id"]})
        for grant in await Records(context, GRANTS, change).with_ids(ids)
        # An import brings grants that ended long before.
        if event.name != "grant.expired" or grant["expires_at"] > grant["created_at"]
    ]


async def _of_releases(context: Context, change: Change, event: ReleaseEvent) -> list[Message]:
    name: str = event.name
    if name in ("release.yanked", "release.restored"):
        found = await releases_in(context, change, event)
    else:
        name, found = "release.published", await newly_published(context, change, event)
    messages = []
    for release in found:
        data = {field: release[field] for field in _RELEASE_FIELDS}
        if name != "release.published":
            sharing = await versions_going_with(change, release["product_id"], release["key"])
            data["goes_with"] = sorted(sharing - {release["version"]})[:_MOST_LISTED]
        messages.append(Message(name, data))
    return messages


async def _of_endings(context: Context, change: Change, event: AccessEvent) -> list[Message]:
    named, messages = await _tenant_fields(change, (each.tenant_id for each in event.items)), []
    for each in (each for each in event.items if each.tenant_id in named):
        data = named[each.tenant_id] | {"user": each.user_id}
        data |= {"products": _slugs_of(context, each.product_ids)}
        data |= {"ends": each.kind, "ends_at": each.at, "days": each.days}
        # So that no receiver shuts out a customer who keeps their releases.
        keeps_access = event.name == "access.ended" and each.kind == "updates"
        messages.append(Message("updates.ended" if keeps_access else event.name, data))
    return messages


async def _of_fetches(context: Context, change: Change, event: FetchEvent) -> list[Message]:
    named = await _tenant_fields(change, (each.tenant_id for each in event.items))
    return [
        Message(
            event.name, named[each.tenant_id] | {"product": slug, "version": each.version or None}
        )
        for each in event.items
        for slug in _slugs_of(context, [each.product_id])
    ]


async def _of_products(context: Context, change: Change, event: ProductEvent) -> list[Message]:
    restricted = event.items if event.name == "product.restricted" else ()
    return [Message(event.name, {"id": each.id, "slug": each.slug}) for each in restricted]


async def _of_summaries(context: Context, change: Change, event: SummaryEvent) -> list[Message]:
    return [Message(event.name, counts) for counts in event.items if is_import([event])]


def _shown(entity: Entity[Any], record: Record) -> dict[str, Any]:
    """The record as REST shows it to an admin."""
    shown: dict[str, Any] = entity.view.model_validate(record).model_dump(exclude=_LEFT_OUT)
    return shown


async def _tenant_fields(change: Change, ids: Iterable[str]) -> dict[str, dict[str, Any]]:
    """By id, how a message names each of these tenants."""
    rows = await change.rows(select(tenants.c.id, tenants.c.slug).where(tenants.c.id.in_(set(ids))))
    return {row.id: {"tenant": row.slug, "tenant_id": row.id} for row in rows}


def _slugs_of(context: Context, product_ids: Iterable[str]) -> list[str]:
    known = context.products.by_id
    return sorted(known[id_].slug for id_ in product_ids if id_ in known)


async def _tell_webhooks(
    messages_of: Callable[[Context, Change, Any], Awaitable[list[Message]]],
    context: Context,
    change: Change,
    event: Event[str, object],
) -> None:
    """An import is told of by its summary alone: its customers are no new sales."""
    if is_import(change.events) and not is_import([event]):
        return
    if to := await subscribers(change):
        await queue_messages(context, change, await messages_of(context, change, event), to)


WEBHOOK_LISTENERS = [
    Listener(kind, partial(_tell_webhooks, messages_of))
    for kind, messages_of in (
        (TenantEvent, _of_tenants),
        (OrderEvent, _of_orders),
        (GrantEvent, _of_grants),
        (ReleaseEvent, _of_releases),
        (AccessEvent, _of_endings),
        (FetchEvent, _of_fetches),
        (ProductEvent, _of_products),
        (SummaryEvent, _of_summaries),
    )
]
