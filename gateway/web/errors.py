"""The closed table of errors, and its two renderings."""

import html
import json
import re
from collections.abc import Mapping
from enum import Enum, unique
from http import HTTPStatus
from typing import Any

from aiohttp import web
from pydantic import BaseModel

from gateway.names import recordable

PAGE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
        "base-uri 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_MESSAGE_PAGE = """<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="/static/logo">
<link rel="stylesheet" href="/static/app.css">
<main class="narrow"><div class="card">
<h1>{title}</h1><p>{message}</p><p><a href="/">Go to your products</a></p>
</div></main>
</html>
"""


@unique
class Fault(Enum):
    """Status, OCI error code and default message. Outside the registry the code is `E_<NAME>`."""

    MALFORMED = 400, "UNSUPPORTED", "The request is malformed."
    BODY_CUT = 400, "BLOB_UPLOAD_INVALID", "The request body ended early."
    NAME_INVALID = 400, "NAME_INVALID", "The name is invalid."
    DIGEST_INVALID = 400, "DIGEST_INVALID", "The digest is invalid."
    SIZE_INVALID = 400, "SIZE_INVALID", "The content is not of the stated size."
    MANIFEST_INVALID = 400, "MANIFEST_INVALID", "The manifest is invalid."
    MANIFEST_BLOB_UNKNOWN = 400, "MANIFEST_BLOB_UNKNOWN", "The manifest names unknown content."
    UNAUTHENTICATED = 401, "UNAUTHORIZED", "Valid credentials are required."
    FORBIDDEN = 403, "DENIED", "Your role or credential does not allow this."
    CAPABILITY_DENIED = 403, "DENIED", "Your plan does not include this feature."
    NOT_FOUND = 404, "NAME_UNKNOWN", "Not found, or not available to you."
    BLOB_UNKNOWN = 404, "BLOB_UNKNOWN", "The repository has no such blob."
    MANIFEST_UNKNOWN = 404, "MANIFEST_UNKNOWN", "The repository has no such manifest or tag."
    UPLOAD_UNKNOWN = 404, "BLOB_UPLOAD_UNKNOWN", "There is no such upload; start it again."
    METHOD_NOT_ALLOWED = 405, "UNSUPPORTED", "This address does not take that method."
    BODY_STALLED = 408, "BLOB_UPLOAD_INVALID", "The request body stalled."
    CONFLICT = 409, "DENIED", "Something that the request relies on has changed."
    EXISTS = 409, "DENIED", "That name is taken."
    UNCONFIRMED = 409, "DENIED", "This takes something away, and needs confirming."
    IMMUTABLE = 409, "DENIED", "What is published under that name cannot change."
    SUBSCRIBED = 409, "DENIED", "You subscribe to this already. Change it in the billing portal."
    STRIPE_REFUSED = 409, "DENIED", "Stripe refused this, and trying again will not help."
    PRECONDITION_FAILED = 412, "DENIED", "The content is not the one that If-Match names."
    TOO_LARGE = 413, "SIZE_INVALID", "The request body is too large."
    RANGE_INVALID = 416, "SIZE_INVALID", "The range starts past the end of the content."
    CHUNK_OUT_OF_ORDER = 416, "BLOB_UPLOAD_INVALID", "The chunk does not continue the upload."
    INVALID = 422, "UNSUPPORTED", "The request is invalid."
    RATE_LIMITED = 429, "TOOMANYREQUESTS", "Too many refused requests; try again in a minute."
    UNAVAILABLE = 503, "UNAVAILABLE", "The service is unavailable; try again."
    STORAGE_FAILED = 503, "UNAVAILABLE", "The blob store failed; try again."
    STRIPE_FAILED = 503, "UNAVAILABLE", "Stripe could not be asked; try again."
    STORAGE_FULL = 507, "UNAVAILABLE", "The blob store is full."

    def __init__(self, status: int, oci_code: str, message: str) -> None:
        self.status = status
        self.oci_code = oci_code
        self.message = message


class ApiError(Exception):
    """An answer other than success. `detail` is shown to the caller."""

    def __init__(
        self,
        fault: Fault,
        detail: str | None = None,
        *,
        headers: Mapping[str, str] | None = None,
        meta: Mapping[str, Any] | None = None,
    ) -> None:
        self.fault = fault
        self.detail = detail or fault.message
        self.headers = headers or {}
        self.meta = meta
        super().__init__(self.detail)


class Problem(BaseModel):
    """An RFC 9457 problem document."""

    type: str = "about:blank"
    title: str
    status: int
    code: str
    detail: str
    meta: dict[str, Any] | None = None


def quoted(text: str) -> str:
    """A caller's own text, for use in a message."""
    return f"'{recordable(text, 160)}'"


def too_large(limit: int) -> ApiError:
    return ApiError(Fault.TOO_LARGE, f"The content is over the limit of {limit} bytes.")


def wrong_digest(actual: str) -> ApiError:
    return ApiError(Fault.DIGEST_INVALID, f"The content's digest is {actual}; nothing was stored.")


def speaks_oci(path: str) -> bool:
    return path.startswith("/v2/") or path in ("/v2", "/auth/token")


def wants_html(request: web.Request) -> bool:
    """Whether `Accept` puts HTML before JSON, as a browser's does. It never affects a decision."""
    weights: dict[str, float] = {}
    for item in request.headers.get("Accept", "").lower().split(","):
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
        return message_page(fault.status, error.detail, headers)
    else:
        headers["Content-Type"] = "application/problem+json"
        body = Problem(
            title=HTTPStatus(fault.status).phrase,
            status=fault.status,
            code=f"E_{fault.name}",
            detail=error.detail,
            meta=None if error.meta is None else dict(error.meta),
        ).model_dump_json(exclude=None if error.meta else {"meta"})
    return web.Response(status=fault.status, body=body.encode() + b"\n", headers=headers)


def message_page(status: int, message: str, headers: Mapping[str, str]) -> web.Response:
    """Nothing in it depends on who asks, so that a 404 is the same for all."""
    page = _MESSAGE_PAGE.format(title=HTTPStatus(status).phrase, message=html.escape(message))
    return web.Response(
        status=status, text=page, content_type="text/html", headers={**PAGE_HEADERS, **headers}
    )
