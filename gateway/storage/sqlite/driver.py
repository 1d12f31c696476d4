"""The `Driver` for SQLite."""

import asyncio
import socket
import sqlite3
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, closing
from functools import partial
from pathlib import Path

from sqlalchemy import URL, Table, event
from sqlalchemy.dialects import sqlite
from sqlalchemy.exc import IntegrityError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from gateway.storage.batching import Batcher
from gateway.storage.drivers import STATEMENT_SECONDS, Identity, Revision, Upsert, Write, Writer
from gateway.storage.sqlite.connection import Connection
from gateway.storage.sqlite.probe import Probe

_REVISION = "SELECT value, stamp FROM revision"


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

    def is_pooled(self) -> bool:
        return False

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
