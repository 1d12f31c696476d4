"""What differs between SQLite and PostgreSQL."""

import asyncio
import socket
import sqlite3
from collections.abc import AsyncIterator, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from pathlib import Path
from typing import NamedTuple, Protocol

import aiosqlite
from sqlalchemy import URL, Table, event
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from gateway.settings import StartupError
from gateway.storage.sqlite_connection import Connection

STATEMENT_SECONDS = 30
LOST_PROTECTION_FIX = (
    "Use sslmode=verify-full, with sslrootcert, so that nobody else can pose as the server."
)
_PROBE_SECONDS = 5

Upsert = postgresql.Insert | sqlite.Insert
Begun = AbstractAsyncContextManager[AsyncConnection]


class Revision(NamedTuple):
    """One point in one history. After a failover or a restore, a number may be used again."""

    number: int
    stamp: str | None
    """Random, and chosen by the change that made this revision."""
    server: str
    """Differs after a restart or a failover, which may have undone a change that was read."""


class Identity(NamedTuple):
    """What tells a database from a copy of it."""

    origin: str
    """Differs in a copy, unless that was made block by block, as a standby or a snapshot is."""
    run: str
    """Differs in those too, but also after a restart."""
    address: str
    """Where it was reached. That stays through a restart or a failover."""


class Driver(Protocol):
    begin_reading: str
    lost_protections: Sequence[str]
    """The URL's options that ask for a check which is not made."""

    def engine(self, *, writes: bool) -> AsyncEngine: ...

    def begin(self, engine: AsyncEngine, *, is_change: bool, leased: bool) -> Begun:
        """A transaction that may write. If leased, it ends soon after its worker vanishes."""

    @staticmethod
    def upsert(table: Table) -> Upsert:
        """An INSERT that offers ON CONFLICT."""

    async def read_revision(self) -> Revision:
        """Every request waits for this, so it has a connection of its own and no SQLAlchemy."""

    async def disconnect(self) -> None:
        """Drop that connection. The next read makes another."""

    async def clear_stalls(self) -> bool:
        """End the waits that would never end by themselves. False if the server is silent."""

    async def identity(self) -> Identity: ...


async def open_with(connection: AsyncConnection, sql: str) -> None:
    """Send a transaction's first statement, on a new connection if this one died in the pool."""
    try:
        await connection.exec_driver_sql(sql)
    except DBAPIError as error:
        if not error.connection_invalidated:
            raise
        await connection.rollback()
        await connection.exec_driver_sql(sql)


def driver_for(url: str) -> Driver:
    if url.startswith("sqlite"):
        return SQLite(Path(url.partition(":///")[2]))
    # Imported only here, so that a worker on SQLite does not carry asyncpg.
    from gateway.storage.postgres.driver import PostgreSQL

    try:
        return PostgreSQL(url)
    except ValueError as error:
        raise StartupError(f"TOLLPORT_DATABASE_URL: {error}") from None


class SQLite:
    begin_reading = "BEGIN"
    lost_protections: Sequence[str] = ()

    def __init__(self, path: Path) -> None:
        self.path = path
        self._probe: aiosqlite.Connection | None = None
        # SQLite's own wait for the write lock is a sleep loop; within a process, queue instead.
        self._writer = asyncio.Lock()

    def engine(self, *, writes: bool) -> AsyncEngine:
        engine = create_async_engine(
            URL.create("sqlite+aiosqlite", database=str(self.path)),
            async_creator=lambda: Connection(self.path, STATEMENT_SECONDS),
            pool_size=1 if writes else 4,
            max_overflow=0,
            hide_parameters=True,
        )
        event.listen(engine.sync_engine, "connect", _set_pragmas)
        return engine

    @asynccontextmanager
    async def begin(
        self, engine: AsyncEngine, *, is_change: bool, leased: bool
    ) -> AsyncIterator[AsyncConnection]:
        async with self._writer, engine.begin() as connection:
            # A deferred transaction that reads first would fail, not wait, on its first write.
            await connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    @staticmethod
    def upsert(table: Table) -> Upsert:
        return sqlite.insert(table)

    async def read_revision(self) -> Revision:
        if self._probe is None:
            self._probe = await aiosqlite.connect(self.path, timeout=_PROBE_SECONDS)
        [(number, stamp)] = await self._probe.execute_fetchall("SELECT value, stamp FROM revision")
        return Revision(number, stamp, server="")

    async def disconnect(self) -> None:
        probe, self._probe = self._probe, None
        if probe is not None:
            await probe.close()

    async def clear_stalls(self) -> bool:
        return True

    async def identity(self) -> Identity:
        path = await asyncio.to_thread(self.path.resolve)
        inode = (await asyncio.to_thread(path.stat)).st_ino
        return Identity(str(inode), run=f"{socket.gethostname()} {path}", address=str(path))


def _set_pragmas(connection: sqlite3.Connection, _record: object) -> None:
    cursor = connection.cursor()
    cursor.execute("PRAGMA foreign_keys = ON")
    # With less, a power cut could undo a commit that was acknowledged.
    cursor.execute("PRAGMA synchronous = FULL")
    cursor.close()
