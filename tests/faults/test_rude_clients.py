"""Clients that stall or hang up leave no file, socket, task or memory behind."""

import asyncio
import socket
import struct
import time
from contextlib import ExitStack, contextmanager

import pytest

from tests.faults.ledger import Ledger, until
from tests.faults.processes import memory, open_files
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.site import Image, digest

pytestmark = [
    only_on("sqlite"),
    pytest.mark.timeout(1200),
]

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


async def test_a_soak_leaves_no_file_socket_or_memory(backend, seed, chance, soak_seconds):
    async with served_site(backend | IMPATIENT) as site:
        ledger, pid = await Ledger.open(site, seed), site.server.process.pid
        await site.admin.push("pro", "large", IMAGE)
        files = open_files(pid)
        await hang_up(site, chance)
        warm, end = memory(pid, "VmRSS"), time.monotonic() + soak_seconds

        while time.monotonic() < end:
            with ExitStack() as stalled:
                for request in [*unfinished_requests(site).values()] * 2:
                    stalled.enter_context(connection(site, request, reset=True))
                for _ in range(10):
                    await hang_up(site, chance)
                    await ledger.deny(chance)
                await ledger.entitle(chance)
                # The clients are still connected, so it is the server that must let go.
                await until(lambda: open_files(pid) <= files)
            print(f"resident: {memory(pid, 'VmRSS') >> 20} MiB, from {warm >> 20}")

        assert memory(pid, "VmRSS") < warm + 48 * 2**20
        blobs = [path for path in (backend["data_dir"] / "blobs").rglob("*") if path.is_file()]
        assert len(blobs) == len([*ledger.image.blobs, *IMAGE.blobs, "app.zip"])
        assert "request.failed" not in site.server.log
        await ledger.check()
