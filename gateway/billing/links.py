"""Which tenant has which Stripe customers. One of them, `stripe_customer_id`, is for Checkout."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from sqlalchemy import ColumnElement, SelectBase, func, select, union_all

from gateway.storage.database import AnyRow, Reader
from gateway.storage.tables import stripe_links, tenants

LINKS = union_all(
    select(tenants.c.stripe_customer_id.label("customer"), tenants.c.id.label("tenant_id")).where(
        tenants.c.stripe_customer_id.is_not(None)
    ),
    select(stripe_links),
).subquery("links")


def tenant_of(customer: ColumnElement[str]) -> ColumnElement[str]:
    """The id of the tenant that has the customer. To join `LINKS`, SQLite reads every tenant."""
    holder = tenants.alias()
    for_checkout = select(holder.c.id).where(holder.c.stripe_customer_id == customer)
    other = select(stripe_links.c.tenant_id).where(stripe_links.c.customer == customer)
    return func.coalesce(
        for_checkout.correlate_except(holder).scalar_subquery(),
        other.correlate_except(stripe_links).scalar_subquery(),
    )


async def customers_of(db: Reader, tenant_ids: Collection[str]) -> defaultdict[str, list[str]]:
    """For one batch of tenants, by id."""
    found: defaultdict[str, list[str]] = defaultdict(list)
    query = select(LINKS).where(LINKS.c.tenant_id.in_(tenant_ids)).order_by(LINKS.c.customer)
    for customer, tenant_id in await db.rows(query):
        found[tenant_id].append(customer)
    return found


async def tenants_with(db: Reader, customers: Collection[str] | SelectBase) -> Sequence[AnyRow]:
    """The tenants that have any of these customers: one batch of them, or a query for them."""
    holders = union_all(
        select(tenants.c.id).where(tenants.c.stripe_customer_id.in_(customers)).correlate(None),
        select(stripe_links.c.tenant_id).where(stripe_links.c.customer.in_(customers)),
    )
    return await db.rows(select(tenants).where(tenants.c.id.in_(holders)).order_by(tenants.c.slug))
