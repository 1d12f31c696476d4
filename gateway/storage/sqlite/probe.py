"""Reading SQLite's revision, which every request waits for."""

import sqlite3
import time
from contextlib import suppress
from pathlib import Path
from typing import cast

from gateway.storage.threads import in_thread

_LOCK_SECONDS = 3
# Pages that were read or written this recently are still in the operating system's memory.
_RECENT_SECONDS = 1.0


class Probe:
    """Repeats one query of one row, without ever making the event loop wait.

    The query takes microseconds, and a turn in a thread costs more than a whole request. So it runs
    in place while its pages are sure to be in memory, on a connection that never waits for a lock.
    Otherwise it runs in a thread.
    """

    def __init__(self, path: Path, query: str) -> None:
        self._path = path
        self._query = query
        self._connection: sqlite3.Connection | None = None
        self._read_at = 0.0

    async def read(self) -> sqlite3.Row:
        if self._connection and time.monotonic() - self._read_at < _RECENT_SECONDS:
            with suppress(sqlite3.OperationalError):
                return self._fetch(self._connection)
        # Nothing else may use the connection while the thread has it.
        connection, self._connection = self._connection, None
        self._connection, row = await in_thread(self._fetch_patiently, connection)
        return row

    async def aclose(self) -> None:
        """Drop the connection. The next read makes another."""
        connection, self._connection = self._connection, None
        if connection is not None:
            await in_thread(connection.close)

    def _fetch(self, connection: sqlite3.Connection) -> sqlite3.Row:
        [row] = connection.execute(self._query).fetchall()
        self._read_at = time.monotonic()
        return cast(sqlite3.Row, row)

    def _fetch_patiently(
        self, connection: sqlite3.Connection | None
    ) -> tuple[sqlite3.Connection, sqlite3.Row]:
        if connection is None:
            connection = sqlite3.connect(self._path, check_same_thread=False)
            connection.row_factory = sqlite3.Row
        try:
            connection.execute(f"PRAGMA busy_timeout = {_LOCK_SECONDS * 1000}")
            row = self._fetch(connection)
            connection.execute("PRAGMA busy_timeout = 0")
        except BaseException:
            connection.close()
            raise
        return connection, row
