"""Links that work once and expire: to sign in, to set a password, or to claim a purchase."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, delete, select

from gateway.access.model import Reason, Role
from gateway.identity.browser.passwords import login_of
from gateway.identity.browser.sessions import forget_sign_in
from gateway.identity.users import USERS, user_with_email
from gateway.names import hash_secret, new_secret
from gateway.outbound.mail import Mail, Mailer
from gateway.runtime.context import Context, system_context
from gateway.runtime.denied import Denied
from gateway.runtime.events import SignInEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow, Change, Reader
from gateway.storage.tables import sign_in_links
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input

Purpose = Literal["sign-in", "password", "claim"]

INVITATION_LIFETIME = timedelta(days=7)
RESET_LIFETIME = timedelta(hours=1)


class LinkRequest(Input):
    purpose: Literal["sign-in", "password"] = "password"
    mail: bool = Field(default=False, description="Also send it to the user, if SMTP is set.")


class Link(BaseModel):
    url: str = Field(description="For that user alone. It works once.")
    expires_at: datetime
    mailed: bool = False


def dead_link() -> Denied:
    answer = ApiError(Fault.NOT_FOUND, "This link has been used, has expired or is incomplete.")
    return Denied(Reason.UNAUTHENTICATED, answer)


async def add_link(
    context: Context,
    change: Change,
    user: Record,
    purpose: Purpose,
    base_url: str,
    *,
    lifetime: timedelta = INVITATION_LIFETIME,
    about: str | None = None,
) -> Link:
    token, expires_at = new_secret(), context.now() + lifetime
    row = {"user_id": user["id"], "purpose": purpose, "about": about, "expires_at": expires_at}
    row |= {"token_hash": hash_secret(token), "created_by": context.actor_id}
    await change.insert(sign_in_links, row)
    event = SignInEvent("user.link_made", [user["id"]])
    await context.record(change, event, after={"purpose": purpose}, **USERS.subject(user))
    path = "claim" if purpose == "claim" else "welcome"
    return Link(url=f"{base_url}/{path}/{token}", expires_at=expires_at, mailed=False)


async def find_link(
    context: Context, db: Reader, token: str, *purposes: Purpose
) -> tuple[AnyRow, Record]:
    """The link and its user."""
    query = select(sign_in_links).filter_by(token_hash=hash_secret(token))
    link = await db.first(
        query.where(
            sign_in_links.c.expires_at > context.now(), sign_in_links.c.purpose.in_(purposes)
        )
    )
    user = await Records(context.as_system(), USERS, db).lookup(link.user_id) if link else None
    if link is None or user is None or user["disabled"]:
        raise dead_link()
    return link, user


async def drop_links(change: Change, user_id: str, *purposes: Purpose) -> None:
    theirs = delete(sign_in_links).filter_by(user_id=user_id)
    await change.execute(theirs.where(sign_in_links.c.purpose.in_(purposes)))


async def end_links(context: Context, change: Change, *where: ColumnElement[bool]) -> None:
    """Delete the matching links, and record whose they were."""
    deleted = delete(sign_in_links).where(*where).returning(sign_in_links.c.user_id)
    for user_id in set(await change.scalars(deleted)):
        await context.record(change, SignInEvent("user.link_ended", [user_id]), user_id=user_id)


async def link_user(context: Context, name: str, asked: LinkRequest, base_url: str) -> Link:
    """Make a link for a user on an admin's behalf, as an invitation or a reset."""
    async with context.change() as change:
        records = Records(context, USERS, change)
        user = await records.get(name)
        records.require("sign_in", user)
        link = await add_link(context, change, user, asked.purpose, base_url)
    link.mailed = asked.mail and mail_link(context, user["email"], "Your account", link.url)
    return link


def mail_link(
    context: Context, to: str, subject: str, url: str, lead: str = "Set your password"
) -> bool:
    settings = context.instance.settings
    if settings.smtp_url:
        context.instance.service(Mailer).send(*link_mail(context, to, subject, url, lead))
    return bool(settings.smtp_url)


def link_mail(context: Context, to: str, subject: str, url: str, lead: str) -> Mail:
    """The mail that carries a link."""
    brand = context.instance.settings.brand_name
    closing = "The link works once. If you did not expect it, ignore it."
    return Mail(to, f"{subject} at {brand}", f"{lead} at {brand}:\n\n{url}\n\n{closing}\n")


async def mail_reset(context: Context, email: str) -> None:
    """Mail a link that resets the password, if the address is known.

    Run it in the background, so that the answer is the same for every address.
    """
    acting = await system_context(context.instance, context.surface)
    async with acting.change() as change:
        user = await user_with_email(acting, change, email)
        if user is None or user["disabled"]:
            return
        # Else a credential that may create staff, but not sign in as them, could mail itself in.
        login = await login_of(change, user["id"])
        if Role(user["role"]).is_staff and not (login and login.password_hash):
            return
        base_url = context.instance.settings.public_url or ""
        link = await add_link(acting, change, user, "password", base_url, lifetime=RESET_LIFETIME)
    mail_link(context, user["email"], "Reset your password", link.url)


async def reset_sign_in(context: Context, name: str) -> None:
    """Forget how a user signs in, as after a lost phone or a stolen laptop."""
    async with context.change() as change:
        records = Records(context, USERS, change)
        user = await records.get(name)
        records.require("sign_in", user)
        await forget_sign_in(context, change, user["id"])
        await context.audit(change, "user.sign_in_reset", **USERS.subject(user))
