"""Blocking calls that use something the caller will close."""

import asyncio
from collections.abc import Callable
from typing import ParamSpec, TypeVar

# A thread mostly waits for a disk or for S3, so their number has nothing to do with the cores'.
THREADS = 32

Params = ParamSpec("Params")
Result = TypeVar("Result")


def read_slots() -> asyncio.Semaphore:
    """For a store's readers to share.

    Threads finish reads faster than a busy loop sends them on, so without a limit a thousand
    downloads would have a thousand blocks in memory.
    """
    return asyncio.Semaphore(THREADS)


async def in_thread(
    call: Callable[Params, Result], *args: Params.args, **kwargs: Params.kwargs
) -> Result:
    """Like `asyncio.to_thread`, but a cancelled caller waits for the thread.

    Otherwise its clean-up could close a descriptor that the thread is about to use, by which
    time the number may belong to another customer's socket.
    """
    running = asyncio.get_running_loop().run_in_executor(None, lambda: call(*args, **kwargs))
    try:
        return await asyncio.shield(running)
    except asyncio.CancelledError:
        while not running.done():
            try:
                await asyncio.wait([running])
            except asyncio.CancelledError:
                continue
        raise
