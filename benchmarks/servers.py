"""Tollport on one core and on loopback, with data that is removed when it stops."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import machine, usage
from gateway.clock import system_clock
from gateway.identity.keys import signing_keys
from gateway.identity.tokens import Tokens
from gateway.settings import Settings
from gateway.storage.database import Database
from tests.support.postgres import Postgres
from tests.support.processes import served_site
from tests.support.site import Caller, Site

POSTGRES_PROGRAMS = ("initdb", "pg_ctl", "psql")
NO_DENIAL_LIMIT = {"denials_per_minute": 10**9}

_GLANCE_SECONDS = 0.25
_IDLE = 0.1


@dataclass(frozen=True)
class Running:
    name: str
    site: Site
    pids: tuple[int, ...]
    """The server, then its database if that is a process."""

    @property
    def publisher(self) -> Caller:
        return self.site.anonymous

    def cpu_seconds(self) -> float:
        return usage.cpu_seconds(*self.pids)

    async def cpu_once_idle(self) -> float:
        """Its CPU seconds so far, once it has done all that it had put off."""
        await self.flush()
        used = self.cpu_seconds()
        while True:
            await asyncio.sleep(_GLANCE_SECONDS)
            earlier, used = used, self.cpu_seconds()
            if used - earlier < _IDLE * _GLANCE_SECONDS:
                return used

    def peak_memory(self) -> int:
        return usage.peak_memory(self.pids[0])

    async def flush(self) -> None:
        """Have it do now whatever it has put off."""


@dataclass(frozen=True)
class Tollport(Running):
    db: Database
    tokens: Tokens
    settings: Settings

    @property
    def publisher(self) -> Caller:
        return self.site.admin

    async def flush(self) -> None:
        (await self.site.admin.get("/v1/admin/usage?tenant=nobody")).expect(200)


@asynccontextmanager
async def on_both_databases(**settings: object) -> AsyncIterator[list[Tollport]]:
    async with tollport("SQLite", **settings) as first, _on_postgres(**settings) as second:
        yield [first, second]


@asynccontextmanager
async def tollport(name: str, *database_pids: int, **settings: object) -> AsyncIterator[Tollport]:
    """With one worker, the default, the process that was started is the worker."""
    async with AsyncExitStack() as stack:
        data = stack.enter_context(folder())
        with machine.on_server_core():
            site = await stack.enter_async_context(served_site({"data_dir": data, **settings}))
        site.server.echoes_log = False
        place = Settings(data_dir=data, database_url=settings.get("database_url"))
        db = await stack.enter_async_context(aclosing(Database(place.database)))
        # It listens before its worker has started.
        await site.session.get(f"{site.url}/readyz", ssl=False)
        tokens = Tokens(signing_keys(place)("token"), system_clock)
        yield Tollport(name, site, (site.server.process.pid, *database_pids), db, tokens, place)


@asynccontextmanager
async def _on_postgres(**settings: object) -> AsyncIterator[Tollport]:
    async with AsyncExitStack() as stack:
        with machine.on_server_core():
            postgres = stack.enter_context(Postgres(durable=True))
        url = postgres.url(postgres.create_database())
        started = tollport("PostgreSQL", postgres.pid, database_url=url, **settings)
        yield await stack.enter_async_context(started)


@contextmanager
def folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="tollport-benchmark-") as name:
        yield Path(name)
