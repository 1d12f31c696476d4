"""What was paid for and gives nothing, each with its fix."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Table, case, exists, null, select

from gateway.access.model import GrantKind
from gateway.billing.links import LINKS
from gateway.billing.rules.facts import LIVE, Approval, Failure
from gateway.billing.rules.terms import goods_of
from gateway.billing.store import load_mappings
from gateway.billing.tables import items, payments, prices, purchases
from gateway.runtime.context import Context
from gateway.storage.database import AnySelect
from gateway.storage.tables import grants, is_active, orders, tenants, users
from gateway.web.paging import MAX_PAGE

Cause = Literal[
    "no_price", "unmapped", "emptied", "unconfirmed", "unlinked", "suspended", "no_membership"
]
_FIXES: dict[Cause, str] = {
    "no_price": "It names no price. Make an order for what it sold, and dismiss it.",
    "unmapped": "Map the price. If it sells nothing here, map it to nothing, without membership.",
    "emptied": "Its products have been deleted. Map the price to another.",
    "unconfirmed": "It is older than its mapping, or than the upgrade. Confirm it, or dismiss it.",
    "unlinked": "Link the customer to a tenant, unless the buyer is about to claim it by mail.",
    "suspended": "The tenant is suspended. Lift that, or refund the payment.",
    "no_membership": "Its price gives no membership, and the tenant has none. Sell or grant one.",
}

IS_LIVE = (
    items.c.status.in_(LIVE)
    & items.c.failure.is_distinct_from(Failure.FIRST.value)
    & items.c.quantity.is_distinct_from(0)
)
"""The condition for `Item.is_live`."""


class Unfulfilled(BaseModel):
    id: str = Field(description="The subscription or the payment, a slash, and the price.")
    kind: Literal["subscription", "purchase"]
    customer: str = Field(description="For a guest, the Checkout Session.")
    email: str | None = Field(description="As the buyer typed it, and so not to be trusted.")
    tenant: str | None
    price: str
    paid_at: datetime | None
    cause: Cause
    fix: str


async def unfulfilled(context: Context) -> list[Unfulfilled]:
    """The newest purchases, and then subscriptions."""
    mappings = await load_mappings(context, context.db)
    empty = {id_ for id_, each in mappings.items() if not (each.product_ids or each.plan)}
    once_full = await context.db.rows(select(prices.c.id, prices.c.product_ids))
    emptied = [row.id for row in once_full if row.product_ids and row.id in empty]
    # A vendor maps a price to nothing to say that it is not sold here.
    ignored = [id_ for id_, each in mappings.items() if not goods_of(each) and id_ not in emptied]
    bought = _listed(context, purchases, emptied).add_columns(
        purchases.c.payment.label("sale"), purchases.c.paid_at
    )
    bought = bought.where(purchases.c.stands, purchases.c.approval != Approval.DISMISSED.value)
    subscribed = _listed(context, items, emptied).where(IS_LIVE)
    subscribed = subscribed.add_columns(items.c.subscription.label("sale"), null().label("paid_at"))
    queries: dict[Literal["subscription", "purchase"], AnySelect] = {
        "purchase": bought.order_by(purchases.c.paid_at.desc()),
        "subscription": subscribed.order_by(items.c.subscription),
    }
    return [
        Unfulfilled(id=f"{row.sale}/{row.price}", kind=kind, fix=_FIXES[row.cause], **row._asdict())
        for kind, query in queries.items()
        for row in await context.db.rows(
            query.where(query.selected_columns.price.not_in(ignored)).limit(MAX_PAGE)
        )
    ]


def _listed(context: Context, table: Table, emptied: list[str]) -> AnySelect:
    """The rows of `items` or `purchases` that have a cause for giving nothing."""
    is_unmapped: ColumnElement[bool] = prices.c.id.is_(None)
    causes: dict[Cause, ColumnElement[Any]] = {}
    if table is purchases:
        causes["no_price"] = purchases.c.price == ""
        is_unmapped &= purchases.c.approval == Approval.WAITING.value
    causes |= {"unmapped": is_unmapped, "emptied": table.c.price.in_(emptied)}
    if table is purchases:
        causes["unconfirmed"] = purchases.c.approval == Approval.WAITING.value
    causes["unlinked"] = tenants.c.id.is_(None)
    is_in_force = _is_in_force(
        context, purchases.c.payment if table is purchases else items.c.subscription
    )
    causes["suspended"] = tenants.c.suspended & is_in_force
    causes["no_membership"] = ~prices.c.membership & is_in_force & ~_has_a_member(context)
    cause = case(*((condition, name) for name, condition in causes.items()))
    typed = select(payments.c.email).where(
        payments.c.customer == table.c.customer, payments.c.email.is_not(None)
    )
    email = typed.order_by(payments.c.created_at.desc()).limit(1).scalar_subquery()
    return (
        select(table.c.customer, table.c.price, tenants.c.slug.label("tenant"))
        .add_columns(email.label("email"), cause.label("cause"))
        .select_from(table)
        .outerjoin(prices, prices.c.id == table.c.price)
        .outerjoin(LINKS, LINKS.c.customer == table.c.customer)
        .outerjoin(tenants, tenants.c.id == LINKS.c.tenant_id)
        .where(cause.is_not(None))
    )


def _is_in_force(context: Context, sale: ColumnElement[str]) -> ColumnElement[bool]:
    unexpired = orders.c.expires_at.is_(None) | (orders.c.expires_at > context.now())
    return exists().where(orders.c.stripe_id == sale, orders.c.ended_at.is_(None), unexpired)


def _has_a_member(context: Context) -> ColumnElement[bool]:
    held = grants.c.kind == GrantKind.MEMBERSHIP.value, is_active(context.now())
    by_a_user = exists().where(
        *held, grants.c.user_id == users.c.id, users.c.tenant_id == tenants.c.id
    )
    return exists().where(*held, grants.c.tenant_id == tenants.c.id) | by_a_user
