"""Following edits elsewhere: a tenant's Stripe customer, and a plan that prices refer to."""

from sqlalchemy import select

from gateway.billing.connection import connection, is_on
from gateway.billing.ledger import settle
from gateway.billing.sync import request_sync, sync_quietly
from gateway.billing.tables import prices
from gateway.entitlements.plans import PLANS
from gateway.identity.tenants import TENANTS
from gateway.runtime.context import Context, system_context
from gateway.runtime.editor import Edited
from gateway.storage.database import Change
from gateway.storage.tables import tenants
from gateway.web.errors import ApiError, Fault


async def follow_edit(context: Context, change: Change, edit: Edited) -> None:
    if edit.entity is TENANTS and edit.after is not None:
        customer = edit.after["stripe_customer_id"]
        if customer != (edit.before or {}).get("stripe_customer_id"):
            await _relink(context, change, edit.after["id"], customer)
    if edit.entity is PLANS and edit.after is None and edit.before is not None:
        mapped = await change.scalars(select(prices.c.id).filter_by(plan=edit.before["id"]))
        if mapped:
            raise ApiError(Fault.CONFLICT, f"These prices map to the plan: {', '.join(mapped)}.")


async def _relink(context: Context, change: Change, tenant_id: str, customer: str | None) -> None:
    """What is known of the new customer applies at once, and Stripe is asked afterwards."""
    if is_on(context) or customer is None:
        await settle(context, change, await change.rows(select(tenants).filter_by(id=tenant_id)))
    if is_on(context) and customer is not None:
        await request_sync(context, change, customer)

        async def fetch() -> None:
            acting = await system_context(context.instance, "stripe")
            await sync_quietly(acting, connection(context).urgent, customer)

        change.afterwards.append(fetch)
