"""What was paid for and gives nothing, each with its fix."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Table, and_, case, exists, false, null, or_, select

from gateway.access.definitions import product_id_of
from gateway.access.model import GrantKind
from gateway.billing.links import LINKS, customers_of, tenant_of
from gateway.billing.rules.facts import LIVE, Approval, Failure
from gateway.billing.tables import items, payments, prices, purchases
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.tables import grants, is_active, orders, tenant_rules, tenants, users
from gateway.web.paging import MAX_PAGE

Kind = Literal["subscription", "purchase"]
Condition = ColumnElement[bool]
Cause = Literal[
    "no_price",
    "unmapped",
    "unconfirmed",
    "withdrawn",
    "unlinked",
    "suspended",
    "denied",
    "no_membership",
    "owned",
]
# In order: a payment is listed with the first that applies.
_FIXES: dict[Cause, str] = {
    "no_price": "It names no price. Make an order for what it sold, and dismiss it.",
    "unmapped": "Map the price. If it sells nothing here, map it to nothing, without membership.",
    "unconfirmed": "It is older than its mapping, or than the upgrade. Confirm it, or dismiss it.",
    "withdrawn": "Its products are archived or deleted. Map the price to another, or refund it.",
    "unlinked": "Link the customer to a tenant, unless the buyer is about to claim it by mail.",
    "suspended": "The tenant is suspended. Lift that, or refund the payment.",
    "denied": "An override denies the tenant its products. Remove that, or refund the payment.",
    "no_membership": "It needs a current membership, and its price gives none. Sell or grant one.",
    "owned": "The tenant had bought this for life already. Refund it.",
}
# An older purchase has given what it bought, even if the tenant is refused that now.
_RECENT = timedelta(days=90)

IS_LIVE = (
    items.c.status.in_(LIVE)
    & items.c.failure.is_distinct_from(Failure.FIRST.value)
    & items.c.quantity.is_distinct_from(0)
)
"""The condition for `Item.is_live`."""


class Unfulfilled(BaseModel):
    id: str = Field(description="The subscription or the payment, a slash, and the price.")
    kind: Kind
    customer: str = Field(description="For a guest, the Checkout Session.")
    email: str | None = Field(description="As the buyer typed it, and so not to be trusted.")
    tenant: str | None
    price: str
    paid_at: datetime | None
    cause: Cause
    fix: str


async def unfulfilled(context: Context, tenant_id: str | None = None) -> list[Unfulfilled]:
    """The newest purchases, and then subscriptions: everybody's, or one tenant's."""
    mapped = await context.db.rows(select(prices))
    denying = select(tenant_rules).filter_by(kind="override", setting=False)
    if tenant_id:
        denying = denying.filter_by(tenant_id=tenant_id)
    denials = await context.db.rows(denying)
    # A vendor maps a price to nothing to say that it is not sold here.
    ignored = [
        row.id for row in mapped if not (row.product_ids or row.plan or row.membership or row.seats)
    ]
    queries: dict[Kind, AnySelect] = {
        "purchase": _listed(purchases, _of_purchases(context, mapped, denials))
        .add_columns(purchases.c.payment.label("sale"), purchases.c.paid_at)
        .where(purchases.c.stands, purchases.c.approval != Approval.DISMISSED.value)
        .order_by(purchases.c.paid_at.desc()),
        "subscription": _listed(items, _of_any_sale(context, items, mapped, denials))
        .add_columns(items.c.subscription.label("sale"), null().label("paid_at"))
        .where(IS_LIVE)
        .order_by(items.c.subscription),
    }
    if tenant_id:
        own = (await customers_of(context.db, [tenant_id]))[tenant_id]
        queries = {
            kind: query.where(query.selected_columns.customer.in_(own))
            for kind, query in queries.items()
        }
    return [
        Unfulfilled(id=f"{row.sale}/{row.price}", kind=kind, fix=_FIXES[row.cause], **row._asdict())
        for kind, query in queries.items()
        for row in await context.db.rows(
            query.where(query.selected_columns.price.not_in(ignored)).limit(MAX_PAGE)
        )
    ]


def _listed(table: Table, causes: dict[Cause, Condition]) -> AnySelect:
    """The rows of `items` or `purchases` that have one of these causes."""
    cause = case(*((causes[name], name) for name in _FIXES if name in causes))
    typed = select(payments.c.email).where(
        payments.c.customer == table.c.customer, payments.c.email.is_not(None)
    )
    email = typed.order_by(payments.c.created_at.desc()).limit(1).scalar_subquery()
    return (
        select(table.c.customer, table.c.price, tenants.c.slug.label("tenant"))
        .add_columns(email.label("email"), cause.label("cause"))
        .select_from(table)
        .outerjoin(prices, prices.c.id == table.c.price)
        .outerjoin(tenants, tenants.c.id == tenant_of(table.c.customer))
        .where(cause.is_not(None))
    )


def _of_any_sale(
    context: Context, table: Table, mapped: Collection[AnyRow], denials: Collection[AnyRow]
) -> dict[Cause, Condition]:
    on_sale = {id_ for id_, product in context.products.by_id.items() if not product.archived}
    sold = {
        row.id: on_sale.intersection(row.product_ids)
        for row in mapped
        if row.product_ids and not row.plan
    }
    denied: dict[str, set[str | None]] = {}
    for rule in denials:
        denied.setdefault(rule.tenant_id, set()).add(product_id_of(rule.key))
    barred = {
        price: [tenant_id for tenant_id, own in denied.items() if products <= own]
        for price, products in sold.items()
    }
    sale = table.c.payment if table is purchases else table.c.subscription
    has_no_order = ~exists().where(orders.c.stripe_id == sale, orders.c.ended_at.is_(None))
    return {
        "unmapped": prices.c.id.is_(None),
        "withdrawn": table.c.price.in_([price for price, products in sold.items() if not products]),
        "unlinked": tenants.c.id.is_(None),
        "suspended": tenants.c.suspended,
        "denied": or_(
            false(),
            *(
                (table.c.price == price) & tenants.c.id.in_(ids)
                for price, ids in barred.items()
                if ids
            ),
        ),
        "no_membership": ~prices.c.membership & (has_no_order | ~_has_a_member(context)),
    }


def _of_purchases(
    context: Context, mapped: Collection[AnyRow], denials: Collection[AnyRow]
) -> dict[Cause, Condition]:
    causes = _of_any_sale(context, purchases, mapped, denials)
    is_waiting = purchases.c.approval == Approval.WAITING.value
    is_recent = purchases.c.paid_at > context.now() - _RECENT
    return {name: each & is_recent for name, each in causes.items()} | {
        "no_price": purchases.c.price == "",
        "unmapped": causes["unmapped"] & is_waiting,
        "unconfirmed": is_waiting,
        "unlinked": causes["unlinked"],
        "owned": ~prices.c.seats & _was_owned_for_life(),
    }


def _was_owned_for_life() -> Condition:
    earlier, links = purchases.alias("earlier"), LINKS.alias("earlier_links")
    is_before = (earlier.c.paid_at < purchases.c.paid_at) | and_(
        earlier.c.paid_at == purchases.c.paid_at, earlier.c.payment < purchases.c.payment
    )
    return exists().where(
        links.c.tenant_id == tenants.c.id,
        earlier.c.customer == links.c.customer,
        earlier.c.price == purchases.c.price,
        earlier.c.stands,
        earlier.c.approval == Approval.CONFIRMED.value,
        earlier.c.updates_months.is_(None),
        earlier.c.access_months.is_(None),
        is_before,
    )


def _has_a_member(context: Context) -> Condition:
    """A membership whose updates have ended limits every product, so it does not count."""
    now = context.now()
    is_current = grants.c.updates_until.is_(None) | (grants.c.updates_until > now)
    held = grants.c.kind == GrantKind.MEMBERSHIP.value, is_active(now), is_current
    by_a_user = exists().where(
        *held, grants.c.user_id == users.c.id, users.c.tenant_id == tenants.c.id
    )
    return exists().where(*held, grants.c.tenant_id == tenants.c.id) | by_a_user
