"""Bringing a price's buyers into line when its mapping changes."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from sqlalchemy import CompoundSelect, select, union

from gateway.billing.ledger import SETTLED_AT_ONCE, settle, settle_in_steps
from gateway.billing.links import LINKS, tenants_with
from gateway.billing.tables import items, prices, purchases
from gateway.runtime.context import Context
from gateway.runtime.follow_ups import FollowUp
from gateway.storage.database import Change
from gateway.storage.index_reads import has_over


@asynccontextmanager
async def remapping(context: Context, price_id: str) -> AsyncIterator[Change]:
    """The change in which to edit a mapping. A few buyers are settled in it, and many after it.

    They are settled by the old mapping first, for any subscription that has ended since its last
    sync: its fallback is what it gave then.
    """
    began, buyers = context.now(), buyers_of(price_id)
    mapped = select(prices.c.id).filter_by(id=price_id)
    are_many = await has_over(context.db, buyers, SETTLED_AT_ONCE)
    if are_many and await context.db.first(mapped):
        await _settle_buyers(context, price_id)
    async with context.change() as change:
        if await change.first(mapped):
            just_ended = select(items.c.customer).filter_by(price=price_id)
            just_ended = just_ended.where(items.c.ends_at.between(began, context.now()))
            await settle(
                context, change, await tenants_with(change, just_ended if are_many else buyers)
            )
        yield change
        if are_many:
            await SETTLING_BUYERS.owe(context, change, price_id)
        else:
            await settle(context, change, await tenants_with(change, buyers))


def buyers_of(price_id: str) -> CompoundSelect[str]:
    """Their Stripe customers. Past subscribers too, since a fallback may be theirs."""
    return union(
        *(select(each.c.customer).filter_by(price=price_id) for each in (items, purchases))
    )


async def _settle_buyers(context: Context, price_id: str) -> None:
    holders = select(LINKS.c.tenant_id).where(LINKS.c.customer.in_(buyers_of(price_id))).distinct()
    await settle_in_steps(context, await context.db.scalars(holders))


SETTLING_BUYERS = FollowUp("stripe-settle-buyers", _settle_buyers)
