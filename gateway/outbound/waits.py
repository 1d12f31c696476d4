"""Reading the headers in which another server says how long to wait."""

from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime


def retry_after(header: str, now: datetime) -> float | None:
    """The seconds that a `Retry-After` asks for, as a number or as a date. None if as neither."""
    if is_number(header):
        return int(header)
    until = http_date(header)
    return None if until is None else (until - now).total_seconds()


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 15


def http_date(text: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        date = parsedate_to_datetime(text)
        return date if date.tzinfo else date.replace(tzinfo=UTC)
    return None
