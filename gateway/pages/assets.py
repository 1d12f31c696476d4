"""The stylesheet, the script and the logo, with the vendor's colour."""

import asyncio
import mimetypes
from functools import cache
from importlib.resources import files
from pathlib import Path

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.rules import Unguarded
from gateway.pages.colors import ink_on, on_dark, on_light
from gateway.pages.routing import Pages
from gateway.storage.digests import digest_of
from gateway.web.content import serve_bytes
from gateway.web.errors import ApiError, Fault

_GATE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" '
    'rx="7" fill="{}"/><path d="M9 24V15a7 7 0 0 1 14 0v9M9 18h14" fill="none" stroke="{}" '
    'stroke-width="3" stroke-linecap="round"/></svg>'
)

routes = Pages("pages")


@routes.get("/static/{file}", Unguarded())
async def read_asset(call: Call) -> web.Response:
    settings = call.instance.settings
    assets = await asyncio.to_thread(_assets, settings.brand_color, settings.brand_logo)
    if call.params["file"] not in assets:
        raise ApiError(Fault.NOT_FOUND)
    content, media_type = assets[call.params["file"]]
    # An SVG opened by itself could otherwise run a script.
    headers = {
        "Content-Type": media_type,
        "Cache-Control": "no-cache",
        "Content-Security-Policy": "script-src 'none'",
    }
    return serve_bytes(call.request, content, digest_of(content), headers)


@cache
def _assets(color: str, logo: Path | None) -> dict[str, tuple[bytes, str]]:
    static, ink = files("gateway.web") / "static", ink_on(color)
    brand = (
        f":root {{ --brand: {color}; --on-brand: {ink}; "
        f"--brand-on-light: {on_light(color)}; --brand-on-dark: {on_dark(color)}; }}\n"
    ).encode()
    drawn = _GATE.format(color, ink).encode(), "image/svg+xml"
    return {
        "app.css": (brand + (static / "app.css").read_bytes(), "text/css; charset=utf-8"),
        "app.js": ((static / "app.js").read_bytes(), "text/javascript; charset=utf-8"),
        "logo": (logo.read_bytes(), mimetypes.guess_type(logo)[0] or "image/png")
        if logo
        else drawn,
    }
