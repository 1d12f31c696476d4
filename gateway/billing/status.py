"""What about Stripe needs somebody's attention."""

from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import distinct, func, select

from gateway.billing.connection import is_on
from gateway.billing.reconcile import Report
from gateway.billing.tables import customers, items, prices, reconciles
from gateway.billing.terms import LIVE
from gateway.runtime.context import Context
from gateway.storage.database import AnySelect
from gateway.storage.tables import tenants
from gateway.web.paging import MAX_PAGE


class Unlinked(BaseModel):
    customer: str
    subscriptions: int


class Unmapped(BaseModel):
    price: str
    subscriptions: int


class Paused(BaseModel):
    """Collection is paused, and access goes on."""

    customer: str
    subscription: str
    tenant: str | None


class Failing(BaseModel):
    customer: str
    tenant: str | None
    failures: int
    last_error: str | None
    retry_at: datetime | None


class Status(BaseModel):
    """Each list holds at most 1,000."""

    enabled: bool
    unlinked_customers: list[Unlinked] = Field(description="They pay, and no tenant has them.")
    unmapped_prices: list[Unmapped]
    paused_collection: list[Paused]
    failing_syncs: list[Failing]
    last_reconcile: Report | None


_LIVE = items.c.status.in_(LIVE)
_COUNT = func.count(distinct(items.c.subscription)).label("subscriptions")
_TENANT = tenants.c.slug.label("tenant")
_WITH_TENANT = items.outerjoin(tenants, tenants.c.stripe_customer_id == items.c.customer)
_LISTS: dict[str, AnySelect] = {
    "unlinked_customers": select(items.c.customer, _COUNT)
    .select_from(_WITH_TENANT)
    .where(_LIVE, tenants.c.id.is_(None))
    .group_by(items.c.customer),
    "unmapped_prices": select(items.c.price, _COUNT)
    .where(_LIVE, items.c.price.not_in(select(prices.c.id)))
    .group_by(items.c.price),
    "paused_collection": select(items.c.customer, items.c.subscription, _TENANT)
    .select_from(_WITH_TENANT)
    .where(_LIVE, items.c.paused)
    .distinct(),
    "failing_syncs": select(
        customers.c.id.label("customer"),
        _TENANT,
        customers.c.failures,
        customers.c.last_error,
        customers.c.due_at.label("retry_at"),
    )
    .outerjoin(tenants, tenants.c.stripe_customer_id == customers.c.id)
    .where(customers.c.failures > 0),
}


async def status(context: Context) -> Status:
    db = context.db
    lists = {
        name: [
            row._asdict()
            for row in await db.rows(query.order_by(query.selected_columns[0]).limit(MAX_PAGE))
        ]
        for name, query in _LISTS.items()
    }
    last = await db.scalar(select(reconciles.c.report).order_by(reconciles.c.id.desc()))
    return Status.model_validate({"enabled": is_on(context), "last_reconcile": last, **lists})
