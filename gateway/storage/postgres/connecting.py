"""Finding the primary among a URL's hosts."""

import asyncio
import ssl
from typing import Any, Literal
from weakref import WeakSet

import asyncpg
import structlog

from gateway.settings import one_line
from gateway.storage.drivers import PLANNER_SETTINGS, STATEMENT_SECONDS
from gateway.storage.postgres.connection import Connection
from gateway.storage.postgres.options import Host, Options
from gateway.storage.postgres.tls import client_context

SERVER = "extract(epoch FROM pg_postmaster_start_time())::text"
"""SQL for `Connection.server`."""

# How long a host may be silent before the next is tried as well.
_HEAD_START_SECONDS = 0.5
_STATEMENTS_KEPT = 100

log = structlog.get_logger()


class NotThePrimary(Exception):
    """The server may lack the latest revoke, so nothing is decided on it."""

    def __init__(self) -> None:
        super().__init__("it is a standby, or read-only, and Tollport needs the primary")


class Connector:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.connections: WeakSet[Connection] = WeakSet()
        self.is_pooled = False
        """Whether the last connection was to a pooler."""
        self.is_standby = "pg_is_in_recovery()"
        """SQL for whether the server must not be used."""
        if options.needs_writable:
            self.is_standby = "current_setting('transaction_read_only')::boolean"
        self._hosts = list(options.hosts)
        self._server: str | None = None

    async def connect(self) -> Connection:
        """Connect to the primary. Raises `TimeoutError` if it may be a host that is silent."""
        host, connection = await self._first_to_answer()
        # The host that worked is tried first next time.
        self._hosts.sort(key=lambda each: each is not host)
        if self._server not in (None, connection.server):
            # The former primary may still be answering, with none of the changes from now on.
            log.warning("database.server_changed", host=str(host))
            self.cut_connections()
        self._server, self.is_pooled = connection.server, connection.is_pooled
        self.connections.add(connection)
        return connection

    def cut_connections(self) -> None:
        """Close every connection without a word to the server."""
        for connection in list(self.connections):
            connection.terminate()

    def cut_idle_connections(self) -> None:
        """Close those that nobody would miss. Whatever silenced one may have silenced them all."""
        for connection in list(self.connections):
            if not (
                connection.is_closed() or connection.question or connection.is_in_transaction()
            ):
                connection.terminate()

    async def _first_to_answer(self) -> tuple[Host, Connection]:
        untried, failures = list(self._hosts), dict[Host, BaseException]()
        attempts: dict[asyncio.Task[Connection], Host] = {}
        try:
            while untried or attempts:
                if untried:
                    host = untried.pop(0)
                    attempts[asyncio.create_task(self._connect_to(host))] = host
                ended, _ = await asyncio.wait(
                    attempts,
                    timeout=_HEAD_START_SECONDS if untried else None,
                    return_when=asyncio.FIRST_COMPLETED,
                )
                for attempt in ended:
                    host = attempts.pop(attempt)
                    if (error := attempt.exception()) is None:
                        return host, attempt.result()
                    failures[host] = error
        finally:
            for attempt in attempts:
                attempt.cancel()
                attempt.add_done_callback(_close_if_connected)
        causes = "; ".join(f"{host}: {one_line(error)}" for host, error in failures.items())
        is_silent = any(isinstance(error, TimeoutError) for error in failures.values())
        raise (TimeoutError if is_silent else ConnectionError)(causes)

    async def _connect_to(self, host: Host) -> Connection:
        seconds, expects_pooler = self.options.connect_seconds, self.is_pooled
        try:
            async with asyncio.timeout(seconds):
                connection = await self._open(host, keeps_statements=not expects_pooler)
                if connection.is_pooled and not expects_pooler:
                    connection.terminate()
                    connection = await self._open(host, keeps_statements=False)
        except TimeoutError:
            raise TimeoutError(f"no answer in {seconds} s") from None
        return connection

    async def _open(self, host: Host, *, keeps_statements: bool) -> Connection:
        """A pooler may give each transaction another session, which lacks the last's statements."""
        connection: Connection = await asyncpg.connect(
            connection_class=Connection,
            statement_cache_size=_STATEMENTS_KEPT if keeps_statements else 0,
            command_timeout=STATEMENT_SECONDS,
            **await self._arguments(host),
        )
        try:
            connection.keep_alive(self.options)
            await self._identify(connection)
        except BaseException:
            connection.terminate()
            raise
        return connection

    async def _identify(self, connection: Connection) -> None:
        # With no name, the statement leaves nothing behind in a pooler's session.
        sql = f"SELECT {self.is_standby}, {SERVER}, pg_backend_pid()"
        statement = await connection.prepare(sql, name="")
        [(is_standby, connection.server, process)] = await statement.fetch()
        if is_standby:
            raise NotThePrimary
        # A pooler makes up the process id that it greets a client with.
        connection.is_pooled = process != connection.get_server_pid()
        if not connection.is_pooled:
            await connection.execute(set_up_planner("SESSION"))

    async def _arguments(self, host: Host) -> dict[str, Any]:
        options, values = self.options, self.options.values
        tls: str | ssl.SSLContext = options.ssl_mode
        if host.address is None or host.address.startswith("/"):
            tls = "disable"
        elif tls not in ("disable", "allow", "prefer"):
            tls = await asyncio.to_thread(client_context, options, host)
        as_given = ("user", "password", "passfile", "krbsrvname", "gsslib")
        return {
            **{name: values.get(name) for name in as_given},
            "dsn": options.optional_tls,
            "host": host.address,
            "port": host.port,
            "database": options.database,
            "ssl": tls,
            "direct_tls": values.get("sslnegotiation") == "direct" and tls != "disable",
            "server_settings": options.server_settings,
            # `_identify` chooses, whatever the environment asks for.
            "target_session_attrs": "any",
        }


def set_up_planner(scope: Literal["SESSION", "LOCAL"]) -> str:
    """SQL that applies `PLANNER_SETTINGS` to the session, or to the transaction."""
    return "; ".join(f"SET {scope} {name} = {value}" for name, value in PLANNER_SETTINGS.items())


def _close_if_connected(attempt: asyncio.Task[Connection]) -> None:
    if not attempt.cancelled() and attempt.exception() is None:
        attempt.result().terminate()
