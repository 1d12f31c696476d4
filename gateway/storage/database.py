"""The three ways to use the database: read, write, and change what is cached."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Iterator, Sequence
from contextlib import aclosing, asynccontextmanager, contextmanager
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

from sqlalchemy import Connection, Executable, Row, Select, Table, insert, inspect, text
from sqlalchemy.ext.asyncio import AsyncConnection

from gateway.settings import StartupError
from gateway.storage.ahead import AheadWriter, LateLock, Overtaken
from gateway.storage.change_lock import ChangeLock
from gateway.storage.drivers import (
    Driver,
    Parameters,
    Revision,
    Upsert,
    Write,
    Writer,
    again_if_cut,
)
from gateway.storage.folding import with_folded_copies
from gateway.storage.revisions import LOGGED, OwnChanges, log_entry, successor, topics_in
from gateway.storage.sqlite.driver import SQLite
from gateway.storage.watchdog import Watchdog

# Few enough for any driver's limit on parameters, and for one turn of the event loop.
BATCH_ROWS = 500

AnyRow = Row[*tuple[Any, ...]]
AnySelect = Select[*tuple[Any, ...]]
Item = TypeVar("Item")

# Building a statement costs SQLAlchemy about as much as running it.
_insert_into = cache(insert)
_SET_SAVEPOINT = Write(text("SAVEPOINT latest"), {})
_RETURN_TO_SAVEPOINT = Write(text("ROLLBACK TO SAVEPOINT latest"), {})


@cache
def _insert_if_new(upsert: Callable[[Table], Upsert], table: Table) -> Upsert:
    return upsert(table).on_conflict_do_nothing()


@lru_cache(maxsize=256)
def _overwrite(upsert: Callable[[Table], Upsert], table: Table, columns: tuple[str, ...]) -> Upsert:
    statement = upsert(table)
    values = {name: statement.excluded[name] for name in columns}
    return statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=values)


def batched(items: Sequence[Item], size: int = BATCH_ROWS) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def driver_for(url: str) -> Driver:
    if url.startswith("sqlite"):
        return SQLite(Path(url.partition(":///")[2]))
    # Imported only here, so that a worker on SQLite does not carry asyncpg.
    from gateway.storage.postgres.driver import PostgreSQL

    try:
        return PostgreSQL(url)
    except ValueError as error:
        raise StartupError(f"TOLLPORT_DATABASE_URL: {error}") from None


class Reader(ABC):
    """Somewhere to run a query: the database itself, or a transaction."""

    @abstractmethod
    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        """Run a statement that returns rows."""

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator["Reader"]:
        """For several queries that must see one moment. A change already does."""
        yield self

    async def first(self, query: Executable, values: Parameters | None = None) -> AnyRow | None:
        rows = await self.rows(query, values)
        return rows[0] if rows else None

    async def scalar(self, query: Executable, values: Parameters | None = None) -> Any:
        row = await self.first(query, values)
        return None if row is None else row[0]

    async def scalars(self, query: Executable, values: Parameters | None = None) -> list[Any]:
        return [row[0] for row in await self.rows(query, values)]


class _Snapshot(Reader):
    def __init__(self, connection: AsyncConnection) -> None:
        self._connection = connection

    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        return (await self._connection.execute(query, values)).all()


class Transaction(Reader):
    def __init__(self, writer: Writer, driver: Driver) -> None:
        self.connection = writer.connection
        self.upsert = driver.upsert
        self._writer = writer
        self._deferred: list[Write] = []

    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        await self._send_deferred()
        return (await self.connection.execute(query, values)).all()

    async def execute(
        self, statement: Executable, values: Parameters | Sequence[Parameters] | None = None
    ) -> int:
        """Run a statement, and say how many rows it touched."""
        await self._send_deferred()
        return (await self.connection.execute(statement, values)).rowcount

    async def insert(self, table: Table, *rows: Parameters) -> None:
        if rows:
            await self.execute(_insert_into(table), [with_folded_copies(table, r) for r in rows])

    async def put(self, table: Table, row: Parameters) -> None:
        """Insert the row, or overwrite the one with its primary key."""
        row = with_folded_copies(table, row)
        statement = self.upsert(table).values(row)
        await self.execute(
            statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=row)
        )

    def defer(self, *writes: Write) -> None:
        """Save round trips: send these together, before the next statement or with the commit."""
        self._deferred += writes

    async def set_savepoint(self) -> None:
        await self._writer.send([*self._take_deferred(), _SET_SAVEPOINT])

    async def return_to_savepoint(self) -> None:
        """Undo all that was written since the latest one."""
        self._deferred.clear()
        await self._writer.send([_RETURN_TO_SAVEPOINT])

    async def _send_deferred(self) -> None:
        if self._deferred:
            await self._writer.send(self._take_deferred())

    def _take_deferred(self) -> list[Write]:
        writes, self._deferred = self._deferred, []
        return writes


class Change(Transaction):
    """A transaction that runs alone, and names the cached facts that it outdates."""

    def __init__(self, writer: Writer, driver: Driver, follows: Revision) -> None:
        super().__init__(writer, driver)
        self.follows = follows
        """The revision that it builds on."""
        self.topics: set[str] = set()
        self.events: list[object] = []
        """What has been announced in it, in order."""
        self.before_commit: list[Callable[[], Awaitable[object]]] = []
        """Run inside the transaction, once the change's own work is done."""
        self.afterwards: list[Callable[[], Awaitable[object]]] = []
        """Run once it has committed, for what must wait for somebody else's server."""

    def touch(self, *topics: str) -> None:
        self.topics.update(topics)


class Database(Reader):
    def __init__(self, url: str) -> None:
        self.driver = driver_for(url)
        self._reads = self.driver.engine(writes=False)
        self._writes = self.driver.engine(writes=True)
        # Changes wait here, rather than on the revision's row with a pooled connection each.
        self.change_lock = ChangeLock()
        self._turn_ahead = asyncio.Lock()
        self._own_changes = OwnChanges()
        self._last_seen: Revision | None = None
        self._watchdog = Watchdog(self.driver)
        self._open_changes: dict[asyncio.Task[Any] | None, Change] = {}

    @property
    def open_change(self) -> Change | None:
        """The change that the running task is inside, if it is inside one."""
        return self._open_changes.get(asyncio.current_task())

    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        return await again_if_cut(partial(self._read, query, values))

    async def _read(self, query: Executable, values: Parameters | None) -> Sequence[AnyRow]:
        async with self._watchdog.watch(), self._reads.connect() as connection:
            return (await connection.execute(query, values)).all()

    async def run_sync(self, read: Callable[[Connection], Item]) -> Item:
        """Call a function that reads through a plain connection, as SQLAlchemy's inspector does."""
        async with self._watchdog.watch(), self._reads.connect() as connection:
            return await connection.run_sync(read)

    async def table_names(self) -> set[str]:
        """The tables that exist. With plugins, they may be more or fewer than those declared."""
        return set(await self.run_sync(lambda connection: inspect(connection).get_table_names()))

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[Reader]:
        async with self._watchdog.watch(), self._reads.connect() as connection:
            begin = partial(connection.exec_driver_sql, self.driver.begin_reading)
            await again_if_cut(begin, on=connection)
            try:
                yield _Snapshot(connection)
            finally:
                if not connection.invalidated:
                    await connection.exec_driver_sql("ROLLBACK")

    async def touched_between(self, first: Revision | None, last: Revision) -> set[str] | None:
        """The topics touched after `first`, or None unless the log leads from there to `last`."""
        self._last_seen = last
        return None if first is None else await self._touched(self, first, last)

    async def _touched(self, db: Reader, first: Revision, last: Revision) -> set[str] | None:
        if (touched := self._own_changes.touched_between(first, last)) is not None:
            return touched
        if first.server != last.server or last.number <= first.number:
            return None
        logged = await db.rows(LOGGED, {"first": first.number, "last": last.number})
        return topics_in(logged, first, last)

    def inserting(self, table: Table, row: Parameters) -> Write:
        """A write that inserts the row, unless it would repeat a key."""
        return Write(_insert_if_new(self.driver.upsert, table), row)

    def putting(self, table: Table, row: Parameters) -> Write:
        """A write that inserts the row, or overwrites the one with its primary key."""
        return Write(_overwrite(self.driver.upsert, table, tuple(row)), row)

    async def write(self, *writes: Write) -> int:
        """A whole `transaction` in one round trip. Returns how many rows its last write touched.

        Unlike a transaction, it fails if its connection has died in the pool: see `again_if_cut`.
        """
        if isinstance(self.driver, SQLite):
            self._refuse_nesting()
        async with self._watchdog.watch():
            return await self.driver.write(self._writes, writes)

    @asynccontextmanager
    async def transaction(self, *, leased: bool = True) -> AsyncIterator[Transaction]:
        """For rows that no worker caches, such as denials and uploads under way.

        Only a command's work that cannot pause to renew a lease, such as a migration, has none.
        """
        if isinstance(self.driver, SQLite):
            self._refuse_nesting()
        async with (
            self._watchdog.watch(),
            self.driver.writer(self._writes, leased=leased) as writer,
        ):
            await writer.begin()
            tx = Transaction(writer, self.driver)
            yield tx
            await writer.commit(tx._take_deferred())

    @asynccontextmanager
    async def change(self, *, leased: bool = True) -> AsyncIterator[Change]:
        """For everything else. Changes run one at a time across all replicas.

        Taking the revision first is what serialises them: what a change reads stays true until
        it commits, and no revision can commit before a lower one. Never wait for a client or a
        store inside one.
        """
        self._refuse_nesting()
        async with (
            self._watchdog.watch(),
            self.change_lock.hold(),
            self.driver.writer(self._writes, leased=leased) as writer,
        ):
            change = Change(writer, self.driver, await writer.begin_change(self._last_seen))
            with self._inside(change):
                yield change
                await self._commit(writer, change)
        for step in change.afterwards:
            await step()

    async def change_ahead(
        self,
        work: Callable[[Change], Awaitable[None]],
        *,
        reads: Collection[str],
        check: Callable[[Change], Awaitable[object]],
    ) -> None:
        """A change that does its work before it takes the revision, so that no other waits for it.

        The work stands if no change has meanwhile touched a topic that it `reads`, and if `check`,
        which runs under the lock, raises nothing. Otherwise it is undone and done again under the
        lock, as it is if it fails: it may have read half of another change. So it must have no
        effect outside its `Change`. Listeners run once, under the lock.
        """
        if not self.driver.works_ahead:
            async with self.change() as change:
                await work(change)
            return
        self._refuse_nesting()
        async with (
            self._watchdog.watch(),
            self._turn_ahead,
            self.driver.writer(self._writes, leased=True) as writer,
            aclosing(LateLock(cast(AheadWriter, writer), self.change_lock)) as lock,
        ):
            change = Change(writer, self.driver, await lock.begin())
            try:
                with self._inside(change):
                    await work(change)
                    await self._move_up(change, await lock.take_soon(), reads)
                    await check(change)
            except Exception:
                change = Change(writer, self.driver, await lock.start_over())
                with self._inside(change):
                    await work(change)
            with self._inside(change):
                await self._commit(writer, change)
        for step in change.afterwards:
            await step()

    async def _move_up(self, change: Change, latest: Revision, reads: Collection[str]) -> None:
        """Have a change follow the latest revision, unless what it has read was touched since."""
        touched = await self._touched(change, change.follows, latest)
        if touched is None or not touched.isdisjoint(reads):
            raise Overtaken
        change.follows = latest

    @contextmanager
    def _inside(self, change: Change) -> Iterator[None]:
        task = asyncio.current_task()
        self._open_changes[task] = change
        try:
            yield
        finally:
            del self._open_changes[task]

    async def _commit(self, writer: Writer, change: Change) -> None:
        for step in change.before_commit:
            await step()
        made = successor(change.follows)
        self._own_changes.add(change.follows, made, change.topics)
        await writer.commit([*change._take_deferred(), *log_entry(made, change.topics)])
        self._last_seen = made

    def _refuse_nesting(self) -> None:
        """A second writer would wait for the first for ever, and hold up every other change."""
        if self.open_change is not None:
            raise RuntimeError("a change is open already: write through that one")

    async def aclose(self) -> None:
        await self._watchdog.aclose()
        await self.driver.aclose()
        await self._reads.dispose()
        await self._writes.dispose()
