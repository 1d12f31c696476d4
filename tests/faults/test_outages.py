"""PostgreSQL and S3 hang under load: 503s while the client still waits, then recovery."""

import asyncio

import asyncpg
import pytest
from structlog.testing import capture_logs

from gateway.settings import Settings
from tests.faults.processes import hung
from tests.faults.workload import PATIENCE, Workload, until
from tests.support.local import local_site
from tests.support.marks import only_on
from tests.support.postgres import Postgres
from tests.support.s3 import S3Server
from tests.support.site import digest
from tests.support.wire import eventually


@pytest.fixture(autouse=True)
def _no_tracebacks():
    """Unconfigured, structlog takes seconds to draw each one, on the server's own event loop."""
    with capture_logs():
        yield


@pytest.fixture(scope="module")
def server():
    """Not the one that other tests share."""
    with Postgres() as server:
        yield server


@pytest.fixture
async def workload(server, tmp_path, clock, seed):
    url = server.url(server.create_database())
    settings = Settings(data_dir=tmp_path, database_url=url, denials_per_minute=10**6)
    async with local_site(settings, clock) as site:
        yield await Workload.open(site, seed)


async def test_postgresql_hangs_under_load(server, workload):
    site = workload.site
    blocker = await asyncpg.connect(site.settings.database)

    async def a_denial_and_a_write_are_blocked():
        return await blocker.fetchval("SELECT count(*) FROM pg_locks WHERE NOT granted") >= 2

    async with workload.running():
        await workload.each_step_adds_to(workload.done)
        # So that the hang finds requests that are past the guard, and others queued behind them.
        await blocker.execute("BEGIN; LOCK audit")
        queued = [
            site.admin.post("/v1/admin/tenants", {"slug": slug, "name": slug}, timeout=PATIENCE)
            for slug in "abcdefgh"
        ]
        answers = asyncio.gather(*queued, return_exceptions=True)
        await eventually(a_denial_and_a_write_are_blocked, "requests to reach the lock")
        with hung(server.pid):
            blocker.terminate()
            # A sale or a revoke is repeated until it gets through, so that step may not end.
            await workload.each_step_adds_to(workload.refused, but=workload.entitle)
            assert [answer.status for answer in await answers] == [503] * len(queued)
        await workload.each_step_adds_to(workload.done)

    assert not workload.cut
    await workload.check()


@only_on("sqlite")
async def test_s3_stalls(start, monkeypatch, seed):
    with S3Server() as s3:
        site = await start(storage_url=f"s3://{s3.use(monkeypatch)}", stall_seconds=1)
        workload = await Workload.open(site, seed)
        layer = f"/v2/pro/blobs/{digest(workload.image.blobs[0])}"

        async with workload.running():
            await workload.each_step_adds_to(workload.done)
            with hung(s3.process.pid):
                (await workload.customer.get(layer, timeout=PATIENCE)).expect(503)
                await until(lambda: {"push", "upload"} <= set(workload.refused))
            await workload.each_step_adds_to(workload.done)

        # What needs no bytes went on meanwhile.
        assert not {"entitle", "deny", "read"} & set(workload.refused)
        assert not workload.cut
        await workload.check()
