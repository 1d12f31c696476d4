"""Links that work once and expire: to sign in, to set a password, or to claim a purchase."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, delete, select

from gateway.access.model import Reason
from gateway.identity.browser.sessions import forget_sign_in
from gateway.identity.link_mail import link_mail, tokens_from
from gateway.identity.users import USERS
from gateway.names import hash_secret, new_id, new_secret
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.outbound.mail_queue import queue_mail
from gateway.runtime.context import Context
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
    token: str | None = None,
) -> Link:
    token, expires_at = token or new_secret(), context.now() + lifetime
    row = {"user_id": user["id"], "purpose": purpose, "about": about, "expires_at": expires_at}
    row |= {"token_hash": hash_secret(token), "created_by": context.actor_id}
    await change.insert(sign_in_links, row)
    event = SignInEvent("user.link_made", [user["id"]])
    await context.record(change, event, after={"purpose": purpose}, **USERS.subject(user))
    return Link(url=_url(base_url, purpose, token), expires_at=expires_at, mailed=False)


def _url(base_url: str, purpose: Purpose, token: str) -> str:
    return f"{base_url}/{'claim' if purpose == 'claim' else 'welcome'}/{token}"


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
        if asked.mail and not user["disabled"]:
            return await add_mailed_link(context, change, user, asked.purpose, base_url)
        return await add_link(context, change, user, asked.purpose, base_url)


async def add_mailed_link(
    context: Context, change: Change, user: Record, purpose: Purpose, base_url: str
) -> Link:
    """Add a link, and queue its mail if there is a mail server."""
    seed = new_secret()
    token = tokens_from(context, seed)[0]
    link = await add_link(context, change, user, purpose, base_url, token=token)
    link.mailed = await queue_mail(context, change, SIGN_IN_LINK, new_id("lnk"), seed=seed)
    return link


async def _compose(context: Context, about: str, details: Details) -> Mail | None:
    """The mail with the link that an admin made, unless that has been used or ended since."""
    for token in tokens_from(context, details["seed"]):
        try:
            link, user = await find_link(context, context.db, token, "sign-in", "password")
        except Denied:
            continue
        settings = context.instance.settings
        brand, email = settings.brand_name, user["email"]
        step = "Set your password" if link.purpose == "password" else "Sign in"
        lead = f"{brand} invites you to {step.lower()}. Your account there is {email}."
        button = Button(step, _url(settings.public_url or "", link.purpose, token))
        return link_mail(email, f"Your account at {brand}", [lead], button, link.expires_at)
    return None


SIGN_IN_LINK = MailKind("sign_in_link", _compose, is_urgent=True)


async def reset_sign_in(context: Context, name: str) -> None:
    """Forget how a user signs in, as after a lost phone or a stolen laptop."""
    async with context.change() as change:
        records = Records(context, USERS, change)
        user = await records.get(name)
        records.require("sign_in", user)
        await forget_sign_in(context, change, user["id"])
        await context.audit(change, "user.sign_in_reset", **USERS.subject(user))
