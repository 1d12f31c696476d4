"""A vendor's and its customers' use of every route and every job."""

from contextlib import contextmanager
from unittest.mock import patch

from gateway.app import JOBS
from gateway.guard.guard import Guard
from gateway.jobs import run_if_due
from tests.scans.walk import (
    billing,
    catalog,
    licenses,
    mirroring,
    notices,
    people,
    reading,
    selling,
    webhooks,
)
from tests.scans.walk.world import furnished


async def walk(site, stripe, mailbox):
    """Returns the method and the path of each route whose handler has succeeded."""
    with _routes_that_succeed() as used:
        world = await furnished(site, stripe, mailbox)
        await reading.read_everything(world)
        for part in (webhooks, notices, licenses, catalog, mirroring, selling, people, billing):
            await part.change_everything(world)
    await site.instance.flush_counters()
    # Twice, since what the first round lets go of is removed only after a grace period.
    for _ in range(2):
        site.clock.advance(days=100)
        for job in site.app[JOBS]:
            await run_if_due(site.instance, job)
    return used


@contextmanager
def _routes_that_succeed():
    used, dispatch = set(), Guard._dispatch

    async def noting(guard, call):
        answer = await dispatch(guard, call)
        if answer.status < 400:
            used.add((guard.route.method, guard.route.path))
        return answer

    with patch.object(Guard, "_dispatch", noting):
        yield used
