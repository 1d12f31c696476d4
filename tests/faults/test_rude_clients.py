"""Clients that stall or hang up leave no file, socket, task or memory behind."""

import asyncio
import socket
import struct
from contextlib import ExitStack, contextmanager

from tests.faults.processes import memory, open_files
from tests.faults.workload import Workload, until
from tests.support.local import stored_files, stored_under
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.site import Image, digest

pytestmark = only_on("sqlite")

IMPATIENT = {"stall_seconds": 1, "keepalive_seconds": 1}
# More than the kernel buffers for a client that does not read.
LAYER = bytes(16 * 2**20)
IMAGE = Image.of(LAYER, annotations={"padding": "x" * 3 * 2**20})


def unfinished_requests(site):
    def head(line, *fields):
        usual = ["Host: localhost", f"Authorization: {site.admin.authorization}"]
        return "\r\n".join([f"{line} HTTP/1.1", *usual, *fields, "", ""]).encode()

    push, sized = f"POST /v2/pro/blobs/uploads/?digest={digest(b'x')}", "Content-Length: 900000"
    return {
        "silence": b"",
        "headers": head("GET /v2/")[:-5],
        "second request": head("GET /v2/") + b"GET /v2",
        "JSON": head("POST /v1/admin/products", sized) + b"{",
        "blob": head(push, sized) + bytes(20_000),
        "chunks": head(push, "Transfer-Encoding: chunked") + b"ffff\r\nabc",
        "file": head("PUT /v1/admin/products/pro/releases/3/files/a", sized) + bytes(20_000),
        "download": head(f"GET /v2/pro/blobs/{digest(LAYER)}"),
        "manifests": head("GET /v2/pro/manifests/large") * 3,
    }


@contextmanager
def connection(site, request, *, reset):
    """Sends these bytes, and never reads."""
    with socket.socket() as client:
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", reset, 0))
        client.connect(("127.0.0.1", int(site.host.rpartition(":")[2])))
        client.sendall(request)
        yield


async def hang_up(site, chance):
    for request in unfinished_requests(site).values():
        with connection(site, request, reset=chance.random() < 0.5):
            await asyncio.sleep(chance.uniform(0, 0.03))


async def test_hanging_up_leaves_no_task(start, chance):
    site = await start(**IMPATIENT)
    await site.product("pro")
    tasks = asyncio.all_tasks()
    await site.admin.push("pro", "large", IMAGE)
    stored = stored_files(site)

    for _ in range(3):
        await hang_up(site, chance)

    await until(lambda: asyncio.all_tasks() <= tasks)
    assert stored_files(site) == stored


async def test_stalling_leaves_no_file_socket_or_memory(backend, seed, chance):
    async with served_site(backend | IMPATIENT) as site:
        workload, pid = await Workload.open(site, seed), site.server.process.pid
        await site.admin.push("pro", "large", IMAGE)
        files, polite = open_files(pid), workload.client()
        await hang_up(site, chance)
        warm = memory(pid, "VmRSS")

        with ExitStack() as stalled:
            for request in [*unfinished_requests(site).values()] * 2:
                stalled.enter_context(connection(site, request, reset=True))
            for _ in range(10):
                await hang_up(site, chance)
                await workload.deny(polite)
            await workload.entitle(polite)
            # The clients are still connected, so it is the server that must let go.
            await until(lambda: open_files(pid) <= files)

        assert memory(pid, "VmRSS") < warm + 48 * 2**20
        assert len(stored_under(backend["data_dir"])) == len(
            [*workload.image.blobs, *IMAGE.blobs, "app.zip"]
        )
        assert "request.failed" not in site.server.log
        await workload.check()
        await site.admin.pull("pro", "large", IMAGE)
