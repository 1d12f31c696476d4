"""What a mail says, and the kinds of mail that the queue sends."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from gateway.runtime.context import Context

Details = Mapping[str, Any]
"""What is stored with a queued mail, as JSON. Never a link or any other secret."""


class Button(NamedTuple):
    label: str
    url: str


class Mail(NamedTuple):
    """All of it is plain text. The vendor's name and support address are added to it."""

    to: str
    subject: str
    paragraphs: Sequence[str]
    button: Button | None = None
    small_print: str = ""
    unsubscribe_url: str | None = None


Composer = Callable[[Context, str, Details], Awaitable[Mail | None]]
"""Writes a mail from its `about` and its details, or returns None if it is no longer wanted.

It runs before each attempt, as Tollport itself, and outside any change.
"""


@dataclass(frozen=True)
class MailKind:
    """One kind of mail. List it in `gateway/core.py`, and send it with `queue_mail`."""

    name: str
    """Stored with each queued mail, so it never changes."""
    compose: Composer
    is_urgent: bool = False
    """Somebody is waiting for it, so it leaves at once and keeps to no pace."""
    lifetime: timedelta | None = timedelta(days=7)
    """How long one may wait to be sent. For as long, it is not queued again. None is for good."""


def day_in_words(moment: datetime) -> str:
    """Such as `8 January 2030`."""
    return f"{moment.day} {moment:%B %Y}"


def moment_in_words(moment: datetime) -> str:
    """Such as `8 January 2030 at 12:00 UTC`."""
    return f"{day_in_words(moment)} at {moment:%H:%M} UTC"
