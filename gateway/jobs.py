"""Background jobs. Every worker offers to run each; the database lets one have each turn."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import timedelta

import structlog
from sqlalchemy import select, update

from gateway.runtime.context import Context, system_context
from gateway.runtime.instance import Instance
from gateway.settings import Settings
from gateway.storage.tables import job_runs

_LOOK_SECONDS = 15

log = structlog.get_logger()


@dataclass(frozen=True)
class Job:
    """`run` must be safe beside another run of itself: a slow one may outlast its turn."""

    name: str
    every: timedelta | Callable[[Settings], timedelta]
    """Zero turns it off."""
    run: Callable[[Context], Awaitable[object]]
    at_once: bool = True
    """Whether a new instance runs it straight away, or only after the first interval."""

    def interval(self, settings: Settings) -> timedelta:
        return self.every(settings) if callable(self.every) else self.every


async def run_forever(instance: Instance, job: Job) -> None:
    while (interval := job.interval(instance.settings)) and not _is_cancelled():
        await asyncio.sleep(min(_LOOK_SECONDS, interval.total_seconds()))
        try:
            # In a task of its own, since a failed `TaskGroup` can leave its task marked cancelled.
            await asyncio.create_task(run_if_due(instance, job))
        except Exception:
            log.exception("job.failed", job=job.name)


def _is_cancelled() -> bool:
    """A run may swallow its cancellation, or fail in its clean-up. Shutdown must still end it."""
    task = asyncio.current_task()
    return task is not None and task.cancelling() > 0


async def run_if_due(instance: Instance, job: Job) -> bool:
    if not await _take_turn(instance, job):
        return False
    await job.run(await system_context(instance, "job"))
    return True


async def _take_turn(instance: Instance, job: Job) -> bool:
    now, row = instance.clock(), job_runs.c.name == job.name
    due_at = await instance.db.scalar(select(job_runs.c.due_at).where(row))
    if due_at is not None and due_at > now:
        return False
    later = now + job.interval(instance.settings)
    async with instance.db.transaction() as tx:
        first = tx.upsert(job_runs).values(name=job.name, due_at=now if job.at_once else later)
        await tx.execute(first.on_conflict_do_nothing())
        turn = update(job_runs).where(row, job_runs.c.due_at <= now)
        return bool(await tx.execute(turn.values(due_at=later)))
