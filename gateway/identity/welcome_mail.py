"""The invitation for a user whom an import has added: a link that sets their first password."""

from sqlalchemy import select

from gateway.identity.browser.passwords import login_of
from gateway.identity.browser.sign_in_links import add_link, link_mail
from gateway.identity.users import USERS
from gateway.outbound.mail import Mail
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import tenants

WELCOME = "welcome"
"""Its kind in the queue of mail."""


async def compose_welcome(context: Context, change: Change, user_id: str) -> Mail | None:
    """Make the link and the mail, unless the user has set a password or been shut out since."""
    user = await Records(context, USERS, change).lookup(user_id)
    # A user with no tenant has become staff.
    if user is None or user["disabled"] or user["tenant_id"] is None:
        return None
    login = await login_of(change, user_id)
    is_suspended = await change.scalar(select(tenants.c.suspended).filter_by(id=user["tenant_id"]))
    if is_suspended or (login and login.password_hash):
        return None
    base_url = context.instance.settings.public_url or ""
    link = await add_link(context, change, user, "password", base_url)
    lead = "Your account is ready. Set your password"
    return link_mail(context, user["email"], "Your invitation", link.url, lead)
