"""Announcing each ending 30 and 7 days ahead, and when it has come. Access does not wait for this.

The job looks at the dates that have come that near since its last run, and at the grants that have
changed since. So a run costs what is new, and an upgrade or an import brings no backlog.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import delete, func, select, update

from gateway.access.model import GrantSource
from gateway.entitlements.endings.finding import Deadline, endings_of
from gateway.entitlements.endings.tables import announced_endings, changed_holders, ending_progress
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.events import AccessEvent, Ending, GrantEvent, is_import
from gateway.storage.database import BATCH_ROWS, AnyRow, Change, batched
from gateway.storage.index_reads import unindexed
from gateway.storage.pacing import Pace, delete_in_batches, in_pages, paced
from gateway.storage.tables import IS_HELD, grants, users

_DAYS_AHEAD = (0, 7, 30)
_HOME = func.coalesce(
    grants.c.tenant_id,
    select(users.c.tenant_id).where(users.c.id == grants.c.user_id).scalar_subquery(),
)
# Of customers' grants. Staff have no tenant.
_DATES = select(
    *grants.c["id", "expires_at", "updates_until", "revoked_at", "source"], _HOME.label("home")
).where(_HOME.is_not(None))
# Each date of a grant, with "it is held" spelt so that the query takes that date's index.
_HELD_BY_DATE = (
    (grants.c.expires_at, grants.c.expired.in_([False, True]) & IS_HELD),
    (grants.c.updates_until, unindexed(IS_HELD)),
)
# Longer than a change takes from revoking a grant to announcing that.
_A_CHANGE = timedelta(minutes=10)
# A backfill keeps what somebody had, and a trial has only just told its end.
_NO_NEWS_WHEN_GIVEN = (GrantSource.BACKFILL, GrantSource.TRIAL)
# With less time left, the first warning would be followed by the second within a day.
_WORTH_A_FIRST_WARNING = timedelta(days=8)


async def begin_watching(context: Context) -> None:
    """On an instance's first start, note that nothing before now is to be announced."""
    if await context.db.first(select(ending_progress)) is None:
        row = {"id": 1, "done_until": context.now()}
        await context.db.write(context.db.inserting(ending_progress, row))


async def note_changed_holders(context: Context, change: Change, event: GrantEvent) -> None:
    """Note whose grants have changed: a new one may end soon, and a revoke may be an ending."""
    if event.name == "grant.expired" or is_import(change.events):
        return
    holders = {
        grant.user_id or grant.tenant_id
        for grant in event.items
        if event.name == "grant.revoked" or grant.source not in _NO_NEWS_WHEN_GIVEN
    }
    rows = [{"id": new_id("chg"), "holder_id": id_, "at": context.now()} for id_ in holders]
    for batch in batched(rows):
        await change.insert(changed_holders, *batch)


async def announce_endings(context: Context) -> None:
    """Announce the warnings and endings that have fallen due since the last run."""
    now, done_until = context.now(), await context.db.scalar(select(ending_progress.c.done_until))
    for days in _DAYS_AHEAD:
        ahead = timedelta(days=days)
        await _announce_dated(context, done_until + ahead, now + ahead)
    await _announce_changed(context, done_until)
    async with context.db.transaction() as tx:
        behind = ending_progress.c.done_until < now
        await tx.execute(update(ending_progress).where(behind).values(done_until=now))
    is_old = announced_endings.c.at < now - timedelta(days=1)
    await delete_in_batches(context.db, announced_endings, is_old, by=announced_endings.c.at)


async def _announce_dated(context: Context, start: datetime, end: datetime) -> None:
    """Announce the endings of held grants that have a date after `start` and up to `end`."""
    for date, is_held in _HELD_BY_DATE:
        query = _DATES.where(date > start, date <= end, is_held)
        async for rows in in_pages(context.db, query, date, grants.c.id):
            await _announce_at(context, {Deadline(row._mapping[date], row.home) for row in rows})


async def _announce_changed(context: Context, done_until: datetime) -> None:
    """Announce the endings of the holders whose grants have changed."""
    oldest = select(changed_holders).order_by(changed_holders.c.id).limit(BATCH_ROWS)
    pace = Pace()
    while changed := await context.db.rows(oldest):
        holders, due = {row.holder_id for row in changed}, set[Deadline]()
        is_just_revoked = grants.c.revoked_at >= min(row.at for row in changed) - _A_CHANGE
        for holder in grants.c["tenant_id", "user_id"]:
            query = _DATES.where(holder.in_(holders), unindexed(IS_HELD | is_just_revoked))
            for row in await context.db.rows(query):
                due |= {Deadline(at, row.home) for at in _near(row, done_until, context.now())}
        await _announce_at(context, due)
        async with context.db.transaction() as tx:
            done = changed_holders.c.id.in_([row.id for row in changed])
            await tx.execute(delete(changed_holders).where(done))
        await pace.give_way()


def _near(grant: AnyRow, done_until: datetime, now: datetime) -> list[datetime]:
    """The instants at which a grant has just stopped giving something, or soon will."""
    dates = [date for date in (grant.expires_at, grant.updates_until) if date]
    if grant.revoked_at:
        # Stripe revokes a grant moments after it has expired, perhaps before the job has seen that.
        return [grant.revoked_at, *(date for date in dates if done_until < date <= now)]
    if grant.source in _NO_NEWS_WHEN_GIVEN:
        return []
    return [date for date in dates if now < date <= now + timedelta(days=max(_DAYS_AHEAD))]


async def _announce_at(context: Context, deadlines: Collection[Deadline]) -> None:
    async for batch in paced(batched(sorted(deadlines))):
        endings = await endings_of(context, batch)
        await _announce_once(context, list(_as_warnings(endings, context.now())))


def _as_warnings(endings: Iterable[Ending], now: datetime) -> Iterator[Ending]:
    """Each ending as its latest warning, so that one which was missed is not given late."""
    for ending in endings:
        left = ending.at - now
        days = min(days for days in _DAYS_AHEAD if left <= timedelta(days=days))
        if days < max(_DAYS_AHEAD) or left >= _WORTH_A_FIRST_WARNING:
            yield replace(ending, days=days)


async def _announce_once(context: Context, endings: list[Ending]) -> None:
    by_key = {
        f"{each.user_id or each.tenant_id}/{each.at.isoformat()}/{each.kind}/{each.days}": each
        for each in endings
    }
    for keys in batched(list(by_key)):
        async with context.change() as change:
            known = select(announced_endings.c.key).where(announced_endings.c.key.in_(keys))
            told = set(await change.scalars(known))
            new = {key: by_key[key] for key in keys if key not in told}
            await change.insert(announced_endings, *({"key": k, "at": new[k].at} for k in new))
            warned = [each for each in new.values() if each.days]
            ended = [each for each in new.values() if not each.days]
            await context.announce(change, AccessEvent("access.ending", warned))
            await context.announce(change, AccessEvent("access.ended", ended))
