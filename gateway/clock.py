"""Time as a dependency, so that a test can move it."""

from collections.abc import Callable
from datetime import UTC, date, datetime
from functools import partial

Clock = Callable[[], datetime]

system_clock: Clock = partial(datetime.now, UTC)


def to_the_day(moment: date) -> str:
    """A day such as `8 Jan 2030`, with spaces that do not break, so that it stays on one line."""
    return f"{moment.day}\u00a0{moment:%b}\u00a0{moment.year}"


def to_the_minute(moment: datetime) -> str:
    """A time in UTC as staff are told it, such as `2030-01-08 12:00 UTC`."""
    return f"{moment:%Y-%m-%d %H:%M} UTC"
