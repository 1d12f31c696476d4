"""What differs between SQLite and PostgreSQL."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Protocol
from urllib.parse import parse_qsl, urlencode
from weakref import WeakSet

import aiosqlite
from sqlalchemy import URL, Table, event
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

if TYPE_CHECKING:
    import asyncpg

CONNECT_SECONDS = 5
STATEMENT_SECONDS = 30

Upsert = postgresql.Insert | sqlite.Insert
Begun = AbstractAsyncContextManager[AsyncConnection]
_READ_REVISION = "SELECT value FROM revision"


class Driver(Protocol):
    begin_reading: str

    def engine(self, *, writes: bool) -> AsyncEngine: ...

    def begin(self, engine: AsyncEngine) -> Begun:
        """A transaction that may write."""

    @staticmethod
    def upsert(table: Table) -> Upsert:
        """An INSERT that offers ON CONFLICT."""

    async def read_revision(self) -> int:
        """Every request waits for this, so it has a connection of its own and no SQLAlchemy."""

    async def disconnect(self) -> None:
        """Drop that connection. The next read makes another."""

    async def is_hung(self) -> bool:
        """Whether a new connection gets no answer at all. A refusal is an answer."""

    def cut_connections(self) -> None:
        """Close every connection without a word to the server."""


def driver_for(url: str) -> Driver:
    if url.startswith("sqlite"):
        return SQLite(Path(url.partition(":///")[2]))
    return PostgreSQL(url)


class SQLite:
    begin_reading = "BEGIN"

    def __init__(self, path: Path) -> None:
        self.path = path
        self._probe: aiosqlite.Connection | None = None
        # SQLite's own wait for the write lock is a sleep loop; within a process, queue instead.
        self._writer = asyncio.Lock()

    def engine(self, *, writes: bool) -> AsyncEngine:
        engine = create_async_engine(
            URL.create("sqlite+aiosqlite", database=str(self.path)),
            connect_args={"timeout": STATEMENT_SECONDS, "isolation_level": None},
            pool_size=1 if writes else 4,
            max_overflow=0,
            hide_parameters=True,
        )
        event.listen(engine.sync_engine, "connect", _set_pragmas)
        return engine

    @asynccontextmanager
    async def begin(self, engine: AsyncEngine) -> AsyncIterator[AsyncConnection]:
        async with self._writer, engine.begin() as connection:
            # A deferred transaction that reads first would fail, not wait, on its first write.
            await connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    @staticmethod
    def upsert(table: Table) -> Upsert:
        return sqlite.insert(table)

    async def read_revision(self) -> int:
        if self._probe is None:
            self._probe = await aiosqlite.connect(self.path, timeout=CONNECT_SECONDS)
        [(value,)] = await self._probe.execute_fetchall(_READ_REVISION)
        return int(value)

    async def disconnect(self) -> None:
        probe, self._probe = self._probe, None
        if probe is not None:
            await probe.close()

    async def is_hung(self) -> bool:
        return False

    def cut_connections(self) -> None:
        """There is no server."""


def _set_pragmas(connection: sqlite3.Connection, _record: object) -> None:
    cursor = connection.cursor()
    cursor.execute("PRAGMA foreign_keys = ON")
    # With less, a power cut could undo a commit that was acknowledged.
    cursor.execute("PRAGMA synchronous = FULL")
    cursor.close()


class PostgreSQL:
    begin_reading = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    # Hosting providers print these for other drivers. asyncpg would send them to the server.
    _FOREIGN_OPTIONS = frozenset({"channel_binding", "connect_timeout", "pgbouncer", "supa"})

    def __init__(self, url: str) -> None:
        address, _, query = url.partition("://")[2].partition("?")
        options = [pair for pair in parse_qsl(query) if pair[0] not in self._FOREIGN_OPTIONS]
        self._dsn = f"postgresql://{address}?{urlencode(options)}"
        self._probe: asyncpg.Connection[asyncpg.Record] | None = None
        self._connections: WeakSet[asyncpg.Connection[asyncpg.Record]] = WeakSet()

    async def _connect(self) -> "asyncpg.Connection[asyncpg.Record]":
        # Only here, so that a worker on SQLite does not carry it. The engine has loaded it already.
        import asyncpg

        connection = await asyncpg.connect(
            self._dsn, timeout=CONNECT_SECONDS, command_timeout=STATEMENT_SECONDS
        )
        self._connections.add(connection)
        # A search along an index looks costly to the planner, which would then spend far longer
        # compiling it than running it. Not a start-up option, since poolers refuse those.
        await connection.execute("SET jit = off")
        return connection

    def engine(self, *, writes: bool) -> AsyncEngine:
        return create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self._connect,
            isolation_level="READ COMMITTED" if writes else "AUTOCOMMIT",
            pool_size=4,
            max_overflow=0,
            pool_pre_ping=writes,
            hide_parameters=True,
        )

    def begin(self, engine: AsyncEngine) -> Begun:
        return engine.begin()

    @staticmethod
    def upsert(table: Table) -> Upsert:
        return postgresql.insert(table)

    async def read_revision(self) -> int:
        if self._probe is None or self._probe.is_closed():
            self._probe = await self._connect()
        return int(await self._probe.fetchval(_READ_REVISION))

    async def disconnect(self) -> None:
        probe, self._probe = self._probe, None
        if probe is not None:
            probe.terminate()

    async def is_hung(self) -> bool:
        try:
            (await self._connect()).terminate()
        except Exception as error:
            return isinstance(error, TimeoutError)
        return False

    def cut_connections(self) -> None:
        for connection in list(self._connections):
            connection.terminate()
