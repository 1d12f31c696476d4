"""The mail to a user whom an import or a purchase has added: a link to set their first password."""

from sqlalchemy import select

from gateway.access.accounts import account_of_user
from gateway.identity.browser.passwords import login_of
from gateway.identity.browser.sign_in_links import add_link
from gateway.identity.link_mail import link_mail, what_it_gives
from gateway.identity.users import USERS
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.tables import tenants


async def compose_welcome(context: Context, user_id: str, subject: str, lead: str) -> Mail | None:
    """Make the link and the mail, unless the user has set a password or been shut out since."""
    settings = context.instance.settings
    async with context.change() as change:
        user = await Records(context, USERS, change).lookup(user_id)
        # A user with no tenant has become staff.
        if user is None or user["disabled"] or user["tenant_id"] is None:
            return None
        login = await login_of(change, user_id)
        [tenant] = await change.rows(select(tenants).filter_by(id=user["tenant_id"]))
        if tenant.suspended or (login and login.password_hash):
            return None
        link = await add_link(context, change, user, "password", settings.public_url or "")
    email = user["email"]
    team = "" if tenant.name == email else f", as part of {tenant.name}"
    account = f"{settings.brand_name} has made an account for {email}{team}."
    gives = what_it_gives(context, await account_of_user(context.db, user_id))
    button = Button("Set your password", link.url)
    return link_mail(email, subject, [lead, account, gives], button, link.expires_at)


async def _compose_for_import(context: Context, user_id: str, details: Details) -> Mail | None:
    brand = context.instance.settings.brand_name
    lead = f"{brand} invites you to the site where its customers get their software."
    return await compose_welcome(context, user_id, f"Your invitation from {brand}", lead)


WELCOME = MailKind("welcome", _compose_for_import, lifetime=None)
"""An import's invitation. It is remembered for good, so that no later import repeats it."""
