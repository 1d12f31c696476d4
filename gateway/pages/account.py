"""A signed-in user's own password, second factor and browsers."""

from typing import NamedTuple

from aiohttp import web
from pydantic import Field
from sqlalchemy import select

from gateway.guard.call import Call
from gateway.guard.rules import SignedIn
from gateway.identity.browser import sessions, totp
from gateway.identity.browser.passwords import MIN_LENGTH, NewPassword, login_of
from gateway.identity.browser.sessions import Session, find_session
from gateway.identity.browser.signing_in import change_password
from gateway.pages.rendering import FAILURE, redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.denied import forbidden
from gateway.storage.tables import browser_sessions
from gateway.web.forms import parse_form
from gateway.web.models import Input

routes = Pages("sign-in", "/account")


class PasswordChange(Input):
    current: str = ""
    password: NewPassword


class Code(Input):
    code: str
    secret: str | None = Field(default=None, pattern=r"^[A-Z2-7]{32}$")


class Enrolment(NamedTuple):
    secret: str
    picture: str


def enrolment(call: Call, email: str) -> Enrolment:
    """After a wrong code the secret stays the same, so that it need not be scanned again."""
    import segno

    failure = call.request.get(FAILURE)
    offered = failure.typed.get("secret", "") if failure else ""
    secret = offered if len(offered) == 32 and offered.isalnum() else totp.new_totp_secret()
    uri = totp.enrolment_uri(secret, email, call.instance.settings.brand_name)
    return Enrolment(secret, segno.make(uri).svg_data_uri(omitsize=True))


async def submit_code(call: Call, form: Form) -> None:
    given = parse_form(Code, form)
    await totp.pass_code(call, await _session(call), given.code, given.secret)


@routes.get("", SignedIn())
async def account_page(call: Call) -> web.Response:
    session, login = await _session(call), await login_of(call.db, call.actor.id)
    own = select(browser_sessions).filter_by(user_id=call.actor.id)
    own = own.where(browser_sessions.c.expires_at > call.now()).order_by(
        browser_sessions.c.id.desc()
    )
    return await render(
        call,
        "gateway.pages/account.html",
        has_password=bool(login and login.password_hash),
        least=MIN_LENGTH,
        setup=None if session.has_totp else enrolment(call, call.actor.account.email),
        is_totp_required=_is_required(call),
        browsers=await call.db.rows(own.limit(50)),
        current=session.id,
    )


@routes.form("/password", SignedIn(), on=account_page)
async def set_password(call: Call, form: Form) -> web.Response:
    given = parse_form(PasswordChange, form)
    await change_password(call, given.current, given.password)
    return redirect(call, "/account", "Your password is set.")


@routes.form("/totp", SignedIn(), on=account_page)
async def enrol(call: Call, form: Form) -> web.Response:
    await submit_code(call, form)
    return redirect(call, "/account", "Two-step sign-in is on.")


@routes.form("/totp/off", SignedIn(), on=account_page)
async def turn_off(call: Call, form: Form) -> web.Response:
    if _is_required(call):
        raise forbidden("Staff must use two-step sign-in here.")
    await totp.turn_off(call, await _session(call), parse_form(Code, form).code)
    return redirect(call, "/account", "Two-step sign-in is off.")


@routes.form("/sign-out-others", SignedIn(), on=account_page)
async def sign_out_others(call: Call, form: Form) -> web.Response:
    session = await _session(call)
    await sessions.sign_out(call, session.user_id, but=session.id)
    return redirect(call, "/account", "Every other browser is signed out.")


def _is_required(call: Call) -> bool:
    return call.instance.settings.require_staff_totp and call.actor.role.is_staff


async def _session(call: Call) -> Session:
    session = await find_session(call)
    if session is None:
        raise forbidden("Sign in again.")
    return session
