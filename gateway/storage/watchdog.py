"""Telling a database that hangs from one that is only slow."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from gateway.storage.drivers import Driver

_SUSPICIOUS_SECONDS = 1


class Watchdog:
    """Has the driver look into any work that lasts, and ends it all if the server is silent.

    A statement's timeout cannot do that: it must allow for a long report, and it does not reach
    the work that is queued behind the statement.
    """

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self._deadlines: set[asyncio.Timeout] = set()
        self._patrol: asyncio.Task[None] | None = None

    @asynccontextmanager
    async def watch(self) -> AsyncIterator[None]:
        async with asyncio.timeout(None) as deadline:
            self._deadlines.add(deadline)
            if self._patrol is None or self._patrol.done():
                self._patrol = asyncio.create_task(self._keep_looking())
            try:
                yield
            finally:
                self._deadlines.discard(deadline)

    async def aclose(self) -> None:
        if self._patrol is not None:
            self._patrol.cancel()
            await asyncio.wait([self._patrol])

    async def _keep_looking(self) -> None:
        while earlier := set(self._deadlines):
            await asyncio.sleep(_SUSPICIOUS_SECONDS)
            if earlier & self._deadlines and not await self._driver.clear_stalls():
                while self._deadlines:
                    self._deadlines.pop().reschedule(0)
