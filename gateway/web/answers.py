"""Making an answer of a model, or of an error in the form that the caller reads."""

import html
import json
import re
from collections.abc import Mapping
from http import HTTPStatus

from aiohttp import web
from pydantic import BaseModel

from gateway.web.errors import ApiError, Problem, speaks_oci
from gateway.web.in_memory import InMemory

PAGE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
        "base-uri 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
SUPPORT_LINK = web.AppKey[str | None]("support_link")
_FOOTER = '<footer class="small quiet">Need help? <a href="{}">Contact support</a></footer>\n'
_MESSAGE_PAGE = """<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="/static/logo">
<link rel="stylesheet" href="/static/app.css">
<main class="narrow"><div class="card">
<h1>{title}</h1><p>{message}</p><p><a href="/">Go to your products</a></p>
</div></main>
{footer}</html>
"""


def json_response(body: BaseModel, status: int = 200) -> web.Response:
    """A field that was never set, as when a policy hides it, is left out."""
    return InMemory(
        status=status,
        body=body.model_dump_json(exclude_unset=True, by_alias=True).encode() + b"\n",
        headers={"Content-Type": "application/json", "Cache-Control": "no-store"},
    )


def wants_html(request: web.Request) -> bool:
    """Whether `Accept` puts HTML before JSON, as a browser's does. It never affects a decision."""
    accepted = request.headers.get("Accept", "").lower()
    if "text/html" not in accepted:
        return False
    weights: dict[str, float] = {}
    for item in accepted.split(","):
        weight = re.search(r";\s*q=([01](?:\.[0-9]{0,3})?)", item)
        weights[item.partition(";")[0].strip()] = float(weight[1]) if weight else 1
    json_weight = max(weights.get(f"application/{kind}", 0) for kind in ("json", "problem+json"))
    return weights.get("text/html", 0) > json_weight


def render_error(error: ApiError, request: web.Request) -> web.Response:
    fault = error.fault
    headers = {"Cache-Control": "no-store", **error.headers}
    if fault.status == HTTPStatus.SERVICE_UNAVAILABLE:
        # curl waits this long between tries, so `--retry 5` outlasts a usual failover.
        headers["Retry-After"] = "10"
    if speaks_oci(request.path):
        headers["Content-Type"] = "application/json"
        headers["Docker-Distribution-API-Version"] = "registry/2.0"
        body = json.dumps({"errors": [{"code": fault.oci_code, "message": error.detail}]})
    elif wants_html(request):
        return message_page(fault.status, error.detail, headers, request.app.get(SUPPORT_LINK))
    else:
        headers["Content-Type"] = "application/problem+json"
        body = Problem(
            title=HTTPStatus(fault.status).phrase,
            status=fault.status,
            code=f"E_{fault.name}",
            detail=error.detail,
            meta=None if error.meta is None else dict(error.meta),
        ).model_dump_json(exclude=None if error.meta else {"meta"})
    return InMemory(status=fault.status, body=body.encode() + b"\n", headers=headers)


def message_page(
    status: int, message: str, headers: Mapping[str, str], support_link: str | None = None
) -> web.Response:
    """Nothing in it depends on who asks, so that a 404 is the same for all."""
    footer = _FOOTER.format(html.escape(support_link)) if support_link else ""
    title = HTTPStatus(status).phrase
    page = _MESSAGE_PAGE.format(title=title, message=html.escape(message), footer=footer)
    return web.Response(
        status=status, text=page, content_type="text/html", headers={**PAGE_HEADERS, **headers}
    )
