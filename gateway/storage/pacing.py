"""Doing a large task in steps, so that a revoke or a denial's audit row gets in between them."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Sequence
from time import perf_counter
from typing import Any

from sqlalchemy import Column, ColumnElement, Table, delete, select, tuple_

from gateway.storage.database import BATCH_ROWS, AnyRow, AnySelect, Database, Item, Reader

_WORK_SECONDS = 0.2
# SQLite keeps no queue of writers. One that waits in another process tries every 100 ms, and would
# seldom hit the instant between two steps.
_REST_SECONDS = 0.11
_TURN_SECONDS = 0.004
_PAUSE_SECONDS = 0.001
_PAGE_ROWS = 2_000


class Pace:
    """Makes a task rest now and then, for long enough that any waiting writer has its turn."""

    def __init__(self) -> None:
        self._clock = asyncio.get_running_loop().time
        self._rested_at = self._clock()

    async def give_way(self) -> None:
        """Call this between two steps, outside any transaction."""
        if self._clock() - self._rested_at < _WORK_SECONDS:
            await asyncio.sleep(0)
            return
        await asyncio.sleep(_REST_SECONDS)
        self._rested_at = self._clock()


async def paced(steps: Iterable[Item]) -> AsyncIterator[Item]:
    """Yield each step, and give way to other writers between them."""
    pace = Pace()
    for step in steps:
        await pace.give_way()
        yield step


async def in_turns(steps: Iterable[Item]) -> AsyncIterator[Item]:
    """Yield each step of work that writes nothing, and let other requests run in between."""
    turn_ends = perf_counter() + _TURN_SECONDS
    for step in steps:
        yield step
        if perf_counter() > turn_ends:
            # A real pause, or SQLite's threads would wait for the interpreter's lock for seconds.
            await asyncio.sleep(_PAUSE_SECONDS)
            turn_ends = perf_counter() + _TURN_SECONDS


async def in_pages(
    db: Reader, query: AnySelect, *key: ColumnElement[Any]
) -> AsyncIterator[Sequence[AnyRow]]:
    """Read a large result a page at a time, so that no turn of the event loop is long.

    The query must select `key`, which is unique and indexed.
    """
    page = first_page = query.order_by(*key).limit(_PAGE_ROWS)
    while rows := await db.rows(page):
        yield rows
        if len(rows) < _PAGE_ROWS:
            return
        page = first_page.where(tuple_(*key) > tuple(rows[-1]._mapping[each] for each in key))


async def delete_in_batches(
    db: Database, table: Table, *where: ColumnElement[bool], by: Column[Any] | None = None
) -> int:
    """Delete rows that no worker caches, and return how many. They go in the order of `by`."""
    # The first column of a longer key will do, since the delete asks the conditions again.
    key, *_ = table.primary_key
    order = key if by is None else by
    batch = first_batch = select(key, order).where(*where).order_by(order).limit(BATCH_ROWS)
    removed, pace = 0, Pace()
    while rows := await db.rows(batch):
        async with db.transaction() as tx:
            removed += await tx.execute(delete(table).where(key.in_([r[0] for r in rows]), *where))
        batch = first_batch.where(order >= rows[-1][1])
        await pace.give_way()
    return removed
