"""The `Driver` for PostgreSQL. It keeps nothing in a session that a pooler could take away."""

import asyncio
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager, nullcontext, suppress

import structlog
from asyncpg import InsufficientPrivilegeError, UndefinedFunctionError
from sqlalchemy import Connection as SyncConnection
from sqlalchemy import Table, event
from sqlalchemy.dialects import postgresql
from sqlalchemy.exc import DBAPIError, DisconnectionError
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine
from sqlalchemy.pool import ConnectionPoolEntry

from gateway.settings import one_line
from gateway.storage.drivers import Identity, Revision, Upsert, Write
from gateway.storage.postgres.connecting import SERVER, Connector, NotThePrimary
from gateway.storage.postgres.connection import SCRIPT, Connection, Statement
from gateway.storage.postgres.leases import end_expired_leases, renewing_lease
from gateway.storage.postgres.options import Options
from gateway.storage.postgres.scripts import as_sql, run_script
from gateway.storage.postgres.silence import SilentConnections
from gateway.storage.postgres.writing import ISOLATION, PostgresWriter

# How long the read of the revision waits on a connection that worked before.
_PROBE_SECONDS = 1
_OBJECT_IDS = """
    SELECT oid || '/' || 'revision'::regclass::oid FROM pg_database
    WHERE datname = current_database()
"""
_CLUSTER_ID = "SELECT '/' || system_identifier FROM pg_control_system()"

log = structlog.get_logger()


class PostgreSQL:
    begin_reading = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    works_ahead = True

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
            # Otherwise BEGIN and COMMIT would each take a round trip of their own.
            isolation_level="AUTOCOMMIT",
            pool_size=4,
            max_overflow=0,
            # The connection that was used last has prepared the most statements.
            pool_use_lifo=True,
            hide_parameters=True,
        )
        event.listen(engine.sync_engine, "checkout", _replace_if_unfit)
        if writes:
            event.listen(engine.sync_engine, "rollback", _roll_back)
        return engine

    def is_pooled(self) -> bool:
        return self.connector.is_pooled

    @asynccontextmanager
    async def writer(self, engine: AsyncEngine, *, leased: bool) -> AsyncIterator[PostgresWriter]:
        async with (
            engine.connect() as connection,
            renewing_lease(connection) if leased else nullcontext(),
        ):
            yield PostgresWriter(connection, self.connector, leased=leased)

    async def write(self, engine: AsyncEngine, writes: Sequence[Write]) -> int:
        # It needs no lease: the server starts on a script only once all of it has arrived.
        script = (f"SET TRANSACTION {ISOLATION}", *as_sql(writes))
        async with engine.connect() as connection:
            return await run_script(connection, *script)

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

    async def aclose(self) -> None:
        await self.disconnect()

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


def _replace_if_unfit(_connection: object, entry: ConnectionPoolEntry, _proxy: object) -> None:
    """Replace a connection that has closed, or on which a rollback has failed."""
    connection = entry.driver_connection
    if connection is None or connection.is_closed() or connection.is_in_transaction():
        raise DisconnectionError


def _roll_back(connection: SyncConnection) -> None:
    """End an open transaction. SQLAlchemy sends no ROLLBACK itself in autocommit mode."""
    session = None if connection.invalidated else connection.connection.driver_connection
    if session is not None and not session.is_closed() and session.is_in_transaction():
        with suppress(DBAPIError):
            connection.exec_driver_sql(SCRIPT, ("ROLLBACK",))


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
