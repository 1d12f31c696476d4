"""The shapes of ids, names and the text that people type."""

import hashlib
import os
import re
import secrets
import time
import unicodedata
from calendar import monthrange
from datetime import UTC, datetime
from typing import Annotated

from pydantic import AfterValidator, AwareDatetime, BeforeValidator, Field, StringConstraints

from gateway.prefixes import SECRET_PREFIX, without_secrets

MAX_NAME_LENGTH = 255
MAX_PARAGRAPHS_LENGTH = 20_000
LAST_YEAR = 9998

# One component of an OCI repository name.
NAME_COMPONENT = r"[a-z0-9]+(?:(?:\.|_|__|-+)[a-z0-9]+)*"

_SLUG = re.compile(NAME_COMPONENT)
# Without the characters that would make a mail header read it as something else.
_EMAIL = re.compile(r"[^@\s<>(),;:\\\"\[\]]+@[^@\s<>(),;:\\\"\[\]]+")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_INSTANT = re.compile(
    r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+ -]\d\d:\d\d)",
    re.ASCII | re.IGNORECASE,
)


def new_id(prefix: str) -> str:
    """An id that sorts by age, so that lists page by it and no table needs a sequence."""
    return f"{prefix}_{time.time_ns():016x}{os.urandom(6).hex()}"


def add_months(start: datetime, months: int) -> datetime:
    """The same day and time so many months on, or that month's last day if it is shorter.

    It goes no further than the year after `LAST_YEAR`.
    """
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    year = min(year, LAST_YEAR + 1)
    return start.replace(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))


def new_secret() -> str:
    """With a prefix by which scanners, and `without_secrets`, know one."""
    return SECRET_PREFIX + secrets.token_hex(32)


def hash_secret(secret: str) -> str:
    """A fast hash is enough: the secret is 256 random bits, so there is nothing to guess."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def is_plain(text: str) -> bool:
    """Whether the text is free of control characters and can be encoded."""
    return _CONTROL.search(text) is None


def recordable(text: str, limit: int = MAX_NAME_LENGTH) -> str:
    """A stranger's text, made fit for an audit row: short, printable and without secrets."""
    return _CONTROL.sub("\ufffd", without_secrets(text)[:limit])


def normal_email(text: str) -> str:
    return unicodedata.normalize("NFC", text.strip().lower())


def _slug(text: str) -> str:
    if not _SLUG.fullmatch(text):
        raise ValueError("must be lower-case letters and digits, joined by '.', '_' or '-'")
    return text


def _email(text: str) -> str:
    email = normal_email(text)
    if not (_EMAIL.fullmatch(email) and email.isprintable() and len(email) <= MAX_NAME_LENGTH):
        raise ValueError("must be an email address")
    return email


def _line(text: str) -> str:
    if not is_plain(text):
        raise ValueError("must not hold control characters")
    return text


def checked_paragraphs(text: str) -> str:
    """Refuse any control character but tabs and line breaks."""
    _line(re.sub(r"[\t\r\n]", "", text))
    return text


def _rfc3339(value: object) -> object:
    """pydantic alone would read "2030" as that many seconds after 1970."""
    if not isinstance(value, str):
        return value
    match = _INSTANT.fullmatch(value)
    if match is None:
        raise ValueError("must be a time like 2030-01-31T12:00:00Z, with its zone")
    # A space before the offset is a '+' that was not escaped in a query.
    return datetime.fromisoformat(match[1].upper() + match[2].upper().replace(" ", "+"))


def _utc(moment: datetime) -> datetime:
    # The databases' drivers read the very first and last instants as infinities.
    if not 1970 <= moment.year <= LAST_YEAR:
        raise ValueError(f"must be between the years 1970 and {LAST_YEAR}")
    return moment.astimezone(UTC)


Slug = Annotated[str, Field(min_length=1, max_length=MAX_NAME_LENGTH), AfterValidator(_slug)]
Email = Annotated[str, AfterValidator(_email)]
Line = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=MAX_NAME_LENGTH),
    AfterValidator(_line),
]
Paragraphs = Annotated[
    str, Field(max_length=MAX_PARAGRAPHS_LENGTH), AfterValidator(checked_paragraphs)
]
Instant = Annotated[AwareDatetime, BeforeValidator(_rfc3339), AfterValidator(_utc)]
