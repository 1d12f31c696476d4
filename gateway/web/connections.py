"""Letting go of connections at shutdown."""

import asyncio
from contextlib import suppress

from aiohttp import web

_LOOK_SECONDS = 0.05
# For a client that has just connected to send its request. It could not know that this would stop.
_FIRST_REQUEST_SECONDS = 2
# For a request that was cut to note what it sent, and to discard what it received.
_TIDY_SECONDS = 5


async def drain(server: web.Server, seconds: float) -> None:
    """Let the requests under way finish, and cut those that outlast the deadline.

    aiohttp's own shutdown stops reading at once, so no upload could finish, and gives a download
    twice its timeout. It has no public way to ask what a connection is doing.
    """
    loop = asyncio.get_running_loop()
    newcomers_until = loop.time() + _FIRST_REQUEST_SECONDS
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            while True:
                # First, since a connection that was accepted a moment ago is not listed yet.
                await asyncio.sleep(_LOOK_SECONDS)
                spare_new = loop.time() < newcomers_until
                if not [each for each in server.connections if _wind_down(each, spare_new)]:
                    break
    if tasks := [each._task_handler for each in server.connections if each._task_handler]:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks, timeout=_TIDY_SECONDS)


def _wind_down(connection: web.RequestHandler, spare_new: bool) -> bool:
    """Take no further request from it. True while one is under way, or its first is awaited."""
    if spare_new and not connection._request_count:
        return True
    if connection._waiter and not connection._waiter.done():
        # Only this wait means idle. A request is neither queued nor in progress for a moment
        # before its handler starts.
        connection.force_close()
        return False
    if connection._request_in_progress:
        request = connection._current_request
        if request is None or request.content.is_eof():
            connection.close()
    return True
