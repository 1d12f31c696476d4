"""What an upstream had at its first sync, and what has been copied from it since."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple, Self

from sqlalchemy import select

from gateway.catalog.history import EarlierDate
from gateway.catalog.tables import DateSource
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.database import Change, batched
from gateway.storage.pacing import in_pages, paced
from registry.mirror.tables import upstream_items

ANYTHING = ""
"""As a name's history: it was there, and what it stood for was not asked."""

# Reproducible builds give 1970, 1980 or 2000. No forge and no registry is that old.
_EARLIEST = datetime(2008, 1, 1, tzinfo=UTC)
_CLOCK_SKEW = timedelta(minutes=10)


class _Item(NamedTuple):
    history: str | None = None
    copied: str | None = None


class Ledger:
    """It is read once, as a sync begins."""

    def __init__(self, context: Context, upstream: Record) -> None:
        self._context = context
        self._ours = {"upstream_id": upstream["id"]}
        self._history_until: datetime | None = upstream["history_until"]
        self._items: dict[str, _Item] = {}

    async def load(self) -> Self:
        column = upstream_items.c
        query = select(column.name, column.history, column.copied).filter_by(**self._ours)
        async for page in in_pages(self._context.db, query, column.name):
            self._items |= {row.name: _Item(row.history, row.copied) for row in page}
        return self

    def copied(self, name: str) -> str | None:
        """What the name stood for when it was last copied."""
        return self._items.get(name, _Item()).copied

    async def detail(self, name: str) -> Any:
        query = select(upstream_items.c.detail).filter_by(**self._ours, name=name)
        return await self._context.db.scalar(query)

    def is_history(self, name: str, found: str) -> bool:
        """Whether this was there at the first sync, and has yet to be copied."""
        if self._history_until is None:
            return True
        item = self._items.get(name, _Item())
        return item.copied is None and item.history in (ANYTHING, found)

    def believed(self, text: object) -> datetime | None:
        """An RFC 3339 time from the upstream, or None if it is missing or absurd."""
        try:
            date = datetime.fromisoformat(text.upper() if isinstance(text, str) else "")
        except ValueError:
            return None
        date, now = date if date.tzinfo else date.replace(tzinfo=UTC), self._context.now()
        return min(date, now).astimezone(UTC) if _EARLIEST <= date <= now + _CLOCK_SKEW else None

    def date_of_history(self, said: datetime | None, source: DateSource) -> EarlierDate | None:
        """The date for a piece of history. None if it says that it came after the first sync."""
        if said is None:
            return EarlierDate(self._context.now(), DateSource.COPYING)
        if self._history_until and said > self._history_until + _CLOCK_SKEW:
            return None
        return EarlierDate(said, source)

    async def record_history(self, present: Mapping[str, str]) -> datetime:
        """Write down what the first sync found under each name. Returns the end of history."""
        db = self._context.db
        rows = [{**self._ours, "name": name, "history": found} for name, found in present.items()]
        async for batch in paced(batched(rows)):
            async with db.transaction() as tx:
                await tx.execute(tx.upsert(upstream_items).on_conflict_do_nothing(), batch)
        await self.load()
        self._history_until = self._context.now()
        return self._history_until

    async def note_copied(self, change: Change, name: str, found: str, **more: object) -> None:
        """Record a copy, in the change that makes it."""
        await change.put(upstream_items, {**self._ours, "name": name, "copied": found, **more})
