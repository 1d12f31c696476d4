"""Following changes elsewhere: a tenant's Stripe customer, and a plan that prices refer to."""

from collections.abc import Sequence
from functools import partial

import structlog
from sqlalchemy import select, update

from gateway.billing.connection import connection, is_on
from gateway.billing.ledger import SETTLED_AT_ONCE, settle, settle_in_steps, settle_tenants
from gateway.billing.links import LINKS
from gateway.billing.sync import forget_mistakes, request_syncs, sync_quietly
from gateway.billing.tables import customers, prices, purchases
from gateway.identity.tenants import LINKS_FIELD
from gateway.runtime.context import Context, system_context
from gateway.runtime.events import PlanEvent, SummaryEvent, TenantEvent
from gateway.storage.database import Change, batched
from gateway.storage.tables import tenants
from gateway.web.errors import ApiError, Fault

log = structlog.get_logger()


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
        if not is_on(context):
            billed = select(tenants).where(tenants.c.id.in_(batch), tenants.c.billing.is_not(None))
            await settle(context, change, await change.rows(billed))
            continue
        owed = await _to_ask_about(change, batch)
        await request_syncs(context, change, owed)
        if not is_import:
            change.afterwards += (partial(_sync_now, context, customer) for customer in owed)
    if is_on(context) and relinked:
        await settle_tenants(context, change, relinked[:SETTLED_AT_ONCE])
        if rest := relinked[SETTLED_AT_ONCE:]:
            change.afterwards.append(partial(_settle_the_rest, context, rest))
    if relinked or event.name == "tenant.deleted":
        await forget_mistakes(change)


async def _settle_the_rest(context: Context, tenant_ids: Sequence[str]) -> None:
    """For a large import. If this fails, the sync that each tenant is owed settles it."""
    try:
        await settle_in_steps(context, tenant_ids)
    except Exception:
        log.exception("stripe.settling_put_off")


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
