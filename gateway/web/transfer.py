"""Moving an object's bytes to a client, in constant memory."""

import asyncio
import os
import select
import socket
import time
from collections.abc import Callable, Mapping
from contextlib import aclosing
from functools import partial

import structlog
from aiohttp import web
from aiohttp.abc import AbstractStreamWriter

from gateway.storage.objects import ObjectReader, StoreError
from gateway.storage.threads import in_thread
from gateway.web.stalls import room_in, stall_limit, unsent, wait_for_room, wait_until_sent

# Bytes that have to pass through Python are read in blocks of what the client takes in a moment.
_MOMENT_SECONDS = 0.1
_SMALLEST_BLOCK, _LARGEST_BLOCK = 64 * 2**10, 2 * 2**20
# With this much, the next block is read without a turn of the loop to wait for more.
_PLENTY_OF_ROOM = 512 * 2**10
# A connection's TLS buffer grows to its largest write, and never shrinks.
_ENCRYPTED_WRITE = 96 * 2**10
# How much one turn in a thread sends, and how long it waits, before others get the thread.
_TURN_BYTES = 32 * 2**20
_TURN_WAIT_MS = 2

OnSent = Callable[[range], None]
"""Told which bytes were sent, once the transfer is over for whatever reason."""

log = structlog.get_logger()


class Transfer(web.StreamResponse):
    """A response that streams an open object, and closes it."""

    def __init__(
        self,
        reader: ObjectReader,
        wanted: range,
        *,
        status: int,
        headers: Mapping[str, str],
        stall: float,
        on_sent: OnSent,
    ) -> None:
        super().__init__(status=status, headers=headers)
        self._reader = reader
        self._wanted = wanted
        self._stall = stall
        self._on_sent = on_sent
        self._position = wanted.start

    async def prepare(self, request: web.BaseRequest) -> AbstractStreamWriter | None:
        async with aclosing(self._reader):
            writer = await super().prepare(request)
            transport = request.transport
            if transport is None:
                raise ConnectionResetError
            try:
                await self._send(transport)
            except (OSError, StoreError) as error:
                if not isinstance(error, ConnectionError | TimeoutError):
                    log.error(
                        "transfer.failed",
                        request_id=self.headers.get("X-Request-Id"),
                        cause=str(error),
                    )
                # The status has left already; only a cut connection can say that it was wrong.
                transport.abort()
                raise ConnectionResetError from error
            finally:
                self._on_sent(range(self._wanted.start, self._position))
            return writer

    async def _send(self, transport: asyncio.Transport) -> None:
        if transport.is_closing():
            raise ConnectionResetError
        file = self._reader.fileno()
        # Bytes may bypass the transport only if it neither encrypts nor still holds earlier ones.
        is_encrypted = transport.get_extra_info("sslcontext") is not None
        if is_encrypted or transport.get_write_buffer_size():
            file = None
        # A copy of the descriptor stays this connection's even if the transport closes its own.
        with socket.socket(fileno=os.dup(transport.get_extra_info("socket").fileno())) as client:
            async with stall_limit(client, self._stall, self._written):
                if file is None:
                    await self._copy(client, is_encrypted=is_encrypted)
                else:
                    await self._sendfile(file, client)
                await wait_until_sent(client)

    def _written(self) -> int:
        return self._position - self._wanted.start

    async def _copy(self, client: socket.socket, *, is_encrypted: bool) -> None:
        """A block is read only when the kernel can take it, so none waits in this process."""
        began = time.monotonic()
        while left := self._wanted.stop - self._position:
            size = block_size(self._written() - unsent(client), time.monotonic() - began)
            await wait_until_sent(client, leaving=size)
            if room_in(client) < min(size, _PLENTY_OF_ROOM):
                await wait_for_room(client)
            size = min(size, max(room_in(client), _SMALLEST_BLOCK), left)
            await self._copy_block(size, _ENCRYPTED_WRITE if is_encrypted else size)
        # The transport passes on the last block as this turn of the loop ends.
        await asyncio.sleep(0)

    async def _copy_block(self, size: int, largest_write: int) -> None:
        block = memoryview(await self._reader.read(size))
        if not block:
            raise StoreError("the object is shorter than its blob")
        for start in range(0, len(block), largest_write):
            piece = block[start : start + largest_write]
            self._position += len(piece)
            await self.write(piece)

    async def _sendfile(self, file: int, client: socket.socket) -> None:
        """uvloop has no `sendfile`, and asyncio's reads the disk on the loop; so, a thread."""
        send, end = partial(_send_some, client.fileno(), file), self._wanted.stop
        while self._position < end:
            self._position = await in_thread(send, self._position, end)
            if self._position < end:
                await wait_for_room(client)


def block_size(taken: int, seconds: float) -> int:
    """How much to read at once for a client that has taken this many bytes in this time.

    A fast client then costs few turns in a thread, and a slow one pins little, in the kernel too.
    """
    in_a_moment = int(taken * _MOMENT_SECONDS / max(seconds, _MOMENT_SECONDS))
    return min(max(in_a_moment, _SMALLEST_BLOCK), _LARGEST_BLOCK)


def _send_some(client: int, file: int, position: int, end: int) -> int:
    """Send while the client keeps up, and return the new position."""
    end = min(end, position + _TURN_BYTES)
    room = select.poll()
    room.register(client, select.POLLOUT)
    while position < end and room.poll(_TURN_WAIT_MS):
        try:
            sent = os.sendfile(client, file, position, end - position)
        except BlockingIOError:
            break
        if not sent:
            raise StoreError("the object is shorter than its blob")
        position += sent
    return position
