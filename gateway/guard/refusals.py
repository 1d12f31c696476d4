"""What a refusal looks like, where a route or a plugin wants other than the standard answer."""

import inspect
import json
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import structlog
from aiohttp import web

from gateway.web.answers import message_page

log = structlog.get_logger()


@dataclass(frozen=True)
class DenyContext:
    """What a deny handler is told. It holds no personal data, and never the precise reason."""

    guard: str
    requirement: str | None
    reason: Literal["unauthenticated", "forbidden"]
    principal_id: str | None
    surface: str


@dataclass(frozen=True)
class Standard:
    """Tollport's own answer. On a route, it sets aside a plugin's global choice."""


@dataclass(frozen=True)
class Redirect:
    location: str


@dataclass(frozen=True)
class Reply:
    """A status and a body, sent as JSON or as a page according to `Accept`."""

    status: int
    body: str | Mapping[str, Any]


Refusal = Standard | Redirect | Reply | web.StreamResponse
OnDeny = Standard | Redirect | Reply | Callable[[DenyContext], Refusal | Awaitable[Refusal]]


async def custom_refusal(
    on_deny: OnDeny, context: DenyContext, *, html: bool
) -> web.StreamResponse | None:
    """The answer that `on_deny` chooses. None if that is the standard one, or if it fails."""
    try:
        chosen = on_deny(context) if callable(on_deny) else on_deny
        return _render(await chosen if inspect.isawaitable(chosen) else chosen, html=html)
    except Exception:
        log.exception("deny_handler.failed", surface=context.surface)
        return None


def _render(refusal: Refusal, *, html: bool) -> web.StreamResponse | None:
    headers = {"Cache-Control": "no-store", "Vary": "Accept"}
    match refusal:
        case Redirect(location):
            return web.Response(status=303, headers={"Location": location, **headers})
        case Reply(status, body) if html:
            text = body if isinstance(body, str) else json.dumps(dict(body))
            return message_page(status, text, headers)
        case Reply(status, body):
            fields = {"detail": body} if isinstance(body, str) else dict(body)
            return web.json_response(fields, status=status, headers=headers)
        case web.StreamResponse():
            return refusal
    return None
