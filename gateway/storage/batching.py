"""Let concurrent callers share one trip to the database."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


class Batcher(Generic[Item, Outcome]):
    """Runs `work` on all that is waiting, one batch at a time.

    An item never joins a batch that has begun, so the work done for it always starts after it
    was submitted. Freshness rests on that.
    """

    def __init__(self, work: Callable[[list[Item]], Awaitable[Sequence[Outcome]]]) -> None:
        self._work = work
        self._items: list[Item] = []
        self._futures: list[asyncio.Future[Outcome]] = []
        self._runner: asyncio.Task[None] | None = None

    def submit(self, item: Item) -> asyncio.Future[Outcome]:
        if self._runner is None:
            self._runner = asyncio.create_task(self._run())
        future = self._runner.get_loop().create_future()
        self._items.append(item)
        self._futures.append(future)
        return future

    async def drain(self) -> None:
        if self._runner is not None:
            await self._runner

    async def _run(self) -> None:
        try:
            while self._items:
                items, futures = self._items, self._futures
                self._items, self._futures = [], []
                await self._settle(items, futures)
        finally:
            self._runner = None

    async def _settle(self, items: list[Item], futures: list[asyncio.Future[Outcome]]) -> None:
        try:
            outcomes = await self._work(items)
        except Exception as error:
            for future in futures:
                if not future.done():
                    # One error each: a shared one would gather every waiter's traceback.
                    failure = BatchFailed(f"{type(error).__name__}: {error}")
                    future.set_exception(failure)
        else:
            for future, outcome in zip(futures, outcomes, strict=True):
                if not future.done():
                    future.set_result(outcome)


class BatchFailed(Exception):
    """The shared work raised; the message says what."""
