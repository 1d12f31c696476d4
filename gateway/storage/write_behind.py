"""Counters and marks that are written in batches, off the request path."""

import asyncio
from abc import ABC, abstractmethod
from typing import Generic, TypeVar

import structlog

from gateway.waiting import comes_within

Key = TypeVar("Key")
Value = TypeVar("Value")

# A row costs about as much as a request, so many customers' rows are written less often.
_ROWS_A_SECOND = 500
_SHORTEST_PAUSE, _LONGEST_PAUSE = 1, 10
_MOST_KEPT_FOR_A_RETRY = 100_000

log = structlog.get_logger()


class WriteBehind(ABC, Generic[Key, Value]):
    """Writes at once when idle, and otherwise after a pause. Closing writes what is left."""

    def __init__(self) -> None:
        self._pending: dict[Key, Value] = {}
        self._writing = asyncio.Lock()
        self._closing = asyncio.Event()
        self._writer: asyncio.Task[None] | None = None

    @abstractmethod
    def merge(self, earlier: Value, later: Value) -> Value: ...

    @abstractmethod
    async def write(self, batch: dict[Key, Value]) -> None: ...

    def add(self, key: Key, value: Value) -> None:
        earlier = self._pending.get(key)
        self._pending[key] = value if earlier is None else self.merge(earlier, value)
        if self._writer is None:
            self._writer = asyncio.create_task(self._keep_writing())

    async def flush(self) -> None:
        async with self._writing:
            batch, self._pending = self._pending, {}
            try:
                if batch:
                    await self.write(batch)
            except Exception:
                log.warning("write_behind.failed", kind=type(self).__name__, exc_info=True)
                if len(batch) <= _MOST_KEPT_FOR_A_RETRY and not self._closing.is_set():
                    for key, value in batch.items():
                        self.add(key, value)

    async def aclose(self) -> None:
        self._closing.set()
        if self._writer is not None:
            await self._writer

    async def _keep_writing(self) -> None:
        while self._pending:
            pause = min(max(len(self._pending) / _ROWS_A_SECOND, _SHORTEST_PAUSE), _LONGEST_PAUSE)
            await self.flush()
            await comes_within(self._closing, pause)
        self._writer = None
