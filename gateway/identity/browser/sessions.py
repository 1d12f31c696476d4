"""Browser sessions: a random cookie, stored as a hash, that can be revoked."""

from datetime import datetime, timedelta
from typing import NamedTuple

from aiohttp import web
from sqlalchemy import delete, select

from gateway.access import topics
from gateway.access.model import Identity, Role, Viewing
from gateway.guard.call import Call
from gateway.guard.read_only import refused_while_viewing
from gateway.identity.tables import portal_views
from gateway.names import hash_secret, new_id, new_secret
from gateway.runtime.context import Context
from gateway.runtime.events import SignInEvent
from gateway.runtime.policy import Record
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Change, Reader
from gateway.storage.pacing import delete_in_batches
from gateway.storage.tables import browser_sessions, logins, sign_in_links, users

SESSION_COOKIE = "tollport_session"
LIFETIME = timedelta(days=14)
STAFF_LIFETIME = timedelta(hours=12)


class Session(NamedTuple):
    id: str
    user_id: str
    expires_at: datetime
    passed_code: bool
    role: str
    has_totp: bool
    viewing: Viewing | None


async def _load(db: Reader, secret_hash: str) -> Loaded[Session | None]:
    own = browser_sessions.c
    query = select(
        own.id,
        own.user_id,
        own.expires_at,
        own.passed_code,
        users.c.role,
        logins.c.totp_secret.is_not(None),
        *(portal_views.c[name].label(f"view_{name}") for name in Viewing._fields),
    )
    joined = browser_sessions.join(users).outerjoin(logins).outerjoin(portal_views)
    row = await db.first(query.select_from(joined).where(own.secret_hash == secret_hash))
    if row is None:
        return Loaded(None, [])
    *fields, user_id, tenant_id, expires_at = row
    viewing = Viewing(user_id, tenant_id, expires_at) if user_id else None
    return Loaded(Session._make([*fields, viewing]), [topics.holder(row.user_id)])


_SESSIONS = Fact(_load, capacity=10_000)


async def find_session(call: Call) -> Session | None:
    """The browser's session. A page that is about it cannot be viewed as a customer."""
    if call.viewing:
        raise refused_while_viewing()
    secret = read_cookie(call, SESSION_COOKIE)
    session = await call.instance.cache.get(_SESSIONS, hash_secret(secret)) if secret else None
    return session if session and session.expires_at > call.now() else None


def needs_code(context: Context, session: Session) -> bool:
    is_required = context.instance.settings.require_staff_totp and Role(session.role).is_staff
    return (session.has_totp or is_required) and not session.passed_code


async def by_session(call: Call) -> Identity | None:
    """An old cookie is no failed sign-in: it is what every browser has sooner or later."""
    session = await find_session(call)
    if session is None or needs_code(call, session):
        return None
    viewing = session.viewing
    if viewing and viewing.expires_at <= call.now():
        viewing = None
    return Identity(session.user_id, session_id=session.id, viewing=viewing)


async def begin_session(call: Call, change: Change, user: Record) -> str:
    """Returns the cookie's value."""
    secret, origin = new_secret(), call.origin()
    lifetime = STAFF_LIFETIME if Role(user["role"]).is_staff else LIFETIME
    row = {
        "id": new_id("ses"),
        "user_id": user["id"],
        "secret_hash": hash_secret(secret),
        "passed_code": False,
        "address": origin["address"],
        "user_agent": origin["user_agent"],
        "expires_at": call.now() + lifetime,
        "created_at": call.now(),
    }
    await change.insert(browser_sessions, row)
    await call.record(
        change,
        SignInEvent("user.signed_in", [user["id"]]),
        user_id=user["id"],
        tenant_id=user["tenant_id"],
        tenant=user["tenant"],
    )
    return secret


async def end_sessions(
    change: Change, user_id: str, *, only: str | None = None, but: str | None = None
) -> None:
    ended = delete(browser_sessions).filter_by(user_id=user_id).where(browser_sessions.c.id != but)
    await change.execute(ended.filter_by(id=only) if only else ended)
    change.touch(topics.holder(user_id))


async def sign_out(
    context: Context, user_id: str, *, only: str | None = None, but: str | None = None
) -> None:
    """End `only` one of the user's sessions, or all `but` one."""
    async with context.change() as change:
        await end_sessions(change, user_id, only=only, but=but)
        await context.announce(change, SignInEvent("user.signed_out", [user_id]))


async def forget_sign_in(context: Context, change: Change, user_id: str) -> None:
    """Remove the user's password, second factor, links and sessions."""
    for table in (logins, sign_in_links):
        await change.execute(delete(table).filter_by(user_id=user_id))
    await end_sessions(change, user_id)
    await context.announce(change, SignInEvent("user.sign_in_reset", [user_id]))


async def forget_expired(context: Context) -> None:
    for table in (browser_sessions, sign_in_links):
        expires_at = table.c.expires_at
        await delete_in_batches(context.db, table, expires_at <= context.now(), by=expires_at)


def _cookie_name(call: Call, name: str) -> str:
    """With the prefix, a browser lets no other host of the domain set it."""
    return f"__Host-{name}" if call.base_url.startswith("https:") else name


def read_cookie(call: Call, name: str) -> str | None:
    return call.request.cookies.get(_cookie_name(call, name))


def set_cookie(
    call: Call, response: web.StreamResponse, name: str, value: str, lifetime: timedelta
) -> None:
    """A lifetime of nothing removes it."""
    response.set_cookie(
        _cookie_name(call, name),
        value,
        max_age=int(lifetime.total_seconds()),
        httponly=True,
        samesite="Lax",
        secure=call.base_url.startswith("https:") or None,
    )
