"""For commands that work on the database and the store directly."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import TypeVar

from gateway.access.context import Context, system_context
from gateway.app import open_instance
from gateway.logs import configure_logging
from gateway.settings import load_settings

Result = TypeVar("Result")


def run_on_instance(work: Callable[[Context], Awaitable[Result]]) -> Result:
    """Migrate, then run `work` with an admin's rights."""
    settings = load_settings()
    configure_logging(settings.log_level)

    async def run() -> Result:
        async with open_instance(settings) as instance:
            return await work(await system_context(instance, "cli"))

    return asyncio.run(run())
