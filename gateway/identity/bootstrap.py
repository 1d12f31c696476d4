"""The way in for whoever holds the database: there is no default password."""

from datetime import timedelta

from gateway.access.model import Role
from gateway.identity.browser.sign_in_links import Link, add_link
from gateway.identity.browser.totp import remove_totp
from gateway.identity.credentials import NewCredential, add_credential
from gateway.identity.user_changes import UserPatch, change_user
from gateway.identity.users import NewUser, add_user, user_with_email
from gateway.runtime.context import Context


async def bootstrap_admin(context: Context, email: str, base_url: str) -> tuple[str, Link]:
    """Make that address an enabled admin, and return a new credential and a password link."""
    async with context.change() as change:
        user = await user_with_email(context, change, email)
        if user is None:
            user = await add_user(context, change, NewUser(email=email, role=Role.ADMIN))
        else:
            recovery = UserPatch(role=Role.ADMIN, disabled=False)
            user = await change_user(context, change, user, recovery)
        # Recovery may be from a lost phone.
        await remove_totp(context, change, user["id"])
        link = await add_link(
            context, change, user, "password", base_url, lifetime=timedelta(days=1)
        )
        credential = await add_credential(context, change, user, NewCredential(name="bootstrap"))
    return credential.secret, link
