"""Bring a database up to this release's schema, once, however many processes ask."""

import asyncio
import fcntl
import os
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path
from pkgutil import iter_modules

from sqlalchemy import Connection, func, inspect, select, text, update

from gateway.settings import StartupError, one_line
from gateway.storage.database import Database
from gateway.storage.drivers import STATEMENT_SECONDS
from gateway.storage.plugin_migrations import Migrations, migrate_plugins
from gateway.storage.sqlite.driver import SQLite
from gateway.storage.tables import revision
from migrations import versions

_ADVISORY_LOCK = int.from_bytes(b"tollport")
_READ_SCHEMA = text("SELECT version_num FROM alembic_version")
# Every release of Tollport has these tables. Many other applications use Alembic too.
_OWN_TABLES = ("revision", "changes", "loose_objects")


class ForeignDatabase(Exception):
    def __init__(self) -> None:
        super().__init__(
            "it holds another application's tables, alembic_version among them: give Tollport a "
            "database of its own, or on PostgreSQL a schema, with `?search_path=NAME`"
        )


async def migrate(
    db: Database, setting: str = "the database", plugins: Migrations | None = None
) -> None:
    """Run Tollport's pending migrations and then those of plugins, all in one transaction.

    `setting` is what an error tells the operator to look at.
    """
    try:
        await _migrate(db, plugins or {})
    except StartupError:
        raise
    except Exception as error:
        raise StartupError(f"{setting}: cannot use the database: {one_line(error)}") from error


async def _migrate(db: Database, plugins: Migrations) -> None:
    if isinstance(db.driver, SQLite):
        await asyncio.to_thread(_create_sqlite_file, db.driver.path)
    async with db.transaction(leased=False) as tx:
        if not isinstance(db.driver, SQLite):
            while not await tx.scalar(select(func.pg_try_advisory_xact_lock(_ADVISORY_LOCK))):  # noqa: ASYNC110
                await asyncio.sleep(0.1)
        await tx.connection.run_sync(_upgrade)
        await tx.connection.run_sync(migrate_plugins, plugins)


def _create_sqlite_file(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Two processes that switch one file to WAL at once fail at once, whatever their timeout.
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        if not path.exists():
            path.touch(mode=0o600)
        with closing(sqlite3.connect(path, timeout=STATEMENT_SECONDS)) as connection:
            connection.execute("PRAGMA journal_mode = WAL")
    finally:
        os.close(folder)


@cache
def known_schemas() -> list[str]:
    """Oldest first, so the last is this release's."""
    return sorted(step.name.partition("_")[0] for step in iter_modules(versions.__path__))


def schema_of(connection: Connection) -> str | None:
    """None for a database that was never migrated."""
    tables = inspect(connection)
    if not tables.has_table("alembic_version"):
        return None
    if not all(map(tables.has_table, _OWN_TABLES)):
        raise ForeignDatabase
    return connection.execute(_READ_SCHEMA).scalar()


async def require_own_schema(db: Database) -> None:
    """Raise if a newer release has migrated the database. Its rows may say no in new ways."""
    if (schema := await db.scalar(_READ_SCHEMA)) != known_schemas()[-1]:
        raise StartupError(f"another release has changed the database to schema {schema}")


def _upgrade(connection: Connection) -> None:
    known, current = known_schemas(), schema_of(connection)
    if current == known[-1]:
        return
    if current is not None and current not in known:
        raise StartupError(f"the database is from a newer Tollport (schema {current}): upgrade")
    run_migrations(connection, known[-1])
    # A gap in the log of changes has any replica that is still running check the schema again.
    connection.execute(update(revision).values(value=revision.c.value + 1))


def run_migrations(connection: Connection, schema: str) -> None:
    """Run Tollport's own migrations, up to this schema."""
    # Imported only when there is work for it: it costs time and memory on every start.
    from alembic import command, config

    settings = config.Config(attributes={"connection": connection})
    settings.set_main_option("script_location", "migrations:")
    command.upgrade(settings, schema)
