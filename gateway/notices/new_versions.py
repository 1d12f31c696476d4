"""Noting a product's new versions, and broadcasting them once their uploads have settled."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlalchemy import func, select, true, update

from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import reached_by
from gateway.catalog.news import base_key, newly_published, published_as
from gateway.names import new_id
from gateway.notices.broadcasts import STALE_AFTER, begin_broadcast
from gateway.notices.notice import Notice
from gateway.notices.switches import is_sent, sent_since
from gateway.notices.tables import follows, new_versions
from gateway.runtime.context import Context
from gateway.runtime.events import ReleaseEvent
from gateway.storage.database import AnyRow, Change, Reader, batched
from gateway.storage.index_reads import Condition, has_row, pinned, unindexed

QUIET = timedelta(minutes=10)
"""A product's versions wait until nothing has been added to any of them for this long."""
LONGEST_WAIT = timedelta(hours=6)
"""A version that has settled waits no longer than this for others, such as endless nightlies."""

_BACKDATED_BY = timedelta(days=1)
_NOTICE = Notice.NEW_RELEASE


async def note_new_versions(context: Context, change: Change, event: ReleaseEvent) -> None:
    """The listener. It writes one row for a version, however many follow the product."""
    if not await is_sent(context, change, _NOTICE):
        return
    for release in await newly_published(context, change, event):
        if await change.scalar(select(_is_followed(release["product_id"]))):
            row = {"product_id": release["product_id"], "key": base_key(release)}
            change.defer(context.db.inserting(new_versions, row | {"waiting_since": context.now()}))


def _is_followed(product_id: str) -> Condition:
    return has_row(follows.c.product_id, pinned(follows.c.product_id, product_id))


async def broadcast_new_versions(context: Context) -> None:
    """The job. Versions of one product that came together are one broadcast."""
    due = select(new_versions).where(new_versions.c.waiting_since <= context.now())
    by_product: defaultdict[str, list[AnyRow]] = defaultdict(list)
    for version in await context.db.rows(due):
        by_product[version.product_id].append(version)
    since = await sent_since(context, context.db, _NOTICE)
    oldest = max(since, context.now() - STALE_AFTER) if since else None
    for product_id, waiting in by_product.items():
        fresh = [
            version
            for version in waiting
            if oldest and version.waiting_since >= oldest
            if not await _is_dated_back(context.db, version)
        ]
        ready = await _ready(context, fresh)
        passed_over = {each.key for each in waiting} - {each.key for each in fresh}
        if ready or passed_over:
            await _stop_waiting(context, product_id, ready, passed_over)


async def _is_dated_back(db: Reader, version: AnyRow) -> bool:
    """Whether staff have said since that it is history, as a script for old releases does."""
    return any(
        row.dated_at and row.published_at < version.waiting_since - _BACKDATED_BY
        for row in await published_as(db, version.product_id, version.key)
    )


async def _ready(context: Context, waiting: Sequence[AnyRow]) -> set[str]:
    """The keys of the versions to broadcast now. One that holds nothing yet waits by itself."""
    now, settled, is_busy = context.now(), [], False
    for version in waiting:
        added_at = await _last_added_to(context.db, version)
        if added_at and max(added_at, version.waiting_since) <= now - QUIET:
            settled.append(version)
        elif added_at:
            is_busy = True
    if is_busy and all(each.waiting_since > now - LONGEST_WAIT for each in settled):
        return set()
    return {each.key for each in settled}


async def _last_added_to(db: Reader, version: AnyRow) -> datetime | None:
    added_at: datetime | None = await db.scalar(
        select(func.max(holdings.c.placed_at)).where(
            holdings.c.product_id == version.product_id,
            reached_by(holdings.c.key, version.key),
            holdings.c.in_release == true(),
        )
    )
    return added_at


async def _stop_waiting(
    context: Context, product_id: str, ready: set[str], passed_over: set[str]
) -> None:
    waiting = update(new_versions).filter_by(product_id=product_id).values(waiting_since=None)
    waiting = waiting.where(unindexed(new_versions.c.waiting_since.is_not(None)))
    async with context.db.transaction() as tx:
        taken: set[str] = set()
        for batch in batched(sorted(ready | passed_over)):
            these = waiting.where(new_versions.c.key.in_(batch))
            taken.update(await tx.scalars(these.returning(new_versions.c.key)))
        # Another run may have taken some.
        if keys := sorted(ready & taken):
            await begin_broadcast(context, tx, _NOTICE, product_id, new_id("new"), {"keys": keys})
