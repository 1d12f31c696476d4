"""One change at a time in a worker, at a pace that a flood of pulls cannot slow."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

# Enough for an ordinary change. A long one, such as an import, must not hold up pulls.
_LONGEST_PRIORITY_SECONDS = 0.05


class ChangeLock:
    """Runs a worker's changes one at a time, and pauses new requests while changes queue.

    Each statement of a change waits for one turn of the event loop, and a busy loop serves every
    other connection in that turn. Changes would then arrive faster than they are made, and hold the
    revision's row against other replicas all the while.
    """

    def __init__(self) -> None:
        self.admits_requests = asyncio.Event()
        """New requests wait for this. Each waits for one change at most."""
        self.admits_requests.set()
        self._lock = asyncio.Lock()
        self._present = 0

    @asynccontextmanager
    async def hold(self) -> AsyncIterator[None]:
        self._present += 1
        try:
            async with self._lock:
                if self._present > 1:
                    self.admits_requests.clear()
                loop = asyncio.get_running_loop()
                limit = loop.call_later(_LONGEST_PRIORITY_SECONDS, self.admits_requests.set)
                try:
                    yield
                finally:
                    limit.cancel()
                    self.admits_requests.set()
        finally:
            self._present -= 1
