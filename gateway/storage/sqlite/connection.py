"""A connection to SQLite that goes to its thread once for each statement.

Under SQLAlchemy, aiosqlite goes there to make a cursor, to execute, to fetch, to close the cursor
and to roll back. Each trip costs more than most statements do.
"""

import sqlite3
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any, Self

import aiosqlite

# What a statement brings back at once. The rest is read on demand, so a table can be streamed.
FIRST_ROWS = 256


class Connection(aiosqlite.Connection):
    """Await it to connect. It begins no transaction by itself."""

    def __init__(self, path: Path, timeout: float) -> None:
        connect = partial(
            sqlite3.connect, path, timeout, isolation_level=None, check_same_thread=False
        )
        super().__init__(connect, FIRST_ROWS)
        # As SQLAlchemy sets it, so that a connection which was never closed cannot hold up an exit.
        self._thread.daemon = True
        self.executing: set[Cursor] = set()
        """The cursors whose statement the thread has yet to finish. It goes on if cancelled."""

    def cursor(self) -> "Cursor":  # type: ignore[override]
        return Cursor(self, self._conn.cursor())

    async def rollback(self) -> None:
        if self.executing or self.in_transaction:
            await super().rollback()


class Cursor(aiosqlite.Cursor):
    _conn: Connection

    def __init__(self, connection: Connection, cursor: sqlite3.Cursor) -> None:
        super().__init__(connection, cursor)
        self._rows: list[sqlite3.Row] = []
        self._has_more = False

    async def execute(self, sql: str, parameters: Iterable[Any] | None = None) -> Self:
        self._conn.executing.add(self)
        await self._execute(self._execute_and_fetch, sql, parameters or ())  # type: ignore[no-untyped-call]
        return self

    def _execute_and_fetch(self, sql: str, parameters: Any) -> None:
        try:
            self._rows = self._cursor.execute(sql, parameters).fetchmany(FIRST_ROWS)
            self._has_more = len(self._rows) == FIRST_ROWS
        finally:
            self._conn.executing.discard(self)

    async def fetchone(self) -> sqlite3.Row | None:
        return next(iter(await self.fetchmany(1)), None)

    async def fetchmany(self, size: int | None = None) -> list[sqlite3.Row]:
        size = size or self.arraysize
        rows, self._rows = self._rows[:size], self._rows[size:]
        if len(rows) < size and self._has_more:
            rows += await super().fetchmany(size - len(rows))
        return rows

    async def fetchall(self) -> list[sqlite3.Row]:
        rows, self._rows = self._rows, []
        if self._has_more:
            rows += await super().fetchall()
            self._has_more = False
        return rows

    async def close(self) -> None:
        """A statement that was read to its end holds nothing. Any other keeps the file locked."""
        if self in self._conn.executing or self._has_more:
            await super().close()
