"""What a check reports."""

import os
from dataclasses import dataclass, replace
from typing import Literal

from gateway.database_url import passwords_in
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
    secrets = [*passwords_in(settings.database), *map(os.environ.get, _AWS_SECRETS)]
    fact = finding.fact
    for secret in filter(None, secrets):
        fact = fact.replace(secret, "[secret]")
    return replace(finding, fact=fact)
