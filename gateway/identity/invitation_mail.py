"""The mail that invites somebody to a tenant."""

from sqlalchemy import select

from gateway.access.accounts import account_of_tenant
from gateway.access.model import Role
from gateway.identity.link_mail import link_mail, tokens_from, what_it_gives
from gateway.names import hash_secret
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow
from gateway.storage.tables import IS_PERSON, invitations, tenants, users


def invitation_url(base_url: str, token: str) -> str:
    return f"{base_url}/invitation/{token}"


async def _compose(context: Context, invitation_id: str, details: Details) -> Mail | None:
    """None once the invitation has ended, or its link has been replaced."""
    tokens = {hash_secret(token): token for token in tokens_from(context, details["seed"])}
    invitation = await context.db.first(
        select(invitations, tenants.c.name.label("team"))
        .join(tenants)
        .where(invitations.c.id == invitation_id, ~tenants.c.suspended)
    )
    if invitation is None or invitation.token_hash not in tokens:
        return None
    settings = context.instance.settings
    brand, inviter = settings.brand_name, await _inviter(context, invitation)
    role = "an admin" if invitation.role == Role.TENANT_ADMIN else "a member"
    paragraphs = [
        f"{inviter} has invited {invitation.email} to join {invitation.team} as {role}.",
        what_it_gives(context, await account_of_tenant(context.db, invitation.tenant_id)),
    ]
    url = invitation_url(settings.public_url or "", tokens[invitation.token_hash])
    return link_mail(
        invitation.email,
        f"Join {invitation.team} at {brand}",
        paragraphs,
        Button("Accept the invitation", url),
        invitation.expires_at,
    )


async def _inviter(context: Context, invitation: AnyRow) -> str:
    """A colleague by their address. Staff invite in the vendor's name."""
    colleague = select(users.c.email).filter_by(
        id=invitation.created_by or "", tenant_id=invitation.tenant_id
    )
    email: str | None = await context.db.scalar(colleague.where(IS_PERSON))
    return email or context.instance.settings.brand_name


INVITATION = MailKind("invitation", _compose, is_urgent=True)
