"""The record of an order, and the grants that follow from it."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import Field
from sqlalchemy import or_, select

from gateway.access import topics
from gateway.access.accounts import account_of_tenant
from gateway.access.definitions import SEAT_LIMIT
from gateway.access.model import GrantKind, GrantSource, has_ended
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Channel
from gateway.entitlements.warnings import grant_warnings
from gateway.identity.seats import seats_of
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.events import OrderEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Reader
from gateway.storage.tables import IS_HELD, grants, orders, tenants
from gateway.web.paging import PageQuery

SeatCount = Annotated[int, Field(ge=1, le=1_000_000)]
ORDER_TERMS = {"plan", "expires_at", "updates_until", "versions", "channels", "seats", "trial"}
"""With `product_ids`, the columns that say what is sold."""
_WINDOW = ("updates_until", "versions", "channels")


class OrderView(View):
    id: str
    tenant: str
    products: list[str]
    plan: str | None
    expires_at: datetime | None
    updates_until: datetime | None
    versions: str | None
    channels: list[Channel] | None
    seats: int | None
    trial: bool
    reference: str | None = Field(description="For one from Stripe, its subscription or payment.")
    source: Literal["admin", "stripe"]
    ended_at: datetime | None = Field(description="When it was ended. By staff, that is for good.")
    created_at: datetime
    is_active: bool


class OrderOutcome(OrderView):
    """An order as a change leaves it, or would."""

    warnings: list[str] = Field(description="What keeps it from its effect.")
    dry_run: bool


class OrderQuery(PageQuery):
    tenant: Line | None = None
    reference: Line | None = None
    active: bool | None = None
    source: Literal["admin", "stripe"] | None = None


def _derive(context: Context, order: Record) -> Record:
    known = context.products.by_id
    is_over = order["ended_at"] is not None or has_ended(order["expires_at"], context.now())
    return {
        "products": sorted(known[id_].slug for id_ in order["product_ids"] if id_ in known),
        "is_active": not is_over,
        "reference": order["reference"] or order["stripe_id"],
        "source": "stripe" if order["stripe_id"] else "admin",
    }


ORDERS = Entity(
    name="orders",
    noun="order",
    id_prefix="ord",
    table=orders,
    query=select(orders, tenants.c.slug.label("tenant")).join(tenants),
    view=OrderView,
    event=OrderEvent,
    derive=_derive,
    subject=lambda order: {"tenant_id": order["tenant_id"], "tenant": order["tenant"]},
    # How long a trial at Stripe lasts is in its order alone.
    topics=lambda order: [topics.holder(order["tenant_id"])],
    newest_first=True,
)


async def list_orders(context: Context, query: OrderQuery) -> Listing[OrderView]:
    filters = ORDERS.equal(tenant=query.tenant)
    if query.reference is not None:
        named = or_(orders.c.reference == query.reference, orders.c.stripe_id == query.reference)
        filters.append(Filter(named, ["reference"]))
    if query.source is not None:
        by_staff = orders.c.stripe_id.is_(None)
        filters.append(Filter(by_staff if query.source == "admin" else ~by_staff, ["source"]))
    if query.active is not None:
        unexpired = or_(orders.c.expires_at.is_(None), orders.c.expires_at > context.now())
        active = orders.c.ended_at.is_(None) & unexpired
        filters.append(Filter(active if query.active else ~active, ["is_active"]))
    return await Records(context, ORDERS).page(query, filters)


def grant_of(order: Record, kind: GrantKind, target_id: str | None) -> dict[str, Any]:
    """The columns of one of an order's grants, on the order's present terms.

    The window is on its products and plan. With neither, it is on the membership, and so limits
    open products.
    """
    is_membership = kind is GrantKind.MEMBERSHIP
    has_window = not (is_membership and (order["product_ids"] or order["plan"]))
    return {
        "order_id": order["id"],
        "tenant_id": order["tenant_id"],
        "kind": kind,
        "target_id": target_id,
        "source": GrantSource.TRIAL if order["trial"] else GrantSource.ADMIN,
        "source_ref": order["reference"],
        "expires_at": order["expires_at"],
        "seats": order["seats"] if is_membership else None,
        **{name: order[name] if has_window else None for name in _WINDOW},
    }


def grants_of(order: Record) -> list[dict[str, Any]]:
    """The columns of all of a new order's grants: the membership, its products and its plan."""
    parts: list[tuple[GrantKind, str | None]] = [(GrantKind.MEMBERSHIP, None)]
    parts += [(GrantKind.PRODUCT, id_) for id_ in order["product_ids"]]
    parts += [(GrantKind.PLAN, order["plan"])] if order["plan"] else []
    return [grant_of(order, *each) for each in parts]


async def order_warnings(context: Context, db: Reader, order: Record) -> list[str]:
    """What keeps an order's grants or its seats from their effect."""
    if order["ended_at"]:
        return ["The order has been ended. Make another, with another reference."]
    holder = await account_of_tenant(db, order["tenant_id"])
    own = await db.scalars(select(grants.c.id).filter_by(order_id=order["id"]).where(IS_HELD))
    by_grant = grant_warnings(context, holder, own)
    found = [warning for id_ in sorted(own) for warning in by_grant.get(id_, ())]
    if order["seats"] and holder:
        steps = Snapshot(holder, context.definitions, context.now()).steps(SEAT_LIMIT)
        if steps and steps[-1].layer != "grant":
            found.append("A plan or an override sets the tenant's seats, in place of its orders.")
    return list(dict.fromkeys(found)) + await seat_warnings(context, db, order["tenant_id"])


async def seat_warnings(context: Context, db: Reader, tenant_id: str) -> list[str]:
    seats = await seats_of(context, db, tenant_id)
    if not seats.limit or seats.taken <= seats.limit:
        return []
    return [
        f"The tenant has more people and invitations ({seats.taken}) than seats ({seats.limit}). "
        "Nobody is removed, and nobody new gets in."
    ]
