"""The three ways to use the database: read, write, and change what is cached."""

import asyncio
import secrets
from abc import ABC, abstractmethod
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator, Mapping, Sequence
from contextlib import asynccontextmanager
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import (
    Connection,
    Executable,
    Row,
    Select,
    Table,
    bindparam,
    delete,
    insert,
    inspect,
    update,
)
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection

from gateway.storage import tables
from gateway.storage.change_lock import ChangeLock
from gateway.storage.drivers import Driver, SQLite, driver_for, open_with
from gateway.storage.watchdog import Watchdog

# A worker further behind than this drops all that it has cached.
CHANGES_KEPT = 10_000
# Few enough for any driver's limit on parameters, and for one turn of the event loop.
BATCH_ROWS = 500

AnyRow = Row[*tuple[Any, ...]]
AnySelect = Select[*tuple[Any, ...]]
Parameters = Mapping[str, Any]
Item = TypeVar("Item")

_NEXT_REVISION = (
    update(tables.revision)
    .values(value=tables.revision.c.value + 1, stamp=bindparam("new_stamp"))
    .returning(tables.revision.c.value)
)
# Building a statement costs SQLAlchemy about as much as running it.
_insert_into = cache(insert)


def batched(items: Sequence[Item], size: int = BATCH_ROWS) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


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


class Transaction(Reader):
    def __init__(self, connection: AsyncConnection, driver: Driver) -> None:
        self.connection = connection
        self.upsert = driver.upsert

    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        return (await self.connection.execute(query, values)).all()

    async def execute(
        self, statement: Executable, values: Parameters | Sequence[Parameters] | None = None
    ) -> int:
        """Run a statement, and say how many rows it touched."""
        return (await self.connection.execute(statement, values)).rowcount

    async def insert(self, table: Table, *rows: Parameters) -> None:
        if rows:
            await self.execute(_insert_into(table), rows)

    async def put(self, table: Table, row: Parameters) -> None:
        """Insert the row, or overwrite the one with its primary key."""
        statement = self.upsert(table).values(row)
        await self.execute(
            statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=row)
        )


class Change(Transaction):
    """A transaction that runs alone, and names the cached facts that it outdates."""

    def __init__(self, connection: AsyncConnection, driver: Driver) -> None:
        super().__init__(connection, driver)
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
        self._watchdog = Watchdog(self.driver)
        self._open_changes: dict[asyncio.Task[Any] | None, Change] = {}

    @property
    def open_change(self) -> Change | None:
        """The change that the running task is inside, if it is inside one."""
        return self._open_changes.get(asyncio.current_task())

    async def rows(self, query: Executable, values: Parameters | None = None) -> Sequence[AnyRow]:
        try:
            return await self._read(query, values)
        except DBAPIError as error:
            if not error.connection_invalidated:
                raise
        # That connection had died since it was pooled.
        return await self._read(query, values)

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
            await open_with(connection, self.driver.begin_reading)
            try:
                yield Transaction(connection, self.driver)
            finally:
                if not connection.invalidated:
                    await connection.exec_driver_sql("ROLLBACK")

    @asynccontextmanager
    async def transaction(self, *, leased: bool = True) -> AsyncIterator[Transaction]:
        """For rows that no worker caches, such as denials and uploads under way.

        Only a command's work that cannot pause to renew a lease, such as a migration, has none.
        """
        if isinstance(self.driver, SQLite):
            self._refuse_nesting()
        begun = self.driver.begin(self._writes, is_change=False, leased=leased)
        async with self._watchdog.watch(), begun as connection:
            yield Transaction(connection, self.driver)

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
            self.driver.begin(self._writes, is_change=True, leased=leased) as connection,
        ):
            change = Change(connection, self.driver)
            stamp = secrets.token_hex(8)
            revision = await change.scalar(_NEXT_REVISION, {"new_stamp": stamp})
            task = asyncio.current_task()
            self._open_changes[task] = change
            try:
                yield change
                for step in change.before_commit:
                    await step()
            finally:
                del self._open_changes[task]
            log = tables.changes
            entry = {"revision": revision, "stamp": stamp, "topics": sorted(change.topics)}
            await change.insert(log, entry)
            if revision % 100 == 0:
                await change.execute(delete(log).where(log.c.revision <= revision - CHANGES_KEPT))
        for step in change.afterwards:
            await step()

    def _refuse_nesting(self) -> None:
        """A second writer would wait for the first for ever, and hold up every other change."""
        if self.open_change is not None:
            raise RuntimeError("a change is open already: write through that one")

    async def aclose(self) -> None:
        await self._watchdog.aclose()
        await self.driver.disconnect()
        await self._reads.dispose()
        await self._writes.dispose()
