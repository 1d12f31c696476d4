"""Letting go of connections: those that read nothing, and all of them at shutdown."""

import asyncio
import socket
import sys
from contextlib import suppress

from aiohttp import web

_LOOK_SECONDS = 0.05
# For a request that was cut to note what it sent, and to discard what it received.
_TIDY_SECONDS = 5


def drop_stalled_readers(listener: socket.socket, seconds: float) -> None:
    """aiohttp would hold an answer for ever for a client that stays connected and never reads."""
    if sys.platform == "linux":
        milliseconds = min(int(seconds * 1000), 2**31 - 1)
        # Each accepted connection inherits it.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, milliseconds)


async def drain(server: web.Server, seconds: float) -> None:
    """Let the requests under way finish, and cut those that outlast the deadline.

    aiohttp's own shutdown stops reading at once, so no upload could finish, and gives a download
    twice its timeout. It has no public way to ask what a connection is doing.
    """
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            while [each for each in server.connections if _wind_down(each)]:  # noqa: ASYNC110
                await asyncio.sleep(_LOOK_SECONDS)
    if tasks := [each._task_handler for each in server.connections if each._task_handler]:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks, timeout=_TIDY_SECONDS)


def _wind_down(connection: web.RequestHandler) -> bool:
    """Take no further request from it. True while one is under way."""
    if not connection._request_in_progress:
        connection.force_close()
        return False
    request = connection._current_request
    if request is None or request.content.is_eof():
        connection.close()
    return True
