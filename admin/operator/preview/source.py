"""Reading one moment of the real database, with no write, no write lock and no new file."""

import sqlite3
from collections.abc import Callable
from contextlib import aclosing, closing
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection, create_engine

from gateway.settings import StartupError
from gateway.storage.database import Database
from gateway.storage.drivers import STATEMENT_SECONDS
from gateway.storage.sqlite.driver import SQLite

Result = TypeVar("Result")
Read = Callable[[Connection], Result]


class Unusable(Exception):
    """There is nothing to preview in the database. The message says why."""


async def read_snapshot(url: str, read: Read[Result]) -> Result:
    async with aclosing(Database(url)) as db:
        if isinstance(db.driver, SQLite):
            return _read_sqlite(db.driver.path, read)
        return await db.run_sync(partial(_in_transaction, db.driver.begin_reading, read))


def _read_sqlite(path: Path, read: Read[Result]) -> Result:
    if not path.is_file():
        raise Unusable(f"there is no {path}")
    path = path.resolve()
    if path.with_name(f"{path.name}-wal").exists():
        return _read_file(f"{path.as_uri()}?mode=ro", read)
    # No server has it open. Even a reader would leave a log beside it, unless it takes no locks.
    modified_at = path.stat().st_mtime_ns
    result = _read_file(f"{path.as_uri()}?immutable=1", read)
    if path.stat().st_mtime_ns != modified_at:
        raise StartupError("a server started while the database was being read: run this again")
    return result


def _read_file(uri: str, read: Read[Result]) -> Result:
    opened = sqlite3.connect(uri, uri=True, timeout=STATEMENT_SECONDS, isolation_level=None)
    with (
        closing(opened),
        create_engine("sqlite://", creator=lambda: opened).connect() as connection,
    ):
        return _in_transaction(SQLite.begin_reading, read, connection)


def _in_transaction(begin: str, read: Read[Result], connection: Connection) -> Result:
    """The transaction ends when the connection is closed."""
    connection.exec_driver_sql(begin)
    return read(connection)
