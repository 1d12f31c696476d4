"""From S3 or under TLS, bytes pass through Python in blocks that the socket has room for."""

import asyncio
import socket
from types import SimpleNamespace

import pytest

from gateway.storage.disk import DiskReader
from gateway.web import transfer
from gateway.web.stalls import unsent
from tests.support.marks import only_on
from tests.support.wire import eventually, next_status, raw_request

KIB, MIB = 2**10, 2**20
PATH = "/v1/products/free/downloads/1/large"


@pytest.fixture
async def download(site, monkeypatch):
    """Notes the transport of a download, and the size of each block that is read for it."""
    await site.product("free")
    (await site.admin.upload("free", "1", "large", bytes(16 * MIB))).expect(201)
    seen = SimpleNamespace(blocks=[], transport=None, send_buffer=None)
    read, send = DiskReader.read, transfer.Transfer._send

    def noting_read(self, limit):
        seen.blocks.append(limit)
        return read(self, limit)

    def noting_send(self, transport):
        seen.transport = transport
        endpoint = transport.get_extra_info("socket")
        # Linux doubles it.
        endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, seen.send_buffer // 2)
        return send(self, transport)

    monkeypatch.setattr(DiskReader, "fileno", lambda _: None)
    monkeypatch.setattr(DiskReader, "read", noting_read)
    monkeypatch.setattr(transfer.Transfer, "_send", noting_send)
    return seen


async def until_stuck(download):
    async def is_stuck():
        before = len(download.blocks)
        await asyncio.sleep(0.1)
        return len(download.blocks) == before

    await eventually(is_stuck, "the buffers to fill")


@only_on("sqlite")
async def test_a_socket_with_room_gets_large_blocks(site, download, monkeypatch):
    monkeypatch.setattr(transfer, "_MOMENT_SECONDS", 3600)
    download.send_buffer = 400 * KIB

    assert (await site.admin.get(PATH)).body == bytes(16 * MIB)

    assert 256 * KIB < max(download.blocks) <= 400 * KIB


@only_on("sqlite")
@pytest.mark.parametrize("send_buffer", [32 * KIB, 400 * KIB])
async def test_a_client_that_stops_reading_pins_a_small_block_at_most(site, download, send_buffer):
    download.send_buffer = send_buffer

    async with raw_request(site.admin, "GET", PATH) as (answer, _):
        assert await next_status(answer) == 200
        await until_stuck(download)

        assert sum(download.blocks) < 16 * MIB
        assert download.transport.get_write_buffer_size() <= 64 * KIB


@only_on("sqlite")
async def test_nor_does_a_slow_client_fill_the_kernel(site, download, monkeypatch):
    """A thousand full buffers would use up the memory that Linux allows for TCP."""
    download.send_buffer = 400 * KIB
    monkeypatch.setattr(transfer, "_MOMENT_SECONDS", 1e-9)

    async with raw_request(site.admin, "GET", PATH) as (answer, _):
        assert await next_status(answer) == 200
        await until_stuck(download)

        assert 0 < unsent(download.transport.get_extra_info("socket")) <= 3 * 64 * KIB


@pytest.mark.parametrize(
    ("taken", "seconds", "size"),
    [
        (0, 0, 64 * KIB),
        (MIB, 0.001, MIB),
        (10 * MIB, 2, MIB // 2),
        (MIB, 60, 64 * KIB),
        (2**30, 1, 2 * MIB),
    ],
)
def test_a_block_is_what_the_client_takes_in_a_tenth_of_a_second(taken, seconds, size):
    assert transfer.block_size(taken, seconds) == size
