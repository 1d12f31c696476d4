"""What the core itself declares, in the form of a plugin."""

from datetime import timedelta
from typing import Literal

from aiohttp import web
from pydantic import BaseModel
from sqlalchemy import delete

from gateway.access import roles
from gateway.access.call import Call
from gateway.access.context import Context
from gateway.access.routes import Routes
from gateway.access.rules import Unguarded
from gateway.jobs import Job
from gateway.openapi import DOCUMENT
from gateway.plugins import Plugin
from gateway.storage.tables import denial_windows

routes = Routes("service")


class Health(BaseModel):
    status: Literal["ok"]


@routes.get("/healthz", Unguarded())
async def health(call: Call) -> Health:
    """Whether the process is alive."""
    return Health(status="ok")


@routes.get("/readyz", Unguarded())
async def readiness(call: Call) -> Health:
    """Whether requests can be decided; 503 while the database is out of reach."""
    await call.instance.cache.catch_up()
    return Health(status="ok")


@routes.get("/openapi.json", Unguarded())
async def openapi(call: Call) -> web.Response:
    """This document."""
    return web.Response(body=await call.request.app[DOCUMENT](), content_type="application/json")


async def forget_denial_windows(context: Context) -> None:
    ended = denial_windows.c.ends_at < context.now() - timedelta(hours=1)
    async with context.db.transaction() as tx:
        await tx.execute(delete(denial_windows).where(ended))


CORE = Plugin(
    name="tollport",
    routes=[routes],
    policies=roles.POLICIES,
    jobs=[Job("forget-denial-windows", timedelta(hours=1), forget_denial_windows)],
)
