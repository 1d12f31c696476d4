"""Two replicas, PostgreSQL with a standby, pgbouncer and S3, with relays in between.

pooled ── relay ── pgbouncer ── whichever server is the primary
direct ─┬ relay ── one server
        └ relay ── the other
both ──── relay ── S3
"""

import asyncio
import signal
from contextlib import AsyncExitStack, asynccontextmanager
from types import SimpleNamespace

from tests.faults.workload import GRACE_SECONDS
from tests.support.local import admin_secret, client_session
from tests.support.pooler import Pooler
from tests.support.postgres import Postgres
from tests.support.processes import Server
from tests.support.relay import Relay
from tests.support.s3 import S3Server

_SETTINGS = {
    "secret_key": "the same on every replica",
    "denials_per_minute": 10**6,
    "gc_interval_seconds": 2,
    "gc_grace_seconds": GRACE_SECONDS,
}


class Replica:
    """One `tollport serve`, which reaches the database through `relays`."""

    def __init__(self, name, session, relays, database, settings):
        self.name, self.session, self.relays = name, session, relays
        hosts = ",".join(f"127.0.0.1:{relay.port}" for relay in relays)
        url = f"postgres://tollport@{hosts}/{database}?sslmode=disable&application_name={name}"
        self.settings = settings | {"database_url": url}
        self._server = None

    async def start(self):
        server = Server(self.settings)
        self._server = await asyncio.to_thread(server.__enter__)
        self.url = server.url

    def send_signal(self, number):
        self._server.process.send_signal(number)

    async def stop(self, number=signal.SIGKILL):
        if self._server is None:
            return
        self.send_signal(number)
        server, self._server = self._server, None
        server.echoes_log = False
        await asyncio.to_thread(server.__exit__)


class Cluster:
    """Has `primary`, `standby`, `database`, `pooler`, `s3`, `replicas` and `relay_to`."""

    @classmethod
    @asynccontextmanager
    async def open(cls, folder):
        async with AsyncExitStack() as stack:
            self = cls()
            await self._assemble(stack, folder)
            yield self

    async def _assemble(self, stack, folder):
        enter = stack.enter_context
        self.primary = enter(Postgres())
        self.database = self.primary.create_database()
        self.standby = enter(self.primary.standby())
        self.pooler, self.s3 = enter(Pooler(self.primary)), enter(S3Server())
        # By port number, since a fenced server is looked into on another.
        self.relay_to = {
            server: enter(Relay(SimpleNamespace(port=server.port)))
            for server in (self.primary, self.standby, self.pooler, self.s3)
        }
        session = await stack.enter_async_context(client_session())
        store = self.s3.settings()
        through_relay = {"AWS_ENDPOINT_URL": f"http://127.0.0.1:{self.relay_to[self.s3].port}"}
        routes = {"direct": [self.primary, self.standby], "pooled": [self.pooler]}
        self.replicas = []
        for name, servers in routes.items():
            relays = [self.relay_to[server] for server in servers]
            settings = _SETTINGS | store | through_relay | {"data_dir": folder / name}
            self.replicas.append(Replica(name, session, relays, self.database, settings))
            stack.push_async_callback(self.replicas[-1].stop)
        self.direct = self.replicas[0]
        await asyncio.gather(*(replica.start() for replica in self.replicas))
        self.admin_secret = await admin_secret({"data_dir": folder, "database_url": self.url})

    async def stop(self, server, *how):
        """Stops PostgreSQL, the pooler or S3. Its relay refuses connections, as its port does."""
        await asyncio.to_thread(server.stop, *how)
        self.relay_to[server].refuse()

    async def start(self, server):
        await asyncio.to_thread(server.start)
        self.relay_to[server].answer_again()

    @property
    def place(self):
        """The settings for an operator's command, which also needs `s3.environment`."""
        settings = self.direct.settings
        return {name: settings[name] for name in ("data_dir", "database_url", "storage_url")}

    @property
    def url(self):
        """Straight to the primary."""
        return self.primary.url(self.database)
