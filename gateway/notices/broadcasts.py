"""A notice to many people. A change records only that it is owed, and a job queues the mails.

The job goes through the audience in small batches, and notes how far it has come with each. So it
holds no lock for long, and goes on from there after a crash.
"""

from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import select, update

from gateway.notices.notice import Notice
from gateway.notices.switches import sent_since
from gateway.notices.tables import broadcasts
from gateway.outbound.mail import Details, MailKind
from gateway.outbound.mail_queue import queue_many
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Transaction
from gateway.storage.pacing import Pace

BATCH = 200
STALE_AFTER = timedelta(days=3)
"""News that has waited this long, as in a restored backup, is not told."""


class Batch(NamedTuple):
    reached: str
    """The last of the audience that it covers."""
    mails: Mapping[str, Details]


class Audience(NamedTuple):
    kind: MailKind
    batches: Callable[[Context, AnyRow], AsyncIterator[Batch]]
    """Takes a row of `broadcasts`, and goes on after its `reached`."""


async def begin_broadcast(
    context: Context,
    tx: Transaction,
    notice: Notice,
    product_id: str,
    occasion: str,
    details: Details,
    *,
    after: timedelta = timedelta(),
) -> bool:
    """Record that a notice is owed. Returns False if this occasion has had its broadcast."""
    row = {"id": f"{notice}/{product_id}/{occasion}", "notice": notice.value, "reached": ""}
    first = tx.upsert(broadcasts).values(
        **row, product_id=product_id, details=details, due_at=context.now() + after
    )
    return bool(await tx.execute(first.on_conflict_do_nothing()))


async def continue_broadcasts(audiences: Sequence[Audience], context: Context) -> None:
    """The job."""
    by_notice = {audience.kind.name: audience for audience in audiences}
    due = select(broadcasts).where(broadcasts.c.due_at <= context.now())
    for broadcast in await context.db.rows(due.order_by(broadcasts.c.due_at)):
        notice = Notice(broadcast.notice)
        since = await sent_since(context, context.db, notice)
        if since and broadcast.due_at >= max(since, context.now() - STALE_AFTER):
            await _queue_all(context, broadcast, by_notice[notice])
        async with context.db.transaction() as tx:
            ended = update(broadcasts).filter_by(id=broadcast.id).values(due_at=None, details=None)
            await tx.execute(ended)


async def _queue_all(context: Context, broadcast: AnyRow, audience: Audience) -> None:
    """Another run may be at it too. That is safe, since the queue takes each mail once."""
    its, pace = update(broadcasts).filter_by(id=broadcast.id), Pace()
    async for batch in audience.batches(context, broadcast):
        async with context.db.transaction() as tx:
            await tx.execute(its.values(reached=batch.reached))
            await queue_many(context, tx, audience.kind, batch.mails)
        await pace.give_way()
