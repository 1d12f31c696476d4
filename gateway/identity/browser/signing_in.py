"""The ways into a session. Each returns the new cookie's value."""

import hmac

from gateway.access.model import Reason
from gateway.guard.call import Call
from gateway.identity.browser import throttle
from gateway.identity.browser.passwords import Passwords, login_of, store_password
from gateway.identity.browser.sessions import begin_session, end_sessions, read_cookie
from gateway.identity.browser.sign_in_links import drop_links, find_link
from gateway.identity.invitations import admit_invited, find_invitation
from gateway.identity.keys import keys_for
from gateway.identity.users import user_with_email
from gateway.names import is_plain, normal_email
from gateway.runtime.denied import Denied
from gateway.web.errors import ApiError, Fault

DEVICE_COOKIE = "tollport_device"


def device_mark(call: Call, email: str) -> str:
    """Left in a browser that has signed in, to show later that it is not a stranger's."""
    return _device_marks(call, email)[0]


async def with_password(call: Call, typed_email: str, password: str) -> str:
    email = normal_email(typed_email) if is_plain(typed_email) else ""
    await _count_attempt(call, email)
    user = await user_with_email(call, call.db, email)
    login = await login_of(call.db, user["id"] if user else "")
    stored = login.password_hash if login else None
    is_right = await call.instance.service(Passwords).verify(stored, password)
    if is_right and user and not user["disabled"]:
        await _forgive_attempt(call, email)
        async with call.change() as change:
            # It may have been changed while it was being checked.
            current = await login_of(change, user["id"])
            if current and current.password_hash == stored:
                return await begin_session(call, change, user)
    answer = ApiError(Fault.INVALID, "The email address or the password is not right.")
    raise Denied(Reason.UNAUTHENTICATED, answer, detail={"user": user["id"] if user else None})


async def with_link(call: Call, token: str, password: str | None) -> tuple[str, str]:
    """Also returns the user's address."""
    link, _ = await find_link(call, call.db, token, "sign-in", "password")
    if link.purpose == "password" and password is None:
        raise ApiError(Fault.INVALID, "password: choose one")
    hashed = await call.instance.service(Passwords).hash(password) if password else None
    async with call.change() as change:
        _, user = await find_link(call, change, token, "sign-in", "password")
        await drop_links(change, user["id"], "sign-in", "password")
        if hashed:
            await store_password(call, change, user["id"], hashed)
            await end_sessions(change, user["id"])
        return await begin_session(call, change, user), user["email"]


async def with_invitation(call: Call, token: str, password: str) -> tuple[str, str]:
    await find_invitation(call, call.db, token)
    hashed = await call.instance.service(Passwords).hash(password)
    async with call.change() as change:
        user = await admit_invited(call, change, token)
        await store_password(call, change, user["id"], hashed)
        return await begin_session(call, change, user), user["email"]


async def change_password(call: Call, current: str, new: str) -> None:
    """Every other browser is signed out."""
    user_id, passwords = call.actor.id, call.instance.service(Passwords)
    login = await login_of(call.db, user_id)
    if login and login.password_hash:
        await _count_attempt(call, call.actor.account.email)
        if not await passwords.verify(login.password_hash, current):
            answer = ApiError(Fault.INVALID, "The current password is not right.")
            raise Denied(Reason.UNAUTHENTICATED, answer)
        await _forgive_attempt(call, call.actor.account.email)
    hashed = await passwords.hash(new)
    async with call.change() as change:
        await store_password(call, change, user_id, hashed)
        await drop_links(change, user_id, "sign-in", "password")
        await end_sessions(change, user_id, but=call.identity.session_id if call.identity else None)


def _device_marks(call: Call, email: str) -> list[str]:
    """One for each signing key, so that a rotation forgets no browser."""
    address = normal_email(email).encode(errors="replace")
    keys = keys_for(call.instance, "device")
    return [hmac.new(key, address, "sha256").hexdigest() for key in keys]


def _guesser(call: Call, email: str) -> str:
    mark = (read_cookie(call, DEVICE_COOKIE) or "").encode(errors="replace")
    is_known = any(hmac.compare_digest(mark, each.encode()) for each in _device_marks(call, email))
    return "known" if is_known else call.network


async def _count_attempt(call: Call, email: str) -> None:
    guesser = _guesser(call, email)
    is_allowed = await throttle.is_within(call, throttle.ATTEMPTS, "password", guesser, email) and (
        guesser == "known"
        or await throttle.is_within(call, throttle.ATTEMPTS_AN_ADDRESS, "address", guesser)
    )
    if not is_allowed:
        raise Denied(Reason.UNAUTHENTICATED, ApiError(Fault.RATE_LIMITED, throttle.TOO_MANY))


async def _forgive_attempt(call: Call, email: str) -> None:
    """Only wrong passwords count, or an office behind one address would lock itself out."""
    guesser = _guesser(call, email)
    await throttle.forgive(call, "password", guesser, email)
    if guesser != "known":
        await throttle.take_back(call, "address", guesser)
