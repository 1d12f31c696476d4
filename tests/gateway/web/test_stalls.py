"""A slow reader finishes its download, and one that has stopped is dropped."""

import asyncio
import http.client
import socket
import ssl
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from gateway.web.stalls import Allowance
from tests.support.marks import only_on
from tests.support.nginx import nginx, self_signed_certificate
from tests.support.processes import Server
from tests.support.site import Caller, Site
from tests.support.wire import eventually, next_status, raw_request

KIB, MIB = 2**10, 2**20
# The stall limit, which stands for the default minute.
MINUTE = 0.5
# Kernels can take all of the first at once. Of the second, so can they and nginx together.
SIZES = [3 * MIB, 6 * MIB, 16 * MIB]


def path(size):
    return f"/v1/products/free/downloads/1/{size}"


async def stock(site, sizes):
    await site.product("free")
    for size in sizes:
        (await site.admin.upload("free", "1", str(size), bytes(size))).expect(201)


def read_slowly(url, authorization, size, burst):
    """Read 400 KiB a "minute", which is 7 kB/s, for five of them. Then count the rest."""
    host = url.partition("://")[2]
    connection = http.client.HTTPConnection(host, timeout=60)
    if url.startswith("https"):
        connection = http.client.HTTPSConnection(host, context=ssl._create_unverified_context())
    with closing(connection):
        connection.connect()
        # Linux would grow this buffer after a burst, until it held the whole download.
        connection.sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 128 * KIB)
        connection.request("GET", path(size), headers={"Authorization": authorization})
        answer, began, received = connection.getresponse(), time.monotonic(), 0
        while received < 5 * 400 * KIB:
            block = answer.read(burst)
            assert block, f"{url} cut {size} bytes at {received}"
            received += len(block)
            time.sleep(max(0, began + received / (400 * KIB) * MINUTE - time.monotonic()))
        return received + len(answer.read())


async def all_finish(site, urls):
    """Steadily, and in bursts with long pauses, as curl's `--limit-rate` reads."""
    cases = [(url, size, burst) for url in urls for size in SIZES for burst in (16 * KIB, MIB)]
    with ThreadPoolExecutor(len(cases)) as threads:
        reads = [
            asyncio.wrap_future(threads.submit(read_slowly, url, site.admin.authorization, *rest))
            for url, *rest in cases
        ]
        assert await asyncio.gather(*reads) == [size for _, size, _ in cases]


@only_on("sqlite")
async def test_slow_readers_finish_with_and_without_nginx(site, backend, tmp_path):
    await stock(site, SIZES)
    with (
        Server(backend | {"stall_seconds": MINUTE}) as server,
        nginx(tmp_path, [server.url.removeprefix("http://")], minute=MINUTE) as url,
    ):
        await all_finish(site, [server.url, url])


@only_on("sqlite")
async def test_slow_readers_finish_over_tls(site, backend, tmp_path):
    """Here the bytes pass through Python, as do those from S3."""
    await stock(site, SIZES)
    certificate = self_signed_certificate(tmp_path)
    tls = {"tls_cert": certificate, "tls_key": certificate.with_suffix(".key")}
    with Server(backend | tls | {"stall_seconds": MINUTE}) as server:
        await all_finish(site, [server.url])


@only_on("sqlite")
async def test_a_reader_that_stops_is_dropped_behind_nginx(site, start, tmp_path):
    size = 32 * MIB
    await stock(site, [size])
    customer, impatient = await site.member(), await start(stall_seconds=0.02)

    # With its real timeouts, so it is not nginx that gives up.
    with nginx(tmp_path, [impatient.host]) as url:
        reader = Caller(Site(site.session, url, None), customer.authorization)
        async with raw_request(reader, "GET", path(size)) as (download, _):
            assert await next_status(download) == 200
            await eventually(lambda: site.admin.items("/v1/admin/usage"), "the download to end")
            assert len(await download.read()) < size


@only_on("sqlite")
async def test_hanging_up_on_the_last_bytes_ends_the_download(site):
    await stock(site, [2 * MIB])
    async with raw_request(await site.member(), "GET", path(2 * MIB)) as (download, _):
        assert await next_status(download) == 200
        await asyncio.sleep(0.1)

    await eventually(lambda: site.admin.items("/v1/admin/usage"), "the download to end")


@pytest.mark.parametrize(
    ("taken", "minutes"), [(0, 1), (128 * KIB, 2), (MIB, 9), (4 * MIB, 33), (2**40, 33)]
)
def test_a_client_has_the_time_to_read_what_buffers_can_hold(taken, minutes):
    allowance = Allowance(60, now=0)

    assert not allowance.has_run_out(0, taken, is_full=True)
    assert not allowance.has_run_out(minutes * 60 - 1, taken, is_full=True)
    assert allowance.has_run_out(minutes * 60 + 1, taken, is_full=True)


def test_waiting_for_the_store_does_not_count_against_the_client():
    allowance = Allowance(60, now=0)

    assert not allowance.has_run_out(1000, 0, is_full=False)
    assert not allowance.has_run_out(1059, 0, is_full=True)
