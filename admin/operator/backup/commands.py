"""`tollport backup` and `tollport restore`, for SQLite with a folder."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from admin.cli.terminal import print_note, progress_bar
from admin.operator.backup.layout import Contents, Places, Refused
from admin.operator.whereabouts import naming_whereabouts
from gateway.settings import StartupError, load_settings, one_line

commands = typer.Typer()


@commands.command()
def backup(archive: Annotated[Path, typer.Argument(help="The tar file to create.")]) -> None:
    """Write the database, the blobs and the signing key to one file. Safe while serving."""
    from admin.operator.backup.writing import write_archive

    settings = load_settings()
    with naming_whereabouts(settings), _explained("nothing was backed up"):
        places = Places.of(settings)
        with progress_bar("Backing up", None, in_bytes=True) as bar:
            contents = write_archive(places, archive, bar.reach)
    if settings.secret_key:
        print_note("TOLLPORT_SECRET_KEY is not in the archive: keep it with your other settings.")
    _report("Backed up", contents)


@commands.command()
def restore(archive: Annotated[Path, typer.Argument(help="A file that `backup` wrote.")]) -> None:
    """Fill an empty data folder from a backup, and verify every blob."""
    from admin.operator.backup.restoring import restore_archive

    with _explained("nothing was restored"):
        places = Places.of(load_settings())
        with progress_bar("Restoring", None, in_bytes=True) as bar:
            contents = restore_archive(archive, places, bar.reach)
    _report("Restored", contents)


@contextmanager
def _explained(outcome: str) -> Iterator[None]:
    try:
        yield
    except (Refused, OSError, sqlite3.Error) as error:
        raise StartupError(f"{outcome}: {one_line(error)}") from None


def _report(verb: str, contents: Contents) -> None:
    print(f"{verb} the database. Blobs verified: {contents.sound} ({contents.size:,} bytes).")
    for digest in contents.flawed:
        print(f"missing or damaged: {digest}")
    if contents.flawed:
        print_note("The rest is complete. `tollport verify` names what to push again.")
        raise typer.Exit(1)
