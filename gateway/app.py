"""The application factory."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import aclosing, asynccontextmanager
from dataclasses import replace
from typing import Any

import structlog
from aiohttp import web

from gateway.access.definitions import declared_definitions
from gateway.billing.connection import Connection
from gateway.clock import Clock, system_clock
from gateway.core import CORE
from gateway.entitlements.capabilities import check_declarations
from gateway.guard.guard import Defaults
from gateway.guard.refusals import Standard
from gateway.guard.router import mount
from gateway.identity.authenticator import AUTHENTICATOR, Authenticator, by_credential
from gateway.identity.browser.sessions import by_session
from gateway.identity.keys import keys_for
from gateway.identity.tokens import Tokens
from gateway.jobs import Job, run_forever
from gateway.openapi.routes import DESCRIPTION, Description
from gateway.pages.menus import MENU_PAGES
from gateway.plugins import Plugin, installed_plugins, migrations_of
from gateway.runtime.context import system_context
from gateway.runtime.instance import Instance
from gateway.runtime.policy import Policies
from gateway.settings import Settings, StartupError, one_line
from gateway.storage.drivers import LOST_PROTECTION_FIX
from gateway.storage.migrate import migrate
from gateway.storage.objects import StoreError
from gateway.storage.pairing import Standing
from gateway.web.answers import SUPPORT_LINK

INSTANCE = web.AppKey("instance", Instance)
JOBS = web.AppKey[Sequence[Job]]("jobs")

_CONNECTION_OPTIONS = {
    # A gzipped layer must be stored as it was sent, or its digest would not match.
    "auto_decompress": False,
    # Room for 32 scopes of the longest names, in a query and then in a token.
    "max_line_size": 16 * 2**10,
    "max_field_size": 16 * 2**10,
}

log = structlog.get_logger()


def create_app(
    settings: Settings, *, clock: Clock = system_clock, plugins: Sequence[Plugin] | None = None
) -> web.Application:
    """An application for a database that `prepare` has migrated."""
    parts = with_core(plugins)
    instance = _instance(settings, clock, parts)
    routes = [route for part in parts for route in part.all_routes()]
    # It also bounds the wait for a request's headers, which aiohttp would let last an hour.
    keepalive = {"keepalive_timeout": settings.keepalive_seconds}
    app = web.Application(handler_args=_CONNECTION_OPTIONS | keepalive)
    app[INSTANCE] = instance
    app[SUPPORT_LINK] = settings.support_link
    app[AUTHENTICATOR] = Authenticator(instance, Tokens(keys_for(instance, "token"), clock))
    app[DESCRIPTION] = Description(routes)
    app[MENU_PAGES] = [route for route in routes if route.menu_label]
    app[JOBS] = [job for part in parts for job in part.jobs]
    defaults = Defaults(
        _sole(parts, "resolver") or by_credential, _sole(parts, "on_deny") or Standard(), by_session
    )
    mount(app.router, instance, routes, defaults)
    app.cleanup_ctx.extend([_resources, _jobs])
    return app


@asynccontextmanager
async def open_instance(
    settings: Settings, *, clock: Clock = system_clock
) -> AsyncIterator[Instance]:
    """A prepared instance with no server, for commands."""
    async with aclosing(_instance(settings, clock, with_core())) as instance:
        await prepare(instance, serving=False)
        yield instance


async def prepare(instance: Instance, *, serving: bool = True) -> None:
    """Migrate the database and check the store, or say which setting is at fault."""
    settings = instance.settings
    name = "TOLLPORT_DATABASE_URL" if settings.database_url else "TOLLPORT_DATA_DIR"
    await migrate(instance.db, name, instance.migrations)
    for option in instance.db.driver.lost_protections:
        log.warning("database.option_not_enforced", option=option, fix=LOST_PROTECTION_FIX)
    await check_declarations(instance.db, instance.declared)
    try:
        await instance.blobs.store.prepare()
    except StoreError as error:
        name = "TOLLPORT_STORAGE_URL" if settings.storage_url else "TOLLPORT_DATA_DIR"
        raise StartupError(f"{name}: cannot use the store: {one_line(error)}") from error
    if serving:
        await _check_pairing(instance)
    for step in instance.on_start:
        await step(await system_context(instance, "job"))


async def _check_pairing(instance: Instance) -> None:
    try:
        standing = await instance.blobs.pairing.establish(serving=True)
    except StoreError as error:
        # A store that is full, or that this replica may only read, can still serve pulls.
        log.warning("storage.not_paired", cause=one_line(error))
        return
    if standing is Standing.WRONG:
        raise standing.error()
    if standing is not Standing.LIVE:
        log.warning("storage.not_paired", cause=standing.fact, fix=standing.fix)


def with_core(plugins: Sequence[Plugin] | None = None) -> list[Plugin]:
    """The core and these plugins, which by default are the installed ones."""
    return [CORE, *(installed_plugins() if plugins is None else plugins)]


def _instance(settings: Settings, clock: Clock, parts: Sequence[Plugin]) -> Instance:
    owned = (replace(each, owner=part.name) for part in parts for each in part.capabilities)
    return Instance(
        settings,
        clock,
        policies=Policies(policy for part in parts for policy in part.policies),
        declared=declared_definitions(owned, settings.modules),
        listeners=(listener for part in parts for listener in part.listeners),
        migrations=migrations_of(parts),
        on_start=(step for part in parts for step in part.on_start),
    )


def _sole(parts: Sequence[Plugin], field: str) -> Any:
    setting = [part for part in parts if getattr(part, field) is not None]
    if len(setting) > 1:
        raise StartupError(f"the plugins {setting[0].name} and {setting[1].name} both set {field}")
    return getattr(setting[0], field) if setting else None


async def _resources(app: web.Application) -> AsyncIterator[None]:
    async with aclosing(app[INSTANCE]):
        if app[INSTANCE].settings.stripe_key:
            # Now, since importing the library would hold up the first webhook's neighbours.
            app[INSTANCE].service(Connection)
        yield


async def _jobs(app: web.Application) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(run_forever(app[INSTANCE], job)) for job in app[JOBS]]
    yield
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
