"""Telling a client that reads slowly from one that has stopped.

A server never sees a client read. It sees buffers fill, the client's own and those of any proxy,
and they take more only once much of them is empty. nginx's hold megabytes, so behind it a slow
reader looks silent for minutes. A client is therefore given the time to read what it has taken.
"""

import asyncio
import fcntl
import select
import socket
import sys
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager

# What the slowest client reads within the stall limit: 2.2 kB a second, at the default.
_SLOWEST_BYTES = 128 * 2**10
# The most that a client is given time for. It is the size to which Linux lets a send buffer grow.
_BUFFERED_BYTES = 4 * 2**20
_LOOKS_PER_LIMIT = 4
# From linux/sockios.h: how many bytes are in a socket's queue, and how many of them are unsent.
_SIOCOUTQ = 0x5411
_SIOCOUTQNSD = 0x894B


def drop_stalled_readers(listener: socket.socket, seconds: float) -> None:
    """Have the kernel drop a client that stays connected and never reads its answer.

    This is for answers that are written at once. A download has `stall_limit` instead.
    """
    if sys.platform == "linux":
        milliseconds = min(int(seconds * 1000), 2**31 - 1)
        # Each accepted connection inherits it.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, milliseconds)


class Allowance:
    """Until when a client may take nothing more of a download."""

    def __init__(self, stall: float, now: float) -> None:
        self._stall = stall
        self._taken = 0
        # When the slowest client would have read all that this one has taken.
        self._read_by = now

    def has_run_out(self, now: float, taken: int, *, is_full: bool) -> bool:
        """Note how many bytes the client has taken in all, and say whether it has stalled.

        While its socket is not full, the delay is the store's and does not count.
        """
        more = max(0, taken - self._taken)
        if is_full and not more:
            return now > self._read_by + self._stall
        rate = _SLOWEST_BYTES / self._stall
        self._taken += more
        self._read_by = min(max(self._read_by, now) + more / rate, now + _BUFFERED_BYTES / rate)
        return False


@asynccontextmanager
async def stall_limit(
    client: socket.socket, seconds: float, written: Callable[[], int]
) -> AsyncIterator[None]:
    """Raise `TimeoutError` in the block if the client stops taking the bytes that it writes."""
    loop = asyncio.get_running_loop()
    allowance = Allowance(seconds, loop.time())
    timer: asyncio.TimerHandle

    def look() -> None:
        nonlocal timer
        taken = written() - unsent(client)
        if allowance.has_run_out(loop.time(), taken, is_full=not _events(client)):
            limit.reschedule(loop.time())
        else:
            timer = loop.call_later(seconds / _LOOKS_PER_LIMIT, look)

    with _tcp_option(client, "TCP_USER_TIMEOUT", 0):
        async with asyncio.timeout(None) as limit:
            timer = loop.call_later(seconds / _LOOKS_PER_LIMIT, look)
            try:
                yield
            finally:
                timer.cancel()


async def wait_for_room(client: socket.socket) -> None:
    loop = asyncio.get_running_loop()
    ready = asyncio.Event()
    loop.add_writer(client.fileno(), ready.set)
    try:
        await ready.wait()
    finally:
        loop.remove_writer(client.fileno())


def room_in(client: socket.socket) -> int:
    """About how many bytes the kernel would take at once. 0 where it does not say."""
    queued = _queue_size(client, _SIOCOUTQ)
    if queued is None:
        return 0
    # The buffer also holds the kernel's own records of what is in it.
    return client.getsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF) * 7 // 8 - queued


async def wait_until_sent(client: socket.socket, leaving: int = 0) -> None:
    """Wait until the kernel has at most `leaving` bytes left to send, or the client has gone.

    Left alone with the last megabytes of a download, the kernel would give up on a slow client.
    """
    while unsent(client) > leaving and not _events(client) & select.POLLHUP:
        # With this, the socket has room only when no more than that is unsent.
        with _tcp_option(client, "TCP_NOTSENT_LOWAT", leaving + 1):
            await wait_for_room(client)


def _events(client: socket.socket) -> int:
    """What `poll` says about writing. It is 0 while the socket is open and has no room."""
    poll = select.poll()
    poll.register(client, select.POLLOUT)
    return dict(poll.poll(0)).get(client.fileno(), 0)


def unsent(client: socket.socket) -> int:
    """Where the kernel does not say, all that was written counts as taken."""
    return _queue_size(client, _SIOCOUTQNSD) or 0


def _queue_size(client: socket.socket, request: int) -> int | None:
    """Ask Linux about a socket's queue. None elsewhere."""
    if sys.platform != "linux":
        return None
    try:
        return int.from_bytes(fcntl.ioctl(client, request, bytes(4)), sys.byteorder)
    except OSError:
        # A sandbox that imitates Linux may lack the call.
        return None


@contextmanager
def _tcp_option(client: socket.socket, name: str, value: int) -> Iterator[None]:
    """Set one of Linux's options for the length of the block."""
    if sys.platform != "linux":
        yield
        return
    option = socket.IPPROTO_TCP, getattr(socket, name)
    before = client.getsockopt(*option)
    client.setsockopt(*option, value)
    try:
        yield
    finally:
        client.setsockopt(*option, before)
