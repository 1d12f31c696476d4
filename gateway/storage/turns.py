"""One change at a time in a worker, at a pace that a flood of pulls cannot slow."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

# Enough for an ordinary change. A long one, such as an import, must not hold up pulls.
_LONGEST_PRIORITY_SECONDS = 0.05


class Turns:
    """A lock that, while changes queue for it, asks new requests to give way.

    Each statement of a change waits for one turn of the event loop, and a busy loop serves every
    other connection in that turn. Changes would then arrive faster than they are made, and hold
    the revision's row against other replicas all the while.
    """

    def __init__(self) -> None:
        self.clear_road = asyncio.Event()
        """New requests wait for this. Each waits for one change at most."""
        self.clear_road.set()
        self._lock = asyncio.Lock()
        self._present = 0

    @asynccontextmanager
    async def take(self) -> AsyncIterator[None]:
        self._present += 1
        try:
            async with self._lock:
                if self._present > 1:
                    self.clear_road.clear()
                loop = asyncio.get_running_loop()
                limit = loop.call_later(_LONGEST_PRIORITY_SECONDS, self.clear_road.set)
                try:
                    yield
                finally:
                    limit.cancel()
                    self.clear_road.set()
        finally:
            self._present -= 1
