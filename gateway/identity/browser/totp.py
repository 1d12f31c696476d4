"""The second factor: six digits from an authenticator app."""

import hmac
from datetime import datetime

import pyotp
from sqlalchemy import update

from gateway.access import topics
from gateway.access.model import Reason
from gateway.identity.browser import throttle
from gateway.identity.browser.passwords import login_of
from gateway.identity.browser.sessions import Session, end_sessions
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.runtime.events import SignInEvent
from gateway.storage.database import Change
from gateway.storage.tables import browser_sessions, logins
from gateway.web.errors import ApiError, Fault

_STEP_SECONDS = 30


def new_totp_secret() -> str:
    return pyotp.random_base32()


def enrolment_uri(secret: str, email: str, issuer: str) -> str:
    return pyotp.TOTP(secret).provisioning_uri(name=email, issuer_name=issuer.replace(":", " "))


async def pass_code(context: Context, session: Session, code: str, offered: str | None) -> None:
    """Check a code against the user's secret, or enrol the `offered` one where there is none."""
    user_id = session.user_id
    # By account, which is safe here: only somebody who has the password gets this far.
    if not await throttle.is_within(context, throttle.ATTEMPTS, "code", user_id):
        raise Denied(Reason.UNAUTHENTICATED, ApiError(Fault.RATE_LIMITED, throttle.TOO_MANY))
    async with context.change() as change:
        login = await login_of(change, user_id)
        enrolled = login.totp_secret if login else None
        step = _step_of(enrolled or offered or new_totp_secret(), code, context.now())
        # A code that has been seen is spent, so that looking over a shoulder is no use.
        if step is None or (login and enrolled and step <= login.totp_step):
            raise Denied(Reason.UNAUTHENTICATED, ApiError(Fault.INVALID, "That code is not right."))
        if enrolled:
            await change.execute(update(logins).filter_by(user_id=user_id).values(totp_step=step))
        else:
            await change.put(
                logins, {"user_id": user_id, "totp_secret": offered, "totp_step": step}
            )
            await end_sessions(change, user_id, but=session.id)
            event = SignInEvent("user.totp_enrolled", [user_id])
            await context.record(change, event, user_id=user_id)
        await change.execute(
            update(browser_sessions).filter_by(id=session.id).values(passed_code=True)
        )
        change.touch(topics.holder(user_id))
    await throttle.forgive(context, "code", user_id)


async def turn_off(context: Context, session: Session, code: str) -> None:
    await pass_code(context, session, code, None)
    async with context.change() as change:
        await remove_totp(context, change, session.user_id)


async def remove_totp(context: Context, change: Change, user_id: str) -> None:
    """Remove the user's second factor, if there is one."""
    enrolled = update(logins).filter_by(user_id=user_id).where(logins.c.totp_secret.is_not(None))
    if await change.execute(enrolled.values(totp_secret=None)):
        change.touch(topics.holder(user_id))
        await context.record(change, SignInEvent("user.totp_removed", [user_id]), user_id=user_id)


def _step_of(secret: str, code: str, now: datetime) -> int | None:
    """One step either way, for clocks and for slow fingers."""
    totp, current = pyotp.TOTP(secret), int(now.timestamp()) // _STEP_SECONDS
    typed = "".join(code.split()).encode(errors="replace")
    steps = (current + 1, current, current - 1)
    return next(
        (s for s in steps if hmac.compare_digest(totp.generate_otp(s).encode(), typed)), None
    )
