"""Commands that die by SIGKILL at a chosen step, each forked from one preloaded process."""

import asyncio
import itertools
import os
import signal
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from datetime import UTC, datetime

import pytest
from sqlalchemy import Engine, event, inspect

from gateway.app import open_instance
from gateway.runtime.context import system_context
from gateway.settings import Settings
from registry.upkeep.garbage import collect_garbage
from tests.support.forks import FORKS


async def collect(place):
    """So late that every grace period is over."""
    async with open_instance(
        Settings(**place), clock=lambda: datetime(2100, 1, 1, tzinfo=UTC)
    ) as instance:
        await collect_garbage(await system_context(instance, "cli"))


async def migrate(place):
    """Returns the tables, each with its indexes."""

    def schema(connection):
        found = inspect(connection).get_multi_indexes()
        return {table: {index["name"] for index in found[table]} for table in found}

    async with open_instance(Settings(**place)) as instance, instance.db.transaction() as tx:
        return await tx.connection.run_sync(schema)


async def count_steps(command, place):
    """Runs it to its end. A step is a statement or a commit."""
    return await _forked(command, place, None)


async def kill_at(step, command, place):
    with pytest.raises(BrokenProcessPool):
        await _forked(command, place, step)


async def _forked(*arguments):
    with ProcessPoolExecutor(1, FORKS) as pool:
        return await asyncio.wrap_future(pool.submit(_run, *arguments))


def _run(command, place, fatal_step):
    steps = itertools.count()

    def step(*_):
        if next(steps) == fatal_step:
            os.kill(os.getpid(), signal.SIGKILL)

    for moment in ("before_cursor_execute", "commit"):
        event.listen(Engine, moment, step)
    asyncio.run(command(place))
    return next(steps)
