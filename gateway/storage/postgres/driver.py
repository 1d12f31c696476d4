"""The `Driver` for PostgreSQL. It keeps nothing in a session that a pooler could take away."""

import asyncio
import random
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager, nullcontext, suppress

import structlog
from asyncpg import InsufficientPrivilegeError, UndefinedFunctionError
from sqlalchemy import Table, event
from sqlalchemy.dialects import postgresql
from sqlalchemy.exc import DisconnectionError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine
from sqlalchemy.pool import ConnectionPoolEntry

from gateway.settings import one_line
from gateway.storage.drivers import STATEMENT_SECONDS, Identity, Revision, Upsert, open_with
from gateway.storage.postgres.connecting import SERVER, Connector, NotThePrimary
from gateway.storage.postgres.connection import Connection, Statement
from gateway.storage.postgres.leases import end_expired_leases, renewing_lease, take_lease
from gateway.storage.postgres.options import Options
from gateway.storage.postgres.silence import SilentConnections

# How long the read of the revision waits on a connection that worked before.
_PROBE_SECONDS = 1
_TRY_CHANGE_LOCK = "SELECT 1 FROM revision FOR UPDATE SKIP LOCKED"
_OBJECT_IDS = """
    SELECT oid || '/' || 'revision'::regclass::oid FROM pg_database
    WHERE datname = current_database()
"""
_CLUSTER_ID = "SELECT '/' || system_identifier FROM pg_control_system()"

log = structlog.get_logger()


class PostgreSQL:
    begin_reading = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"

    def __init__(self, url: str) -> None:
        self.options = Options(url)
        self.lost_protections: Sequence[str] = self.options.lost_protections
        self.connector = Connector(self.options)
        self._silent = SilentConnections(self.connector)
        self._probe: tuple[Connection, Statement] | None = None

    def engine(self, *, writes: bool) -> AsyncEngine:
        engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self.connector.connect,
            isolation_level="READ COMMITTED" if writes else "AUTOCOMMIT",
            pool_size=4,
            max_overflow=0,
            hide_parameters=True,
        )
        event.listen(engine.sync_engine, "checkout", _replace_if_closed)
        return engine

    @asynccontextmanager
    async def begin(
        self, engine: AsyncEngine, *, is_change: bool, leased: bool
    ) -> AsyncIterator[AsyncConnection]:
        first = "SELECT set_config('jit', 'off', true)" + (f", {take_lease()}" if leased else "")
        # Whatever is not committed is rolled back on the way out.
        async with engine.connect() as connection:
            await open_with(connection, first)
            if is_change and self.connector.is_pooled:
                await self._take_change_lock(connection, first)
            async with renewing_lease(connection) if leased else nullcontext():
                yield connection
            await connection.commit()

    async def _take_change_lock(self, connection: AsyncConnection, first: str) -> None:
        """Wait for the revision's row outside any transaction.

        Inside one, each waiting worker would keep one of the pooler's few sessions. None would be
        left for pulls, or for what the change that has the row needs to read.
        """
        clock = asyncio.get_running_loop().time
        deadline = clock() + STATEMENT_SECONDS
        while not (await connection.exec_driver_sql(_TRY_CHANGE_LOCK)).all():
            await connection.rollback()
            if clock() > deadline:
                raise TimeoutError(f"another change has been running for {STATEMENT_SECONDS} s")
            await asyncio.sleep(random.uniform(0.002, 0.05))  # noqa: S311 - not a secret
            await open_with(connection, first)

    @staticmethod
    def upsert(table: Table) -> Upsert:
        return postgresql.insert(table)

    async def read_revision(self) -> Revision:
        if self._probe is not None:
            try:
                async with asyncio.timeout(_PROBE_SECONDS):
                    return await _revision_from(self._probe[1])
            except Exception:
                # It may be only this connection, and the others of its age, that have gone.
                await self.disconnect()
                self.connector.cut_idle_connections()
        connection = await self.connector.connect()
        try:
            # A pooler may be pointed at another server at any time, so every read asks which.
            statement = await connection.prepare(
                f"SELECT value, stamp, {SERVER}, {self.connector.is_standby} FROM revision"  # noqa: S608
            )
        except BaseException:
            connection.terminate()
            raise
        self._probe = (connection, statement)
        return await _revision_from(statement)

    async def disconnect(self) -> None:
        probe, self._probe = self._probe, None
        if probe is not None:
            probe[0].terminate()

    async def clear_stalls(self) -> bool:
        try:
            with closing_at_once(await self.connector.connect()) as fresh:
                async with asyncio.timeout(self.options.connect_seconds):
                    await self._silent.cut(fresh)
                    if ended := await end_expired_leases(fresh):
                        log.warning("database.lease_expired", transactions=ended)
        except TimeoutError:
            self.connector.cut_connections()
            return False
        except Exception as error:
            # A refusal is an answer: the server may merely have no connection to spare.
            log.warning("database.not_examined", cause=one_line(error))
        return True

    async def identity(self) -> Identity:
        with closing_at_once(await self.connector.connect()) as connection:
            # A table gets a new number when it is restored from a dump, even in place.
            parts = await connection.fetchval(_OBJECT_IDS)
            # Some hosts keep this function to themselves.
            with suppress(InsufficientPrivilegeError, UndefinedFunctionError):
                parts += await connection.fetchval(_CLUSTER_ID)
        hosts = sorted(map(str, self.options.hosts))
        return Identity(parts, connection.server, f"{hosts} {self.options.database}")


def _replace_if_closed(_connection: object, entry: ConnectionPoolEntry, _proxy: object) -> None:
    if entry.driver_connection is None or entry.driver_connection.is_closed():
        raise DisconnectionError


async def _revision_from(statement: Statement) -> Revision:
    [(number, stamp, server, is_standby)] = await statement.fetch()
    if is_standby:
        raise NotThePrimary
    return Revision(number, stamp, server)


@contextmanager
def closing_at_once(connection: Connection) -> Iterator[Connection]:
    """Close the connection on the way out, without waiting for a server that may not answer."""
    try:
        yield connection
    finally:
        connection.terminate()
