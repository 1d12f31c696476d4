"""Saying which instance a command works on. A shell that lacks a setting leads to another."""

from admin.cli.terminal import print_note
from gateway.database_url import describe_database
from gateway.settings import Settings


def print_whereabouts(settings: Settings) -> None:
    print_note(f"Database: {describe_database(settings.database)}. Store: {settings.storage}")
