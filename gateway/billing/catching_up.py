"""After a price is mapped, finding its buyers whom no event has told of."""

import asyncio
from contextlib import suppress

from sqlalchemy import select

from gateway.billing.connection import connection, is_on
from gateway.billing.failures import StripeFailed
from gateway.billing.links import tenant_of
from gateway.billing.remote.fetching import listed_items
from gateway.billing.signup import welcome_buyer
from gateway.billing.store import stored_items
from gateway.billing.survey import Survey, agrees
from gateway.billing.sync import request_syncs, sync_quietly
from gateway.billing.tables import items
from gateway.runtime.context import Context, system_context
from gateway.storage.database import batched

# For looking, and then as much again for syncing. A job and the daily reconcile do the rest.
_SECONDS = 5


async def catch_up(context: Context, price_id: str, kind: str | None) -> None:
    if not is_on(context):
        return
    api, acting = connection(context).urgent, await system_context(context.instance, "stripe")
    survey = await Survey.begun(acting, api)
    with suppress(StripeFailed, TimeoutError):
        async with asyncio.timeout(_SECONDS):
            # Stripe cannot list payments by price.
            await (
                survey.payments() if kind == "one_time" else _subscribers(acting, survey, price_id)
            )
    for batch in batched(sorted(survey.stale)):
        async with context.db.transaction() as tx:
            await request_syncs(acting, tx, batch)
    deadline = asyncio.get_running_loop().time() + _SECONDS
    for customer in sorted(survey.stale):
        if asyncio.get_running_loop().time() < deadline:
            await sync_quietly(acting, api, customer)
    if context.instance.settings.stripe_sign_up:
        buyers = select(items.c.customer).filter_by(price=price_id).distinct()
        unlinked = buyers.where(tenant_of(items.c.customer).is_(None))
        for customer in await context.db.scalars(unlinked):
            await welcome_buyer(acting, customer)


async def _subscribers(context: Context, survey: Survey, price_id: str) -> None:
    async for item in listed_items(connection(context).urgent, price=price_id):
        same = items.c.customer == item.customer, items.c.subscription == item.subscription
        if not agrees(await stored_items(context.db, *same, items.c.price == item.price), [item]):
            survey.stale.add(item.customer)
