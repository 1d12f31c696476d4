"""Serving the description of the API, as JSON and as a page."""

import asyncio
import json
from collections.abc import Sequence
from functools import cached_property

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.routes import Route, Routes
from gateway.guard.rules import Unguarded
from gateway.openapi.document import document
from gateway.openapi.reference import Reference
from gateway.pages.rendering import render
from gateway.pages.routing import Pages
from gateway.web.layout import render_template


class Description:
    """Each form is made when first asked for, since most workers never are. Ask in a thread."""

    def __init__(self, routes: Sequence[Route]) -> None:
        self._routes = routes

    @cached_property
    def as_json(self) -> bytes:
        return json.dumps(document(self._routes)).encode()

    @cached_property
    def as_html(self) -> str:
        reference = Reference(json.loads(self.as_json))
        return render_template("gateway.openapi/reference.html", {"reference": reference})


DESCRIPTION = web.AppKey("description", Description)

routes = Routes("service")
pages = Pages("pages")


@routes.get("/openapi.json", Unguarded())
async def openapi(call: Call) -> web.Response:
    """Read this API's description, in OpenAPI 3.1."""
    body = await asyncio.to_thread(lambda: call.request.app[DESCRIPTION].as_json)
    return web.Response(body=body, content_type="application/json")


@pages.get("/openapi.html", Unguarded())
async def api_page(call: Call) -> web.Response:
    reference = await asyncio.to_thread(lambda: call.request.app[DESCRIPTION].as_html)
    return await render(call, "gateway.openapi/api.html", reference=reference, url=call.base_url)
