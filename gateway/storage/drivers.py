"""What `Database` needs of a driver. The folders `sqlite` and `postgres` hold one each."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import AbstractAsyncContextManager
from typing import Any, NamedTuple, Protocol, TypeVar

from sqlalchemy import Table, TextClause, UpdateBase
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine

STATEMENT_SECONDS = 30
PLANNER_SETTINGS = {"jit": "off", "max_parallel_workers_per_gather": "0"}
"""For PostgreSQL. A search along an index looks costly to its planner, which would then spend far
longer compiling it, or starting processes for it, than running it."""
LOST_PROTECTION_FIX = (
    "Use sslmode=verify-full, with sslrootcert, so that nobody else can pose as the server."
)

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

    def is_pooled(self) -> bool:
        """Whether the newest connection went through a pooler, such as PgBouncer."""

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


async def again_if_cut(
    attempt: Callable[[], Awaitable[Answer]], on: AsyncConnection | None = None
) -> Answer:
    """Try once more if the connection dies, as one may have since it was pooled.

    What the first attempt sent may still take effect, even long after the second has. If the
    attempt is the first statement `on` a connection that the caller holds, that is made anew.
    """
    try:
        return await attempt()
    except DBAPIError as error:
        if not error.connection_invalidated:
            raise
    if on is not None:
        await on.rollback()
    return await attempt()
