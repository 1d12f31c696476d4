"""SIGTERM: transfers may finish until the deadline, and counters reach the database."""

import asyncio
from contextlib import suppress

import pytest

from tests.faults.workload import until
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.programs import is_listening
from tests.support.site import Caller
from tests.support.wire import next_status, raw_request

pytestmark = only_on("sqlite")

# More than the kernel buffers, so a download is still under way when the signal comes.
CONTENT = bytes(32 * 2**20)
DOWNLOAD = "/v1/products/free/downloads/1/large"
UPLOAD = "/v1/admin/products/free/releases/1/files/late"
ANNOUNCED = {"Content-Length": 4, "Expect": "100-continue"}


async def customer_of(site):
    await site.product("free")
    (await site.admin.upload("free", "1", "large", CONTENT)).expect(201)
    return await site.member()


async def terminate(site):
    site.server.process.terminate()
    await until(lambda: not is_listening(int(site.host.rpartition(":")[2])))


async def exit_code(site):
    return await asyncio.to_thread(site.server.process.wait, 30)


async def usage(site):
    [row] = await site.admin.items("/v1/admin/usage")
    return row


@pytest.mark.parametrize("workers", ["1", "2"])
async def test_transfers_finish_and_are_counted(backend, start, workers):
    async with served_site(backend | {"shutdown_seconds": 200}, "--workers", workers) as site:
        user = await customer_of(site)
        async with (
            raw_request(user, "GET", DOWNLOAD) as (download, _),
            raw_request(site.admin, "PUT", UPLOAD, ANNOUNCED) as (upload, body),
            asyncio.timeout(30),
        ):
            assert (await next_status(download), await next_status(upload)) == (200, 100)
            # The counters' writer pauses after this one, so only a flush can save the next.
            (await user.get(DOWNLOAD)).expect(200)
            await terminate(site)

            body.write(b"late")
            assert await next_status(upload) == 201
            assert await download.readexactly(len(CONTENT)) == CONTENT
            # Idle connections are still open, and must not hold it until the deadline.
            assert await exit_code(site) == 0

    after = await start()
    row = await usage(after)
    assert (row["downloads"], row["bytes"]) == (2, 2 * len(CONTENT))
    late = await Caller(after, user.authorization).get("/v1/products/free/downloads/1/late")
    assert late.body == b"late"


async def test_transfers_are_cut_at_the_deadline(backend, start):
    async with served_site(backend | {"shutdown_seconds": 0.5}) as site:
        user = await customer_of(site)
        async with (
            raw_request(user, "GET", DOWNLOAD) as (download, _),
            raw_request(site.admin, "PUT", UPLOAD, ANNOUNCED) as (upload, _),
        ):
            assert (await next_status(download), await next_status(upload)) == (200, 100)
            await terminate(site)

            assert await exit_code(site) == 0
            with suppress(ConnectionResetError):
                assert len(await download.read()) < len(CONTENT)

    after = await start()
    assert 0 < (await usage(after))["bytes"] < len(CONTENT)
    (await after.admin.get("/v1/products/free/downloads/1/late")).expect(404)
