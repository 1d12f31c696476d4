"""Running the syncs that are due, in the background of a worker."""

import asyncio
from collections.abc import Iterable, Mapping
from typing import ClassVar

import structlog

from gateway.outbound.client import HttpClient
from gateway.runtime.context import system_context
from gateway.runtime.instance import Instance
from registry.mirror.leases import Lease, LeaseLost, take_lease
from registry.mirror.locations import Kind
from registry.mirror.sources import Surveyor
from registry.mirror.syncing import SyncRun

SURFACE = "mirror"

_AT_ONCE = 3
_REPORT_SECONDS = 0.5

log = structlog.get_logger()


class Runner:
    """A worker's syncs. A subclass says how each kind of upstream is surveyed."""

    surveyors: ClassVar[Mapping[Kind, Surveyor]]

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        # Services close in reverse order, and the client has to outlast the syncs.
        instance.service(HttpClient)
        self._tasks: set[asyncio.Task[None]] = set()
        self._starting = asyncio.Lock()

    async def start(self, due: Iterable[str]) -> None:
        """Begin to sync as many of these upstreams as there is room for, and do not wait."""
        async with self._starting:
            for upstream_id in due:
                if len(self._tasks) >= _AT_ONCE:
                    return
                # Each sync has a context of its own, since a change refreshes that.
                context = await system_context(self._instance, SURFACE)
                if lease := await take_lease(context, upstream_id):
                    task = asyncio.create_task(self._run(lease))
                    self._tasks.add(task)
                    task.add_done_callback(self._tasks.discard)

    async def aclose(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _run(self, lease: Lease) -> None:
        sync = SyncRun(lease, self.surveyors[Kind(lease.upstream["kind"])])
        work = asyncio.create_task(sync.run())
        try:
            while not (await asyncio.wait([work], timeout=_REPORT_SECONDS))[0]:
                await _report(lease, sync)
            await work
        except LeaseLost:
            await _stop(work)
        except asyncio.CancelledError:
            # It is still due, so another replica or the next start goes on at once.
            await _stop(work)
            await lease.end()
            raise
        except Exception:
            log.exception("mirror.unrecorded", upstream=lease.upstream["id"])


async def _report(lease: Lease, sync: SyncRun) -> None:
    """Renew the lease, and write down the progress. The sync outlasts a short outage."""
    try:
        await lease.renew(progress=sync.progress.model_dump())
    except LeaseLost:
        raise
    except Exception:
        log.warning("mirror.lease_failed", exc_info=True)


async def _stop(work: asyncio.Task[None]) -> None:
    work.cancel()
    await asyncio.gather(work, return_exceptions=True)
