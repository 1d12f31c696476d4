"""Taking the revision after a change's work, where every other change takes it before."""

import asyncio
from contextlib import AsyncExitStack
from typing import Protocol

from gateway.storage.change_lock import ChangeLock
from gateway.storage.drivers import Revision, Writer

# How long finished work waits for the revision. The change that has it may be waiting for that
# work's rows, and so holding up every other.
PATIENCE_SECONDS = 0.25
_LOOK_SECONDS = 0.002


class Overtaken(Exception):
    """Another change has outdated work that was done ahead, or is in its way."""


class AheadWriter(Writer, Protocol):
    """The writer of a database in which others can commit while a transaction is writing."""

    async def begin_ahead(self) -> Revision:
        """Begin, and return the revision without locking it. One works ahead at a time."""

    async def try_lock(self) -> Revision | None:
        """Lock the revision and return it, unless a change has it."""

    async def undo_work_ahead(self) -> None:
        """Undo all since the beginning, and let go of the rows that it locked."""

    async def lock(self) -> Revision:
        """Wait for the revision, lock it and return it. Only for one that holds no other row."""


class LateLock:
    """The worker's lock and the revision's, for work that is done ahead. Close it at the end."""

    def __init__(self, writer: AheadWriter, change_lock: ChangeLock) -> None:
        self._writer = writer
        self._change_lock = change_lock
        self._held = AsyncExitStack()

    async def begin(self) -> Revision:
        """Begin the transaction with neither, and return the revision that the work builds on."""
        return await self._writer.begin_ahead()

    async def take_soon(self) -> Revision:
        """Take both and return the revision, or raise `Overtaken` if they stay busy."""
        clock = asyncio.get_running_loop().time
        deadline = clock() + PATIENCE_SECONDS
        try:
            async with asyncio.timeout_at(deadline):
                await self._held.enter_async_context(self._change_lock.hold())
        except TimeoutError:
            raise Overtaken from None
        # Not under the timeout: cancelling a statement would close the connection.
        while (revision := await self._writer.try_lock()) is None:
            if clock() > deadline:
                raise Overtaken
            await asyncio.sleep(_LOOK_SECONDS)
        return revision

    async def start_over(self) -> Revision:
        """Undo the work, and then wait for both as any change does. Returns the revision."""
        await self._writer.undo_work_ahead()
        await self._held.aclose()
        await self._held.enter_async_context(self._change_lock.hold())
        return await self._writer.lock()

    async def aclose(self) -> None:
        await self._held.aclose()
