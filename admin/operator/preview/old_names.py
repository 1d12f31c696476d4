"""How 0.1.0 read a name. It restates released code, so it never follows today's rules."""

import re
from collections.abc import Iterable
from datetime import datetime

from gateway.access.windows import Channel, Release
from gateway.storage.database import AnyRow

_VERSION = re.compile(r"[vV]?([0-9]+(?:\.[0-9]+){1,3})(?![0-9])")
_LABEL = re.compile(r"(?<![a-z])(rc|beta|alpha|dev|nightly)(?![a-z])")


def numbers_of(name: str) -> tuple[int, ...] | None:
    match = _VERSION.match(name)
    return tuple(map(int, match[1].split("."))) if match else None


def channel_of(name: str) -> Channel:
    match = _LABEL.search(name.partition("+")[0].lower())
    return Channel(match[1]) if match else Channel.STABLE


def spelling(name: str) -> str:
    """The same for `v1.2.0+a` and `1.2.0_a`."""
    return name.lstrip("vV").replace("_", "+") if numbers_of(name) else name


def is_version_tag(name: str, beside: Iterable[str]) -> bool:
    """Whether the name has a version, and is no moving tag such as `2.1` beside `2.1.5`."""
    numbers = numbers_of(name)
    if numbers is None:
        return False
    longer = (each for each in map(numbers_of, beside) if each and len(each) > 2)
    return all(each[:2] != numbers for each in longer)


def release_of(name: str, entered_at: datetime, row: AnyRow | None) -> Release:
    """Content had its own date, unless staff dated the release after it came."""
    if row is None:
        return Release(name, numbers_of(name), channel_of(name), entered_at)
    is_dated = row.dated_at is not None and entered_at <= row.dated_at
    date = row.published_at if is_dated else entered_at
    return Release(name, numbers_of(name), Channel(row.channel), date, row.yanked_at is not None)
