"""Applying a product's retention rule: search outside the lock, and remove in small changes."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from datetime import timedelta
from typing import Generic

import structlog
from sqlalchemy import select

from gateway.access import topics
from gateway.access.decision import Coverage
from gateway.catalog.tables import releases_topic
from gateway.catalog.windows_in_use import WindowsInUse
from gateway.runtime.context import Context
from gateway.storage.bookmark import Bookmark
from gateway.storage.database import Change, Item, Reader, batched
from gateway.storage.pacing import paced
from gateway.storage.tables import products

REMOVED_AT_ONCE = 50
_FRUITLESS_SEARCHES = 5

log = structlog.get_logger()


async def products_with_a_rule(db: Reader) -> list[str]:
    """Their ids."""
    ruled = select(products.c.id).where(products.c.untagged_retention_days.is_not(None))
    return await db.scalars(ruled)


class Retention(ABC, Generic[Item]):
    """One run of one product's rule, for one kind of content."""

    def __init__(self, context: Context, product_id: str) -> None:
        self._context = context
        self._product_id = product_id
        self._windows = WindowsInUse(context, product_id)
        self._bookmark = Bookmark()
        self._coverages: set[Coverage] | None = None
        """Those that the last search went by, if it needed any."""

    @abstractmethod
    async def _search(self, kept_for: timedelta) -> Sequence[Item]:
        """What has expired, in an order in which it can be removed."""

    @abstractmethod
    async def _remove(self, change: Change, expired: Sequence[Item]) -> None:
        """Remove one batch, with its audit row and its event."""

    async def _coverages_in_use(self) -> set[Coverage]:
        if self._coverages is None:
            self._coverages = await self._windows.coverages()
        return self._coverages

    async def expired(self) -> Sequence[Item]:
        self._coverages = None
        await self._bookmark.advance(self._context.db)
        await self._context.refresh()
        rule = select(products.c.untagged_retention_days).filter_by(id=self._product_id)
        days = await self._context.db.scalar(rule)
        return [] if days is None else await self._search(timedelta(days=days))

    async def apply(self) -> int:
        """Remove what has expired, and return how many. It searches again if that is outdated."""
        removed = fruitless = 0
        while fruitless < _FRUITLESS_SEARCHES:
            expired = await self.expired()
            done = await self._remove_while_true(expired)
            removed += done
            if done == len(expired):
                return removed
            fruitless += not done
        log.info("retention.put_off", product_id=self._product_id)
        return removed

    async def _remove_while_true(self, expired: Sequence[Item]) -> int:
        removed = 0
        async for batch in paced(batched(expired, REMOVED_AT_ONCE)):
            async with self._context.change() as change:
                if await self._is_outdated(change):
                    break
                self._bookmark.pass_over(change)
                await self._remove(change, batch)
            removed += len(batch)
        return removed

    async def _is_outdated(self, change: Change) -> bool:
        touched = await self._bookmark.advance(change)
        if touched is None or touched & {topics.CATALOG, releases_topic(self._product_id)}:
            return True
        return self._coverages is not None and await self._windows.may_have_grown(change)
