"""Saying which instance a command works on. A shell that lacks a setting leads to another."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from admin.cli.terminal import print_note
from gateway.database_url import describe_database
from gateway.settings import Settings


@contextmanager
def naming_whereabouts(settings: Settings) -> Iterator[None]:
    """A person is told at once. A script is told only on failure, since cron mails any note."""
    note = f"Database: {describe_database(settings.database)}. Store: {settings.storage}"
    if is_watched := sys.stderr.isatty():
        print_note(note)
    try:
        yield
    except Exception:
        if not is_watched:
            print_note(note)
        raise
