"""Answering a browser: a page, or a redirect with a word of confirmation."""

import asyncio
import hashlib
import itertools
from datetime import timedelta
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlencode

from aiohttp import web
from multidict import MultiDict

from gateway.access.model import GrantKind
from gateway.entitlements.grants import GrantView
from gateway.guard.call import Call
from gateway.guard.routes import is_in_console
from gateway.identity.browser.sessions import SESSION_COOKIE, read_cookie, set_cookie
from gateway.names import new_secret
from gateway.pages.menus import menu_for, section_of
from gateway.runtime.policy import READ
from gateway.web.answers import PAGE_HEADERS
from gateway.web.errors import ApiError
from gateway.web.layout import render_template

# Before there is a session, a form's token rests on this.
FORM_COOKIE = "tollport_form"
_NOTICE_COOKIE = "tollport_notice"


class Failure(NamedTuple):
    """A form was refused, so its page is shown again with what had been typed."""

    error: ApiError
    typed: MultiDict[str]


FAILURE = web.RequestKey("failure", Failure)


def csrf_token(call: Call, fresh: str = "") -> str:
    """Only a page of this site can know it, since only this site's cookies give it."""
    secret = read_cookie(call, SESSION_COOKIE) or read_cookie(call, FORM_COOKIE) or fresh
    return hashlib.sha256(f"csrf {secret}".encode(errors="replace")).hexdigest() if secret else ""


async def render(call: Call, template: str, **values: Any) -> web.Response:
    """Answer with a template, named `package/file.html`, from that package's `templates` folder."""
    fresh, failure = "" if csrf_token(call) else new_secret(), call.request.get(FAILURE)
    notice = read_cookie(call, _NOTICE_COOKIE)
    shared = _shared(call, failure) | {
        "csrf": csrf_token(call, fresh),
        "notice": unquote(notice or ""),
    }
    html = await asyncio.to_thread(render_template, template, shared | values)
    response = web.Response(
        body=html.encode(errors="replace"),
        status=failure.error.fault.status if failure else 200,
        headers={"Content-Type": "text/html; charset=utf-8", **PAGE_HEADERS},
    )
    if fresh:
        set_cookie(call, response, FORM_COOKIE, fresh, timedelta(days=30))
    if notice:
        set_cookie(call, response, _NOTICE_COOKIE, "", timedelta())
    return response


def redirect(call: Call, location: str, notice: str = "") -> web.Response:
    """Send the browser on to a page, which shows the notice once."""
    response = web.Response(status=303, headers={"Location": location, "Cache-Control": "no-store"})
    if notice:
        set_cookie(call, response, _NOTICE_COOKIE, quote(notice), timedelta(minutes=1))
    return response


def _shared(call: Call, failure: Failure | None) -> dict[str, Any]:
    request, ids = call.request, itertools.count()
    menu = menu_for(call)

    def typed(action: str) -> MultiDict[str]:
        return failure.typed if failure and unquote(action) == request.path else MultiDict()

    def with_query(**changes: str | None) -> str:
        kept = {name: value for name, value in {**request.query, **changes}.items() if value}
        return f"?{urlencode(kept, errors='replace')}"

    def granted(grant: GrantView) -> str | None:
        """A product or a plan by its name, which is how a customer knows it."""
        if grant.kind is GrantKind.PLAN:
            return call.definitions.plan_names.get(grant.target or "", grant.target)
        product = call.products.by_slug.get(grant.target or "")
        return product.name if product else grant.target

    return {
        "settings": call.instance.settings,
        "actor": call.principal,
        "viewing": call.viewing,
        "may": lambda entity, action=READ: call.rights(entity).may(action),
        "in_console": is_in_console(request.path),
        "menu": menu,
        "section": section_of(request.path, menu),
        "failure": failure and failure.error.detail,
        "typed": typed,
        "granted": granted,
        "query": dict(request.query),
        "with_query": with_query,
        "new_id": lambda: f"field-{next(ids)}",
    }
