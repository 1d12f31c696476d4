"""Declaring pages and their forms. They stand behind the same guard and rules as REST."""

import asyncio
import hmac
from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import wraps
from typing import Any, get_type_hints

from aiohttp import web
from multidict import MultiDict

from gateway.guard.call import Call
from gateway.guard.routes import Decorator, Handler, Route, Routes
from gateway.guard.rules import Rule
from gateway.pages.rendering import FAILURE, Failure, csrf_token
from gateway.runtime.denied import Denied, StaleForm
from gateway.web.answers import PAGE_HEADERS
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form, read_form, read_multipart
from gateway.web.models import Model

Form = MultiDict[str]
Page = Callable[..., Awaitable[web.StreamResponse]]
Submit = Callable[[Call, Form], Awaitable[web.StreamResponse]]

FILES = web.RequestKey[dict[str, bytes]]("files")
"""The contents of a form's files, by their field."""


class Pages(Routes):
    """Routes for browsers. They take a session's cookie and no credential.

    All but a GET need the CSRF token: a `form` in its field `csrf`, and any other route in the
    header `X-CSRF-Token`. HTML is sent with the content security policy.
    """

    def get(self, path: str, rule: Rule, *, menu: str | None = None) -> Decorator:
        """A page. With `menu`, the menu has a link of that name for those who pass the rule."""
        if menu and "{" in self._prefix + path:
            raise ValueError(f"the menu cannot link to {path}, which has a parameter")
        return self._decorator("GET", path, rule, menu_label=menu)

    def form(
        self, path: str, rule: Rule, *, on: Page, max_upload: int | None = None
    ) -> Callable[[Submit], Submit]:
        """A form's POST. If it is refused, the page that it is `on` is shown with the cause.

        With `max_upload`, in bytes, the form may have files. They are in `call.request[FILES]`.
        """

        def declare(submit: Submit) -> Submit:
            @wraps(submit, assigned=("__name__", "__doc__"))
            async def handle(call: Call) -> web.StreamResponse:
                form = await _read(call, max_upload)
                _require_csrf(call, form.get("csrf", ""))
                try:
                    _refuse_control_characters(form)
                    return await submit(call, form)
                except (ApiError, Denied) as refusal:
                    call.request[FAILURE] = Failure(await _shown(call, refusal), form)
                if model := get_type_hints(on).get("query"):
                    return await on(call, query=query_of(call, model))
                return await on(call)

            self._declare_page(Route("POST", self._prefix + path, rule, handle, self._surface))
            return submit

        return declare

    def _declare(self, route: Route) -> None:
        if route.method != "GET":
            route = replace(route, handler=_with_csrf_header(route.handler))
        self._declare_page(route)

    def _declare_page(self, route: Route) -> None:
        rule, handler = replace(route.rule, cookie="only"), _with_page_headers(route.handler)
        super()._declare(replace(route, rule=rule, handler=handler, is_page=True))


async def _read(call: Call, max_upload: int | None) -> Form:
    request = call.request
    if not (max_upload and request.content_type == "multipart/form-data"):
        request[FILES] = {}
        return read_form(await call.read())
    body, content_type = await call.read(max_upload), request.headers["Content-Type"]
    form, request[FILES] = await asyncio.to_thread(read_multipart, body, content_type)
    return form


def _with_csrf_header(handler: Handler) -> Handler:
    @wraps(handler)
    async def handle(call: Call, **inputs: Any) -> Any:
        _require_csrf(call, call.request.headers.get("X-CSRF-Token", ""))
        return await handler(call, **inputs)

    return handle


def _with_page_headers(handler: Handler) -> Handler:
    @wraps(handler)
    async def handle(call: Call, **inputs: Any) -> Any:
        answer = await handler(call, **inputs)
        if isinstance(answer, web.StreamResponse) and answer.content_type == "text/html":
            for name, value in PAGE_HEADERS.items():
                answer.headers.setdefault(name, value)
        return answer

    return handle


def _require_csrf(call: Call, sent: str) -> None:
    expected = csrf_token(call)
    if not (expected and hmac.compare_digest(sent.encode(errors="replace"), expected.encode())):
        raise StaleForm


def sent_again(form: Form) -> list[tuple[str, str]]:
    """What a preview's page sends on, to do for real what was previewed."""
    return [(name, value) for name, value in form.items() if name not in ("csrf", "dry_run")]


def query_of(call: Call, model: type[Model], **given: object) -> Model:
    """A page's own query string, which a search form fills with blanks."""
    return parse_form(model, call.request.query, **given)


def _refuse_control_characters(form: Form) -> None:
    """Once for all, since some fields reach a query without passing through a model."""
    if any("\0" in value for value in form.values()):
        raise ApiError(Fault.INVALID, "A field must not hold control characters.")


async def _shown(call: Call, refusal: ApiError | Denied) -> ApiError:
    """The error to show beside the form. A 401 or a 404 is the guard's to answer."""
    error = refusal.answer if isinstance(refusal, Denied) else refusal
    if error.fault in (Fault.UNAUTHENTICATED, Fault.NOT_FOUND):
        raise refusal
    if isinstance(refusal, Denied) and not await call.record_denial(refusal):
        return ApiError(Fault.RATE_LIMITED)
    return error
