"""What a check reports."""

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from gateway.database_url import passwords_in
from gateway.environment import BadVariable, aws_credentials
from gateway.settings import Settings

Level = Literal["ok", "warning", "failed"]

_AWS_SECRETS = ("AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN")


@dataclass(frozen=True)
class Finding:
    level: Level
    fact: str
    fix: str = ""


def ok(fact: str) -> Finding:
    return Finding("ok", fact)


def warning(fact: str, fix: str) -> Finding:
    return Finding("warning", fact, fix)


def failure(fact: str, fix: str) -> Finding:
    return Finding("failed", fact, fix)


def redacted(finding: Finding, settings: Settings) -> Finding:
    """The finding without passwords. It may quote an error, and people paste reports in public."""
    fact = finding.fact
    # The longest first, since one secret may be a part of another.
    for secret in sorted(_secrets(settings), key=len, reverse=True):
        fact = fact.replace(secret, "[secret]")
    return replace(finding, fact=fact)


def _secrets(settings: Settings) -> list[str]:
    keys = (*settings.secret_key, *settings.stripe_webhook_secret)
    secrets = [
        *passwords_in(settings.database),
        *(key.get_secret_value() for key in keys),
        settings.stripe_key,
        settings.smtp.password if settings.smtp else None,
        *map(os.environ.get, _AWS_SECRETS),
    ]
    # If the store needed these files, a bad one would have stopped the checks.
    with suppress(BadVariable):
        from_files = aws_credentials()
        secrets += [from_files.get(name.lower()) for name in _AWS_SECRETS]
    return [secret for secret in secrets if secret]
