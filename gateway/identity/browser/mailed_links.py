"""Mailing a customer a sign-in link for staff, who never see it."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field

from gateway.identity.browser.sign_in_links import add_mailed_link
from gateway.identity.users import USERS
from gateway.names import hash_secret
from gateway.prefixes import is_service_account
from gateway.runtime.context import Context
from gateway.runtime.denial_log import count_in_window
from gateway.runtime.denied import forbidden
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input

MAILS_AN_HOUR = 3


class MailRequest(Input):
    purpose: Literal["sign-in", "password"] = Field(
        default="password", description="Whether the link sets a password, or only signs in."
    )


class MailedLink(BaseModel):
    """A link that is on its way to the user. The answer never has the link itself."""

    user: str = Field(description="The user's id.")
    expires_at: datetime
    mailed: bool


async def mail_link(context: Context, name: str, asked: MailRequest) -> MailedLink:
    """Queue a mail with a new link, to the address that the user has now.

    A later change of address, or a step up to staff, ends the link and so stops the mail.
    """
    async with context.change() as change:
        user = await _recipient(context, change, name)
        link = await add_mailed_link(context, change, user, asked.purpose, base_url="")
        if not link.mailed:
            raise ApiError(
                Fault.CONFLICT,
                "No mail server is set (TOLLPORT_SMTP_URL). An admin can make a link to pass on.",
            )
        await _count_mail(context, change, user["email"])
        await context.audit(change, "user.link_mailed", **USERS.subject(user))
    return MailedLink(user=user["id"], expires_at=link.expires_at, mailed=True)


async def _recipient(context: Context, change: Change, name: str) -> Record:
    """The user of this id or address, who must be an enabled customer."""
    if is_service_account(name):
        raise ApiError(Fault.INVALID, "A service account has no address, and never signs in.")
    records = Records(context, USERS, change)
    user = await records.get(name)
    if records.rights.may("mail_link", user) is not True:
        raise forbidden("Only a customer's link can be mailed. For staff, an admin makes one.")
    if user["disabled"]:
        raise ApiError(Fault.CONFLICT, "The user is disabled, so no link would work.")
    return user


async def _count_mail(context: Context, change: Change, email: str) -> None:
    """Refuse one mail too many for an address, whoever asked for the earlier ones."""
    counter = hash_secret(f"mailed link {email}")
    count, _ = await count_in_window(change, counter, 1, context.now(), timedelta(hours=1))
    if count > MAILS_AN_HOUR:
        raise ApiError(
            Fault.RATE_LIMITED,
            f"An address is mailed at most {MAILS_AN_HOUR} links an hour. "
            "Ask the user to look for the earlier ones, or try again later.",
        )
