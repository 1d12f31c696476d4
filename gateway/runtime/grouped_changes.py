"""Small changes that wait together share one revision and one commit."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

from gateway.runtime.instance import Instance
from gateway.storage.batching import Batcher
from gateway.storage.database import Change, batched

# A revoke may have to wait for a whole group.
_LARGEST_GROUP = 16

Result = TypeVar("Result")
_Work = Callable[[Change], Awaitable[Any]]


class _Done(NamedTuple):
    result: object
    events: Sequence[object]
    afterwards: Sequence[Callable[[], Awaitable[object]]]


class GroupedChanges:
    """Runs each work, and then its listeners, in turn. One that raises undoes only itself.

    The cache learns of none of them until all have committed. So this is only for work that
    changes nothing by which another caller is judged.
    """

    def __init__(self, instance: Instance) -> None:
        self._db = instance.db
        self._waiting: Batcher[_Work, _Done | Exception] = Batcher(self._run_all)

    async def run(self, work: Callable[[Change], Awaitable[Result]]) -> Result:
        """Returns what the work does, once that has been committed."""
        outcome = await self._waiting.submit(work)
        if isinstance(outcome, Exception):
            raise outcome
        for step in outcome.afterwards:
            await step()
        return cast(Result, outcome.result)

    async def aclose(self) -> None:
        await self._waiting.drain()

    async def _run_all(self, works: list[_Work]) -> list[_Done | Exception]:
        outcomes: list[_Done | Exception] = []
        for group in batched(works, _LARGEST_GROUP):
            try:
                outcomes += await self._run_group(group)
            except Exception as error:
                outcomes += [error] * len(group)
        return outcomes

    async def _run_group(self, works: Sequence[_Work]) -> Sequence[_Done | Exception]:
        async with self._db.change() as change:
            if len(works) == 1:
                outcomes: list[_Done | Exception] = [await _do(works[0], change)]
            else:
                await change.set_savepoint()
                outcomes = [await _do_or_undo(work, change) for work in works]
            change.before_commit, change.afterwards = [], []
            change.events = [
                event for done in outcomes if isinstance(done, _Done) for event in done.events
            ]
        return outcomes


async def _do(work: _Work, change: Change) -> _Done:
    """Listeners hear of this work alone, so that they are told the right actor."""
    change.events, change.before_commit, change.afterwards = [], [], []
    result = await work(change)
    for step in change.before_commit:
        await step()
    return _Done(result, change.events, change.afterwards)


async def _do_or_undo(work: _Work, change: Change) -> _Done | Exception:
    try:
        done = await _do(work, change)
        await change.set_savepoint()
    except Exception as error:
        await change.return_to_savepoint()
        return error
    return done
