"""A worker's memory must follow neither the size of a blob nor the number of slow readers."""

import asyncio
import resource
import socket
from collections.abc import Mapping
from contextlib import ExitStack

from benchmarks import servers, transfers
from benchmarks.report import Report, Target, megabytes
from benchmarks.scenario import BenchmarkError, Options, Scenario
from tests.support.s3 import S3Server
from tests.support.site import Caller

_READERS = 1_000
_SLOW_MEBIBYTES = 64
_SIP_BYTES = 16 * 2**10

Settings = Mapping[str, object]


async def measure(options: Options) -> Report:
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    seconds = options.runs * options.seconds
    large = {"disk": await _round_trip({}, options.mebibytes)}
    slow = {"disk": await _slow_downloads({}, seconds)}
    # A server for each, since rclone is slow to recover from holding a large upload in memory.
    with S3Server() as s3:
        large["S3"] = await _round_trip(s3.settings(), options.mebibytes)
    with S3Server() as s3:
        slow["S3"] = await _slow_downloads(s3.settings(), seconds)
    moved = f"{options.mebibytes:,} MiB pushed and pulled"
    read = f"{_READERS:,} slow downloads"
    rows = [
        {"Store": store, moved: megabytes(large[store]), read: megabytes(slow[store])}
        for store in large
    ]
    targets = [
        Target(
            f"{work}: under {limit} MB", {k: v / 1e6 for k, v in peaks.items()}, "{:.0f}", 0, limit
        )
        for work, peaks, limit in [(moved, large, 150), (read, slow, 300)]
    ]
    return Report(rows, targets)


async def _round_trip(settings: Settings, mebibytes: int) -> int:
    # A new worker each time, because the peak covers the whole life of a process.
    # rclone writes an upload out only once it has all the parts, which can outlast the usual limit.
    async with servers.tollport("SQLite", stall_seconds=600, **settings) as server:
        customer = await transfers.buyer(server.site)
        published = await transfers.publish_blob(server.site.admin, transfers.generated(mebibytes))
        await transfers.pull(customer, *published)
        return server.peak_memory()


async def _slow_downloads(settings: Settings, seconds: int) -> int:
    async with servers.tollport("SQLite", **settings) as server:
        customer = await transfers.buyer(server.site)
        blocks = transfers.generated(_SLOW_MEBIBYTES)
        path, _ = await transfers.publish_file(server.site.admin, blocks)
        with ExitStack() as sockets:
            readers = [sockets.enter_context(socket.socket()) for _ in range(_READERS)]
            await asyncio.gather(*(_begin(reader, customer, path) for reader in readers))
            await asyncio.gather(*(_sip(reader, seconds) for reader in readers))
            return server.peak_memory()


async def _begin(reader: socket.socket, customer: Caller, path: str) -> None:
    loop = asyncio.get_running_loop()
    host, _, port = customer.site.host.partition(":")
    reader.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _SIP_BYTES)
    reader.setblocking(False)
    await loop.sock_connect(reader, (host, int(port)))
    head = f"GET {path} HTTP/1.1\r\nHost: {host}\r\nAuthorization: {customer.authorization}\r\n\r\n"
    await loop.sock_sendall(reader, head.encode())
    if not (begun := await loop.sock_recv(reader, _SIP_BYTES)).startswith(b"HTTP/1.1 200"):
        raise BenchmarkError(f"a slow download began with {begun[:40]!r}")


async def _sip(reader: socket.socket, seconds: int) -> None:
    for _ in range(seconds):
        await asyncio.sleep(1)
        if not await asyncio.get_running_loop().sock_recv(reader, _SIP_BYTES):
            raise BenchmarkError("a slow download was cut")


SCENARIO = Scenario("memory", measure, ("rclone",))
