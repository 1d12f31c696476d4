"""For commands that work on the database and the store directly."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import TypeVar

from gateway.app import open_instance
from gateway.billing.failures import StripeFailed
from gateway.logs import configure_logging
from gateway.runtime.context import Context, system_context
from gateway.settings import StartupError, load_settings, one_line
from gateway.storage.objects import StoreError
from gateway.web.errors import ApiError

Result = TypeVar("Result")


def run_on_instance(work: Callable[[Context], Awaitable[Result]]) -> Result:
    """Migrate, then run `work` with an admin's rights."""
    settings = load_settings()
    configure_logging(settings.log_level)

    async def run() -> Result:
        async with open_instance(settings) as instance:
            return await work(await system_context(instance, "cli"))

    try:
        return asyncio.run(run())
    except StripeFailed as error:
        raise StartupError(f"Stripe failed: {error.cause}") from None
    except ApiError as error:
        raise StartupError(error.detail) from None
    except StoreError as error:
        raise StartupError(f"the store failed: {one_line(error)}") from error
