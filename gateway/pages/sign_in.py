"""Signing in and out, and the pages that links lead to."""

import re
from datetime import timedelta
from urllib.parse import urlencode

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.rules import Public
from gateway.identity.browser import sessions, signing_in, throttle
from gateway.identity.browser.passwords import MIN_LENGTH, NewPassword
from gateway.identity.browser.resets import request_reset
from gateway.identity.browser.sessions import (
    LIFETIME,
    SESSION_COOKIE,
    find_session,
    needs_code,
    set_cookie,
)
from gateway.identity.browser.sign_in_links import find_link
from gateway.identity.invitations import find_invitation
from gateway.identity.users import USERS
from gateway.names import Email
from gateway.pages.account import enrolment, submit_code
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.models import Input

# A path on this site. `//host` and `/\host` would lead a browser off it.
_LOCAL = re.compile(r"/(?![/\\])[!-~]*")
_RESETS_AN_ADDRESS = 3

routes = Pages("sign-in")


class Forgotten(Input):
    email: Email


class Chosen(Input):
    password: NewPassword


@routes.get("/sign-in", Public())
async def sign_in_page(call: Call) -> web.Response:
    return await render(call, "gateway.pages/sign_in.html", onward=_onward(call))


@routes.form("/sign-in", Public(), on=sign_in_page)
async def sign_in(call: Call, form: Form) -> web.Response:
    email = form.get("email", "")
    return _enter(
        call, await signing_in.with_password(call, email, form.get("password", "")), email
    )


@routes.get("/sign-in/code", Public())
async def code_page(call: Call) -> web.Response:
    """Every sign-in passes through here, and goes straight on if no code is due."""
    session = await find_session(call)
    if session is None:
        return redirect(call, f"/sign-in{_onward(call)}")
    user = await Records(call.as_system(), USERS).get(session.user_id)
    if not needs_code(call, session):
        return redirect(call, _next(call) or ("/" if user["tenant_id"] else "/admin"))
    setup = None if session.has_totp else enrolment(call, user["email"])
    return await render(call, "gateway.pages/code.html", onward=_onward(call), setup=setup)


@routes.form("/sign-in/code", Public(), on=code_page)
async def enter_code(call: Call, form: Form) -> web.Response:
    await submit_code(call, form)
    return redirect(call, f"/sign-in/code{_onward(call)}")


@routes.form("/sign-out", Public(), on=sign_in_page)
async def sign_out(call: Call, form: Form) -> web.Response:
    if session := await find_session(call):
        await sessions.sign_out(call, session.user_id, only=session.id)
    response = redirect(call, "/sign-in", "You have signed out.")
    set_cookie(call, response, SESSION_COOKIE, "", timedelta())
    return response


@routes.get("/forgot", Public())
async def forgot_page(call: Call) -> web.Response:
    return await render(call, "gateway.pages/forgot.html")


@routes.form("/forgot", Public(), on=forgot_page)
async def ask_for_reset(call: Call, form: Form) -> web.Response:
    email = parse_form(Forgotten, form).email
    is_due = await throttle.is_within(call, _RESETS_AN_ADDRESS, "reset", call.network, email)
    is_due &= await throttle.is_within(call, throttle.ATTEMPTS_AN_ADDRESS, "reset", call.network)
    if is_due and call.instance.settings.smtp_url:
        await request_reset(call, email)
    return redirect(call, "/sign-in", "If that address has an account, a link is on its way.")


@routes.get("/welcome/{token}", Public())
async def welcome_page(call: Call) -> web.Response:
    """Opening a link does not use it up, since mail scanners open them too."""
    link, user = await find_link(call, call.db, call.params["token"], "sign-in", "password")
    return await _welcome(call, user["email"], needs_password=link.purpose == "password")


@routes.form("/welcome/{token}", Public(), on=welcome_page)
async def use_link(call: Call, form: Form) -> web.Response:
    password = parse_form(Chosen, form).password if "password" in form else None
    return _enter(call, *await signing_in.with_link(call, call.params["token"], password))


@routes.get("/invitation/{token}", Public())
async def invitation_page(call: Call) -> web.Response:
    invitation = await find_invitation(call, call.db, call.params["token"])
    return await _welcome(
        call, invitation["email"], needs_password=True, tenant=invitation["tenant_name"]
    )


@routes.form("/invitation/{token}", Public(), on=invitation_page)
async def accept_invitation(call: Call, form: Form) -> web.Response:
    password = parse_form(Chosen, form).password
    return _enter(call, *await signing_in.with_invitation(call, call.params["token"], password))


async def _welcome(
    call: Call, email: str, *, needs_password: bool, tenant: str = ""
) -> web.Response:
    values = {
        "email": email,
        "needs_password": needs_password,
        "tenant": tenant,
        "least": MIN_LENGTH,
    }
    return await render(call, "gateway.pages/welcome.html", here=call.request.path, **values)


def _enter(call: Call, secret: str, email: str) -> web.Response:
    response = redirect(call, f"/sign-in/code{_onward(call)}")
    set_cookie(call, response, SESSION_COOKIE, secret, LIFETIME)
    set_cookie(
        call,
        response,
        signing_in.DEVICE_COOKIE,
        signing_in.device_mark(call, email),
        timedelta(days=365),
    )
    return response


def _next(call: Call) -> str | None:
    wanted = call.request.query.get("next", "")
    return wanted if _LOCAL.fullmatch(wanted) else None


def _onward(call: Call) -> str:
    return f"?{urlencode({'next': wanted})}" if (wanted := _next(call)) else ""
