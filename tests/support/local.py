"""Tollport inside the test's own process, on a clock that the test moves."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import aclosing, asynccontextmanager
from datetime import UTC, datetime, timedelta

import aiohttp
import structlog
from aiohttp import web

from gateway.app import INSTANCE, create_app, open_instance, prepare
from gateway.identity.bootstrap import bootstrap_admin
from gateway.runtime.context import system_context
from gateway.settings import Settings
from gateway.storage.database import Database
from gateway.storage.marker import MARKER_KEY
from gateway.storage.migrate import migrate
from tests.support.announcements import every_change_announced
from tests.support.site import Site

# Left to itself, structlog takes seconds to draw each traceback, on the server's own event loop.
structlog.configure(
    processors=[
        structlog.processors.add_log_level,
        structlog.dev.ConsoleRenderer(
            colors=False, exception_formatter=structlog.dev.plain_traceback
        ),
    ]
)


class Clock:
    def __init__(self):
        self.now = datetime(2030, 1, 1, 12, tzinfo=UTC)

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)

    def after(self, **span):
        return (self.now + timedelta(**span)).isoformat()


def client_session():
    return aiohttp.ClientSession(auto_decompress=False, cookie_jar=aiohttp.DummyCookieJar())


async def admin_secret(settings):
    """Needs only the database, so it leaves a configured bucket alone."""
    place = {name: settings.get(name) for name in ("data_dir", "database_url")}
    async with open_instance(Settings(**place)) as instance:
        return await _bootstrap(instance)


async def _bootstrap(instance):
    context = await system_context(instance, "cli")
    secret, _link = await bootstrap_admin(context, "admin@example.com", "")
    return secret


@asynccontextmanager
async def local_site(settings, clock, plugins=None):
    """A `Site` that also has `app`, `instance`, `settings` and `clock`."""
    app = create_app(settings, clock=clock, plugins=plugins)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        instance = app[INSTANCE]
        await prepare(instance)
        secret = await _bootstrap(instance)
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        async with client_session() as session:
            site = Site(session, f"http://127.0.0.1:{runner.addresses[0][1]}", secret)
            site.app, site.instance, site.settings, site.clock = app, instance, settings, clock
            with every_change_announced(instance.db):
                yield site
    finally:
        await runner.cleanup()


def stored_files(site):
    """What the disk store holds, other than its marker."""
    return sorted(
        path
        for path in (site.settings.data_dir / "blobs").rglob("*")
        if path.is_file() and path.name != MARKER_KEY
    )


def migrate_template(url):
    async def run():
        async with aclosing(Database(url)) as db:
            await migrate(db)

    # In a thread, since a test's own loop may be running already.
    with ThreadPoolExecutor() as pool:
        pool.submit(asyncio.run, run()).result()
