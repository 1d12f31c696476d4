"""Time as a dependency, so that a test can move it."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial

Clock = Callable[[], datetime]

system_clock: Clock = partial(datetime.now, UTC)


def to_the_minute(moment: datetime) -> str:
    """A time in UTC as staff are told it, such as `2030-01-08 12:00 UTC`."""
    return f"{moment:%Y-%m-%d %H:%M} UTC"
