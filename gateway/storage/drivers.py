"""What differs between SQLite and PostgreSQL."""

import asyncio
import socket
import sqlite3
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager, closing
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from sqlalchemy import URL, Table, TextClause, UpdateBase, event
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError, IntegrityError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from gateway.settings import StartupError
from gateway.storage.batching import Batcher
from gateway.storage.sqlite_connection import Connection
from gateway.storage.sqlite_probe import Probe

STATEMENT_SECONDS = 30
LOST_PROTECTION_FIX = (
    "Use sslmode=verify-full, with sslrootcert, so that nobody else can pose as the server."
)
_REVISION = "SELECT value, stamp FROM revision"

Upsert = postgresql.Insert | sqlite.Insert
Parameters = Mapping[str, Any]
Answer = TypeVar("Answer")


class Write(NamedTuple):
    """A statement that returns no rows, and so may be sent together with others.

    Build the statement once. Its values are text, whole numbers, booleans, instants or JSON.
    """

    statement: UpdateBase | TextClause
    values: Parameters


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


class Writer(Protocol):
    """A connection, and the steps of one transaction on it."""

    connection: AsyncConnection

    async def begin(self) -> None: ...

    async def begin_change(self, expected: Revision | None) -> Revision:
        """Begin, lock the revision and return it. That is quickest if it is the one expected."""

    async def send(self, writes: Sequence[Write]) -> int:
        """Run the writes in order, and say how many rows the last one touched."""

    async def commit(self, writes: Sequence[Write]) -> None:
        """Run these last writes, and commit."""


class Driver(Protocol):
    begin_reading: str
    works_ahead: bool
    """Whether its writers are `AheadWriter`s."""
    lost_protections: Sequence[str]
    """The URL's options that ask for a check which is not made."""

    def engine(self, *, writes: bool) -> AsyncEngine: ...

    def writer(self, engine: AsyncEngine, *, leased: bool) -> AbstractAsyncContextManager[Writer]:
        """Commit inside it, or raise to roll back. If leased, it ends if its worker vanishes."""

    async def write(self, engine: AsyncEngine, writes: Sequence[Write]) -> int:
        """See `Database.write`."""

    @staticmethod
    def upsert(table: Table) -> Upsert:
        """An INSERT that offers ON CONFLICT."""

    async def read_revision(self) -> Revision:
        """Every request waits for this, so it has a connection of its own and no SQLAlchemy."""

    async def disconnect(self) -> None:
        """Drop that connection. The next read makes another."""

    async def aclose(self) -> None:
        """Finish what is under way, and disconnect."""

    async def clear_stalls(self) -> bool:
        """End the waits that would never end by themselves. False if the server is silent."""

    async def identity(self) -> Identity: ...


async def reconnecting(
    connection: AsyncConnection, first: Callable[[], Awaitable[Answer]]
) -> Answer:
    """Send a first statement, again on a new connection if this one died in the pool."""
    try:
        return await first()
    except DBAPIError as error:
        if not error.connection_invalidated:
            raise
    await connection.rollback()
    return await first()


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
    works_ahead = False
    lost_protections: Sequence[str] = ()

    def __init__(self, path: Path) -> None:
        self.path = path
        self._probe = Probe(path, _REVISION)
        # SQLite's own wait for the write lock is a sleep loop; within a process, queue instead.
        self._writer = asyncio.Lock()
        self._waiting_writes: dict[AsyncEngine, Batcher[Sequence[Write], int | IntegrityError]] = {}

    def engine(self, *, writes: bool) -> AsyncEngine:
        engine = create_async_engine(
            URL.create("sqlite+aiosqlite", database=str(self.path)),
            async_creator=lambda: Connection(self.path, STATEMENT_SECONDS),
            pool_size=1 if writes else 4,
            max_overflow=0,
            hide_parameters=True,
        )
        event.listen(engine.sync_engine, "connect", _set_pragmas)
        if writes:
            event.listen(engine.sync_engine, "connect", _keep_more_pages)
        return engine

    @asynccontextmanager
    async def writer(self, engine: AsyncEngine, *, leased: bool) -> AsyncIterator[Writer]:
        async with self._writer, engine.connect() as connection:
            yield _SQLiteWriter(connection)

    async def write(self, engine: AsyncEngine, writes: Sequence[Write]) -> int:
        """Callers that wait together share a commit, as PostgreSQL's do by themselves."""
        if engine not in self._waiting_writes:
            self._waiting_writes[engine] = Batcher(partial(self._write_all, engine))
        outcome = await self._waiting_writes[engine].submit(writes)
        if isinstance(outcome, IntegrityError):
            raise outcome
        return outcome

    async def _write_all(
        self, engine: AsyncEngine, waiting: Sequence[Sequence[Write]]
    ) -> list[int | IntegrityError]:
        try:
            async with self.writer(engine, leased=False) as writer:
                await writer.begin()
                counts = [await writer.send(writes) for writes in waiting]
                await writer.commit(())
        except IntegrityError as error:
            if len(waiting) == 1:
                return [error]
            # One caller's mistake must not fail the others.
            return [(await self._write_all(engine, [writes]))[0] for writes in waiting]
        return [*counts]

    @staticmethod
    def upsert(table: Table) -> Upsert:
        return sqlite.insert(table)

    async def read_revision(self) -> Revision:
        number, stamp = await self._probe.read()
        return Revision(number, stamp, server="")

    async def disconnect(self) -> None:
        await self._probe.aclose()

    async def aclose(self) -> None:
        for batcher in self._waiting_writes.values():
            await batcher.drain()
        await self.disconnect()

    async def clear_stalls(self) -> bool:
        return True

    async def identity(self) -> Identity:
        path = await asyncio.to_thread(self.path.resolve)
        inode = (await asyncio.to_thread(path.stat)).st_ino
        return Identity(str(inode), run=f"{socket.gethostname()} {path}", address=str(path))


class _SQLiteWriter:
    def __init__(self, connection: AsyncConnection) -> None:
        self.connection = connection

    async def begin(self) -> None:
        # A deferred transaction that reads first would fail, not wait, on its first write.
        await self.connection.exec_driver_sql("BEGIN IMMEDIATE")

    async def begin_change(self, expected: Revision | None) -> Revision:
        await self.begin()
        row = (await self.connection.exec_driver_sql(_REVISION)).one()
        return Revision(row.value, row.stamp, server="")

    async def send(self, writes: Sequence[Write]) -> int:
        count = 0
        for statement, values in writes:
            count = (await self.connection.execute(statement, values)).rowcount
        return count

    async def commit(self, writes: Sequence[Write]) -> None:
        await self.send(writes)
        await self.connection.commit()


def _keep_more_pages(connection: sqlite3.Connection, _record: object) -> None:
    """With the usual 2 MB, an import would write the same pages many times, under the lock."""
    with closing(connection.cursor()) as cursor:
        cursor.execute("PRAGMA cache_size = -16000")


def _set_pragmas(connection: sqlite3.Connection, _record: object) -> None:
    cursor = connection.cursor()
    cursor.execute("PRAGMA foreign_keys = ON")
    # With less, a power cut could undo a commit that was acknowledged.
    cursor.execute("PRAGMA synchronous = FULL")
    cursor.close()
