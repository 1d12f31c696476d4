"""Fetching one customer's present state and applying it, one sync at a time across replicas.

A lease in the database says whose turn it is, and no lock is held while Stripe answers. The
lease is checked again in the change that applies, so a slow fetch never overwrites a newer one.
"""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import structlog
from sqlalchemy import Update, case, delete, exists, literal, or_, select, update

from gateway.billing import tables
from gateway.billing.connection import connection, is_on
from gateway.billing.failures import Missing, StripeFailed, StripeRefused
from gateway.billing.fallbacks import adjust_fallbacks
from gateway.billing.ledger import settle
from gateway.billing.links import tenant_of, tenants_with
from gateway.billing.orders import announce_renewals
from gateway.billing.remote.fetching import fetch_money
from gateway.billing.rules.facts import Item, Money
from gateway.billing.rules.money import appraised, purchases_in
from gateway.billing.signup import welcome_buyer
from gateway.billing.store import load_mappings, save, save_money, stored_money, stored_purchases
from gateway.billing.tables import customers
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.storage.columns import Moment
from gateway.storage.database import BATCH_ROWS, AnyRow, Change, Transaction
from gateway.storage.drivers import Upsert
from gateway.waiting import comes_within

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

# Short, and renewed while the fetch runs, so that a killed process holds nobody up for long.
LEASE = timedelta(seconds=6)
FIRST_RETRY = timedelta(seconds=10)
_LAST_RETRY = timedelta(hours=1)
# In case the event that undid a cancellation was lost.
_LOOK_AHEAD = timedelta(minutes=10)
_WAIT_SECONDS = 20
_POLL_SECONDS = 0.05

log = structlog.get_logger()


async def request_sync(context: Context, tx: Transaction, customer: str) -> int:
    """Record durably that a sync is owed, and return a ticket for it. A job pays any debt."""
    request = _requesting(context, tx).values(id=customer)
    return int(await tx.scalar(request.returning(customers.c.requested)))


async def request_syncs(context: Context, tx: Transaction, owed: Sequence[str]) -> None:
    """The same for one batch of customers, with no tickets."""
    if owed:
        await tx.execute(_requesting(context, tx), [{"id": customer} for customer in owed])


def _requesting(context: Context, tx: Transaction) -> Upsert:
    due_at = context.now() + FIRST_RETRY
    first = tx.upsert(customers).values(requested=1, applied=0, failures=0, due_at=due_at)
    again = {"requested": customers.c.requested + 1, "due_at": due_at}
    return first.on_conflict_do_update(index_elements=[customers.c.id], set_=again)


async def sync(
    context: Context,
    api: "Stripe",
    customer: str,
    ticket: int | None = None,
    *,
    trust: bool = False,
) -> None:
    """Return once a fetch that began after the ticket was issued has been applied.

    With `trust`, a customer that Stripe does not know has no subscriptions; else it is a failure.
    """
    if ticket is None:
        async with context.db.transaction() as tx:
            ticket = await request_sync(context, tx, customer)
    async with connection(context).queue(customer):
        if leased := await _wait_for_turn(context, customer, ticket):
            try:
                async with _renewing(context, leased):
                    known = await stored_money(context.db, customer)
                    found = await present_state(api, customer, known, trust=trust)
                await _apply(context, leased, known, found)
            except Exception as error:
                await _postpone(context, leased, error)
                raise
    await welcome_buyer(context, customer)


async def sync_quietly(context: Context, api: "Stripe", customer: str) -> bool:
    """For a caller that has nobody to tell: the failure is on record, and a job will retry."""
    try:
        await sync(context, api, customer)
    except StripeFailed:
        return False
    return True


async def sync_due(context: Context) -> None:
    """The job: failed syncs, those that a dead process owed, and cancellations about to bind."""
    if not is_on(context):
        return
    due = select(customers.c.id).where(customers.c.due_at <= context.now())
    for customer in await context.db.scalars(due.order_by(customers.c.due_at).limit(BATCH_ROWS)):
        if await context.db.first(due.filter_by(id=customer)):
            await sync_quietly(context, connection(context).paced, customer)


async def present_state(api: "Stripe", customer: str, known: Money, *, trust: bool) -> Money:
    try:
        return appraised(await fetch_money(api, customer, known))
    except Missing:
        if not trust:
            raise
        return known._replace(items=[item.ended() for item in known.items])


async def forget_mistakes(tx: Transaction) -> None:
    """Stop retrying ids that neither Stripe nor any tenant has, and that never bought anything."""
    traces = (tables.items, tables.payments, tables.reversals)
    untraced = (~exists().where(each.c.customer == customers.c.id) for each in traces)
    is_unlinked = tenant_of(customers.c.id).is_(None)
    await tx.execute(delete(customers).where(customers.c.is_missing, is_unlinked, *untraced))


async def _wait_for_turn(context: Context, customer: str, ticket: int) -> AnyRow | None:
    """The customer's row with a new lease, or None if another sync has served the ticket."""
    deadline = asyncio.get_running_loop().time() + _WAIT_SECONDS
    while asyncio.get_running_loop().time() < deadline:
        now = context.now()
        row = await context.db.first(select(customers).filter_by(id=customer))
        if row is None:
            raise Missing("Stripe has no such customer")
        if row.applied >= ticket:
            return None
        if row.lease is None or row.leased_until <= now:
            is_free = or_(customers.c.lease.is_(None), customers.c.leased_until <= now)
            take = update(customers).filter_by(id=customer).where(is_free)
            take = take.values(lease=new_id("lease"), leased_until=now + LEASE)
            async with context.db.transaction() as tx:
                if leased := await tx.first(take.returning(*customers.c)):
                    return leased
        await asyncio.sleep(_POLL_SECONDS)
    raise StripeFailed("another sync of this customer is still running")


def _while_held(leased: AnyRow) -> Update:
    return update(customers).filter_by(id=leased.id, lease=leased.lease)


@asynccontextmanager
async def _renewing(context: Context, leased: AnyRow) -> AsyncIterator[None]:
    done = asyncio.Event()

    async def renew() -> None:
        while not await comes_within(done, LEASE.total_seconds() / 3):
            async with context.db.transaction() as tx:
                await tx.execute(_while_held(leased).values(leased_until=context.now() + LEASE))

    renewal = asyncio.create_task(renew())
    try:
        yield
    finally:
        done.set()
        await renewal


async def _apply(context: Context, leased: AnyRow, known: Money, found: Money) -> None:
    now = context.now()
    # A request that came during the fetch is still owed, and keeps its own time.
    is_paid_up = customers.c.requested == leased.requested
    next_look = literal(_next_look(found.items, now), Moment)
    async with context.change() as change:
        holders = await tenants_with(change, [leased.id])
        released = _while_held(leased).values(
            applied=leased.requested,
            lease=None,
            failures=0,
            last_error=None,
            refused=False,
            is_missing=False,
            synced_at=now,
            due_at=case((is_paid_up, next_look), else_=customers.c.due_at),
            is_deleted=found.is_deleted,
            welcomed=True if holders else customers.c.welcomed,
        )
        if not await change.execute(released):
            raise StripeFailed("a newer sync of this customer took over")
        await save_money(change, known, found)
        await _save_purchases(context, change, leased.id, found)
        await settle(context, change, holders)
        await announce_renewals(context, change, holders, known.items, found.items)
        if not holders:
            # A tenant that had this customer earlier may hold a fallback from it.
            await adjust_fallbacks(context, change, found.items)


async def _save_purchases(context: Context, change: Change, customer: str, found: Money) -> None:
    if found.payments:
        earlier = await stored_purchases(change, tables.purchases.c.customer == customer)
        bought = purchases_in(found.payments, earlier, await load_mappings(context, change))
        await save(change, tables.purchases, earlier, bought)


def _next_look(found: Sequence[Item], now: datetime) -> datetime | None:
    ends = [item.ends_at for item in found if item.is_live and item.ends_at]
    return min((at for end in ends for at in (end - _LOOK_AHEAD, end) if at > now), default=None)


async def _postpone(context: Context, leased: AnyRow, error: Exception) -> None:
    cause = error.cause if isinstance(error, StripeFailed) else type(error).__name__
    log.warning("stripe.sync_failed", customer=leased.id, cause=cause)
    due_at = context.now() + min(FIRST_RETRY * 2 ** min(leased.failures, 20), _LAST_RETRY)
    failed = _while_held(leased).values(
        lease=None,
        failures=leased.failures + 1,
        last_error=cause,
        due_at=due_at,
        refused=isinstance(error, StripeRefused),
        is_missing=isinstance(error, Missing),
    )
    async with context.db.transaction() as tx:
        await tx.execute(failed)
        if isinstance(error, Missing):
            await forget_mistakes(tx)
