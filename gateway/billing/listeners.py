"""Following changes elsewhere: a tenant's Stripe customer, and a plan that prices refer to."""

from collections.abc import Sequence
from functools import partial

from sqlalchemy import select, update

from gateway.billing.connection import connection, is_on
from gateway.billing.ledger import settle
from gateway.billing.linking import LINKS_FIELD
from gateway.billing.links import LINKS
from gateway.billing.sync import forget_mistakes, request_sync, sync_quietly
from gateway.billing.tables import customers, prices, purchases
from gateway.runtime.context import Context, system_context
from gateway.runtime.events import PlanEvent, SummaryEvent, TenantEvent
from gateway.storage.database import Change, batched
from gateway.storage.tables import tenants
from gateway.web.errors import ApiError, Fault


async def follow_stripe_customers(context: Context, change: Change, event: TenantEvent) -> None:
    """Apply what is known of a tenant's Stripe customers at once, and ask Stripe afterwards."""
    relinked = [
        each.id for each in event.items if each.fields & {"stripe_customer_id", LINKS_FIELD}
    ]
    # An import's answer would wait for a sync of each tenant, so those are left to the job.
    is_import = any(
        isinstance(each, SummaryEvent) and each.name == "customers.imported"
        for each in change.events
    )
    for batch in batched(relinked):
        rows = await change.rows(select(tenants).where(tenants.c.id.in_(batch)))
        if not is_on(context):
            await settle(context, change, [row for row in rows if row.billing])
            continue
        await settle(context, change, rows)
        for customer in await _to_ask_about(change, batch):
            await request_sync(context, change, customer)
            if not is_import:
                change.afterwards.append(partial(_sync_now, context, customer))
    if relinked or event.name == "tenant.deleted":
        await forget_mistakes(change)


async def _to_ask_about(change: Change, tenant_ids: Sequence[str]) -> list[str]:
    """Those that Checkout uses, and any other that no sync has seen with a tenant."""
    query = select(LINKS.c.customer).join_from(LINKS, tenants, tenants.c.id == LINKS.c.tenant_id)
    query = query.outerjoin(customers, customers.c.id == LINKS.c.customer)
    is_new = (LINKS.c.customer == tenants.c.stripe_customer_id) | customers.c.welcomed.is_not(True)
    return await change.scalars(query.where(LINKS.c.tenant_id.in_(tenant_ids), is_new))


async def follow_deleted_plans(context: Context, change: Change, event: PlanEvent) -> None:
    """Refuse if a price maps to one. Purchases forget it, since its id may be used again."""
    if event.name != "plan.deleted":
        return
    ids = [plan.id for plan in event.items]
    deleted = prices.c.plan.in_(ids)
    if mapped := await change.scalars(select(prices.c.id).where(deleted)):
        raise ApiError(Fault.CONFLICT, f"These prices map to the plan: {', '.join(mapped)}.")
    kept = select(purchases.c.last_mapping).where(purchases.c.last_mapping.is_not(None))
    for last in await change.scalars(kept.distinct()):
        if last["plan"] in ids:
            same = update(purchases).filter_by(last_mapping=last)
            await change.execute(same.values(last_mapping=last | {"plan": None}))


async def _sync_now(context: Context, customer: str) -> None:
    acting = await system_context(context.instance, "stripe")
    await sync_quietly(acting, connection(context).urgent, customer)
