"""A pause that an event can end early."""

import asyncio
from contextlib import suppress


async def comes_within(event: asyncio.Event, seconds: float) -> bool:
    """Wait for the event, but no longer than this, and say whether it came."""
    with suppress(TimeoutError):
        await asyncio.wait_for(event.wait(), seconds)
    return event.is_set()
