"""What about Stripe needs somebody's attention."""

from contextlib import suppress
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import FromClause, distinct, func, select

from gateway.billing.connection import connection, is_on
from gateway.billing.failures import StripeFailed, StripeRefused
from gateway.billing.fallbacks import UNCONFIRMED
from gateway.billing.links import tenant_of
from gateway.billing.reconcile import Report
from gateway.billing.rules.facts import LIVE, NEVER_PAID, Failure, Setback
from gateway.billing.tables import customers, items, payments, prices, reconciles, refusals
from gateway.billing.unfulfilled import IS_LIVE, Unfulfilled, unfulfilled
from gateway.runtime.context import Context
from gateway.storage.database import AnySelect
from gateway.storage.tables import grants, tenants
from gateway.web.paging import MAX_PAGE


class Unlinked(BaseModel):
    customer: str
    subscriptions: int


class Unmapped(BaseModel):
    price: str
    subscriptions: int


class Subscription(BaseModel):
    customer: str
    subscription: str
    tenant: str | None


class Doubled(BaseModel):
    tenant: str
    price: str
    subscriptions: int


class InQuestion(BaseModel):
    payment: str
    customer: str
    tenant: str | None
    setback: Setback
    amount: int = Field(description="What was paid, in the currency's smallest unit.")
    currency: str


class OldFallback(BaseModel):
    id: str = Field(description="The subscription, a slash, and the price.")
    tenant: str
    customer: str
    updates_until: datetime
    paid_through: datetime | None = Field(description="Null if all of the money went back.")


class Failing(BaseModel):
    customer: str
    tenant: str | None
    failures: int
    last_error: str | None
    retry_at: datetime | None
    refused: bool = Field(description="False for an outage, which needs nobody.")


class Refusal(BaseModel):
    attempt: str
    cause: str
    at: datetime


class MissingPermission(BaseModel):
    permission: str
    without: str = Field(description="What happens until the key may read it.")


class Status(BaseModel):
    """Each list holds at most 1,000 of a kind."""

    enabled: bool
    missing_permissions: list[MissingPermission]
    refusals: list[Refusal] = Field(description="What Stripe will refuse until somebody acts.")
    unfulfilled: list[Unfulfilled] = Field(description="Paid for, and giving nothing.")
    unlinked_customers: list[Unlinked] = Field(description="They pay, and no tenant has them.")
    unmapped_prices: list[Unmapped]
    unconfirmed_fallbacks: list[OldFallback] = Field(
        description="Given before an upgrade, for money that has gone back."
    )
    failed_first_payments: list[Subscription] = Field(description="Live, and giving nothing.")
    payments_in_question: list[InQuestion] = Field(
        description="Disputed or partly refunded, and giving what they gave."
    )
    doubled_subscriptions: list[Doubled] = Field(description="A tenant pays twice for one price.")
    paused_collection: list[Subscription] = Field(description="Not charged, and keeping access.")
    failing_syncs: list[Failing]
    last_reconcile: Report | None


def _with_tenant(table: FromClause, customer: str = "customer") -> FromClause:
    return table.outerjoin(tenants, tenants.c.id == tenant_of(table.c[customer]))


_SUBSCRIPTIONS = func.count(distinct(items.c.subscription))
_COUNT = _SUBSCRIPTIONS.label("subscriptions")
_TENANT = tenants.c.slug.label("tenant")
_NAMED = select(items.c.customer, items.c.subscription, _TENANT).select_from(_with_tenant(items))
_LISTS: dict[str, AnySelect] = {
    "refusals": select(refusals),
    "unlinked_customers": select(items.c.customer, _COUNT)
    .select_from(_with_tenant(items))
    .where(IS_LIVE, tenants.c.id.is_(None))
    .group_by(items.c.customer),
    "unmapped_prices": select(items.c.price, _COUNT)
    .where(IS_LIVE, items.c.price.not_in(select(prices.c.id)))
    .group_by(items.c.price),
    "unconfirmed_fallbacks": UNCONFIRMED.with_only_columns(
        grants.c.source_ref.label("id"),
        _TENANT,
        items.c.customer,
        func.max(grants.c.updates_until).label("updates_until"),
        items.c.paid_through,
    ).group_by(grants.c.source_ref, tenants.c.slug, items.c.customer, items.c.paid_through),
    "failed_first_payments": _NAMED.where(
        items.c.status.in_(LIVE), items.c.failure == Failure.FIRST.value
    ).distinct(),
    "payments_in_question": select(
        payments.c.id.label("payment"),
        *payments.c["customer", "setback", "amount", "currency"],
        _TENANT,
    )
    .select_from(_with_tenant(payments))
    .where(payments.c.status == "paid")
    .where(payments.c.setback.in_([Setback.DISPUTED.value, Setback.PARTLY_REFUNDED.value]))
    .order_by(payments.c.setback, payments.c.created_at.desc()),
    "doubled_subscriptions": select(_TENANT, items.c.price, _COUNT)
    .select_from(_with_tenant(items).join(prices, prices.c.id == items.c.price))
    .where(IS_LIVE, tenants.c.id.is_not(None), items.c.ends_at.is_(None), ~prices.c.seats)
    .group_by(tenants.c.slug, items.c.price)
    .having(_SUBSCRIPTIONS > 1),
    "paused_collection": _NAMED.where(IS_LIVE, items.c.paused).distinct(),
    "failing_syncs": select(
        customers.c.id.label("customer"),
        _TENANT,
        *customers.c["failures", "last_error", "refused"],
        customers.c.due_at.label("retry_at"),
    )
    .select_from(_with_tenant(customers, "id"))
    .where(customers.c.failures > 0),
}


async def status(context: Context, *, asks_stripe: bool = True) -> Status:
    """Without `asks_stripe`, the key's permissions are as this worker last found them."""
    db = context.db
    lists = {
        name: [
            row._asdict()
            for row in await db.rows(query.order_by(query.selected_columns[0]).limit(MAX_PAGE))
        ]
        for name, query in _LISTS.items()
    }
    for each in lists["unconfirmed_fallbacks"]:
        each["paid_through"] = None if each["paid_through"] == NEVER_PAID else each["paid_through"]
    last = await db.scalar(select(reconciles.c.report).order_by(reconciles.c.id.desc()))
    more = {"last_reconcile": last, "unfulfilled": await unfulfilled(context)}
    found = Status.model_validate(
        {"enabled": is_on(context), "missing_permissions": []} | lists | more
    )
    if is_on(context):
        if asks_stripe:
            await _check_key(context, found)
        found.missing_permissions = [
            MissingPermission(permission=each.name, without=each.without)
            for each in connection(context).lacking
        ]
    return found


async def _check_key(context: Context, found: Status) -> None:
    with suppress(StripeFailed, TimeoutError):
        try:
            await connection(context).check_key(context.now())
        except StripeRefused as error:
            found.refusals.append(
                Refusal(attempt="Using the key", cause=error.cause, at=context.now())
            )
