"""Running Hypothesis against a live server."""

import asyncio
import itertools

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


async def for_each_history(steps, play, *, examples, length):
    """Hypothesis runs in a thread, and `play(number, history)` on the test's own loop."""
    loop, numbers = asyncio.get_running_loop(), itertools.count()

    @seeded(examples)
    @given(st.lists(steps, min_size=length, max_size=length))
    def agrees(history):
        asyncio.run_coroutine_threadsafe(play(next(numbers), history), loop).result()

    await asyncio.to_thread(agrees)
