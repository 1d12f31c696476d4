"""Telling a database that hangs from one that is only slow."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from gateway.storage.drivers import Driver

_SUSPICIOUS_SECONDS = 1


class Watchdog:
    """Ends all work on a database that has stopped answering, queued work included.

    A statement's timeout cannot: it must allow for a long report, and the driver then waits
    without limit for the server to confirm the cancellation.
    """

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self._cache_entry: set[asyncio.Timeout] = set()
        self._patrol: asyncio.Task[None] | None = None

    @asynccontextmanager
    async def watch(self) -> AsyncIterator[None]:
        async with asyncio.timeout(None) as deadline:
            self._cache_entry.add(deadline)
            if self._patrol is None or self._patrol.done():
                self._patrol = asyncio.create_task(self._keep_looking())
            try:
                yield
            finally:
                self._cache_entry.discard(deadline)

    async def aclose(self) -> None:
        if self._patrol is not None:
            self._patrol.cancel()
            await asyncio.wait([self._patrol])

    async def _keep_looking(self) -> None:
        while earlier := set(self._cache_entry):
            await asyncio.sleep(_SUSPICIOUS_SECONDS)
            if earlier & self._cache_entry and await self._driver.is_hung():
                self._driver.cut_connections()
                while self._cache_entry:
                    self._cache_entry.pop().reschedule(0)
