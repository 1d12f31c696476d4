"""A connection that knows which server it has reached, and which answer it is waiting for."""

import asyncio
import socket
import sys
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import asyncpg

from gateway.storage.postgres.options import Options

if TYPE_CHECKING:
    from asyncpg.prepared_stmt import PreparedStatement

    _Base = asyncpg.Connection[asyncpg.Record]
else:
    _Base = asyncpg.Connection

Answer = TypeVar("Answer")

SCRIPT = "-- script"
"""Stands for a statement whose one parameter is the SQL to run, which may be several."""

# Building an index reads a whole table, which may take longer than any other statement is given.
_INDEX_SECONDS = 6 * 3600

# libpq's names for the options of a socket.
_TCP_OPTIONS = {
    "keepalives_idle": "TCP_KEEPIDLE",
    "keepalives_interval": "TCP_KEEPINTVL",
    "keepalives_count": "TCP_KEEPCNT",
    "tcp_user_timeout": "TCP_USER_TIMEOUT",
}
# Where Linux's `struct tcp_info` has `tcpi_bytes_acked` and `tcpi_bytes_received`.
_BYTE_COUNTS = slice(120, 136)


@dataclass(eq=False)
class Question:
    """A statement that has been sent, and not yet answered."""

    sql: str


class Connection(_Base):
    server: str
    """Names one run of one server: it differs after a restart or a failover."""
    is_pooled: bool
    question: Question | None = None
    _transport: asyncio.Transport

    async def execute(self, query: str, *arguments: Any, **options: Any) -> str:
        return await self.ask(query, super().execute(query, *arguments, **options))

    async def executemany(self, command: str, *arguments: Any, **options: Any) -> None:
        await self.ask(command, super().executemany(command, *arguments, **options))

    async def prepare(self, query: str, **options: Any) -> Any:
        if query == SCRIPT:
            return _Script(self)
        return Statement(self, query, await self.ask(query, super().prepare(query, **options)))

    async def ask(self, sql: str, answer: Awaitable[Answer]) -> Answer:
        self.question = Question(sql)
        try:
            return await answer
        finally:
            self.question = None

    def keep_alive(self, options: Options) -> None:
        """Apply libpq's options for TCP."""
        endpoint = self._transport.get_extra_info("socket")
        if endpoint.family == socket.AF_UNIX or options.values.get("keepalives") == "0":
            return
        endpoint.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for name, constant in _TCP_OPTIONS.items():
            if (value := options.number(name)) and hasattr(socket, constant):
                endpoint.setsockopt(socket.IPPROTO_TCP, getattr(socket, constant), value)

    def traffic(self) -> bytes:
        """A value that changes whenever bytes get through, where the kernel tells."""
        endpoint = self._transport.get_extra_info("socket")
        if sys.platform == "linux" and endpoint is not None:
            with suppress(OSError):
                info = endpoint.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _BYTE_COUNTS.stop)
                return bytes(info[_BYTE_COUNTS])
        return b""


class Statement:
    """A prepared statement, whose connection knows while it is running."""

    def __init__(
        self, connection: Connection, sql: str, prepared: "PreparedStatement[asyncpg.Record]"
    ) -> None:
        self._connection = connection
        self._sql = sql
        self._prepared = prepared

    def fetch(self, *arguments: object) -> Awaitable[list[asyncpg.Record]]:
        seconds = _INDEX_SECONDS if self._sql.startswith("CREATE INDEX") else None
        return self._connection.ask(self._sql, self._prepared.fetch(*arguments, timeout=seconds))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._prepared, name)


class _Script:
    """Plain SQL in the shape of a prepared statement, which is all that SQLAlchemy will run.

    Going through SQLAlchemy gives a script the same errors, and the same turn on its connection,
    as any other statement.
    """

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._status = ""

    async def fetch(self, sql: str) -> list[asyncpg.Record]:
        self._status = await self._connection.execute(sql)
        return []

    def get_attributes(self) -> tuple[()]:
        return ()

    def get_statusmsg(self) -> str:
        return self._status
