"""Mailing a link to somebody who has forgotten their password."""

from datetime import timedelta

from gateway.access.model import Role
from gateway.identity.browser.passwords import login_of
from gateway.identity.browser.sign_in_links import add_link
from gateway.identity.link_mail import link_mail
from gateway.identity.users import user_with_email
from gateway.names import new_id
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.outbound.mail_queue import queue_mail
from gateway.runtime.context import Context

LIFETIME = timedelta(hours=1)


async def request_reset(context: Context, email: str) -> None:
    """Queue a mail for any address. Only its composer looks for the user, after the answer."""
    async with context.change() as change:
        await queue_mail(context, change, RESET, new_id("rst"), email=email)


async def _compose(context: Context, about: str, details: Details) -> Mail | None:
    settings = context.instance.settings
    async with context.change() as change:
        user = await user_with_email(context, change, details["email"])
        if user is None or user["disabled"]:
            return None
        # Else a credential that may create staff, but not sign in as them, could mail itself in.
        login = await login_of(change, user["id"])
        if Role(user["role"]).is_staff and not (login and login.password_hash):
            return None
        base_url = settings.public_url or ""
        link = await add_link(context, change, user, "password", base_url, lifetime=LIFETIME)
    brand, email = settings.brand_name, user["email"]
    return link_mail(
        email,
        f"Reset your password at {brand}",
        [f"Somebody, probably you, asked to reset the password of {email} at {brand}."],
        Button("Set a new password", link.url),
        link.expires_at,
    )


RESET = MailKind("reset", _compose, is_urgent=True, lifetime=LIFETIME)
