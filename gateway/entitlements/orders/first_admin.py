"""Inviting a tenant's admin with an order. An obstacle only warns: the sale stands."""

from typing import NamedTuple

from gateway.access.model import Role
from gateway.identity.invitations import (
    InvitationLink,
    NewInvitation,
    add_invitation,
    link_to_new,
)
from gateway.identity.seats import seats_of
from gateway.identity.users import user_with_email
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.policy import CREATE, Record
from gateway.storage.database import Change
from gateway.storage.tables import audit, invitations


class Welcome(NamedTuple):
    """An invitation with its token, or why none was made."""

    invitation: Record | None = None
    token: str = ""
    warnings: tuple[str, ...] = ()

    def link(self, context: Context, base_url: str) -> InvitationLink | None:
        """The invitation's link, if the actor may see one."""
        if not self.invitation:
            return None
        return link_to_new(context, self.invitation, self.token, base_url)


async def invite_first_admin(
    context: Context,
    change: Change,
    tenant: Record,
    email: str,
    *,
    is_repeat: bool,
    is_in_doubt: bool,
) -> Welcome:
    """A repeated order invites only until somebody has joined, or it could let a leaver back in."""
    if not context.rights("invitations").may(CREATE):
        raise forbidden("admin_email: only an admin invites a tenant's admin.")
    user = await user_with_email(context, change, email)
    pending = invitations.select().filter_by(tenant_id=tenant["id"], email=email)
    is_pending = await change.first(pending.where(invitations.c.expires_at > context.now()))
    if is_repeat and (is_pending or (user and user["tenant_id"] == tenant["id"])):
        return Welcome()
    seats = await seats_of(context, change, tenant["id"], apart_from=email)
    if user:
        place = f"in the tenant {user['tenant']}" if user["tenant"] else "as staff"
        obstacle = f"that address has an account already, {place}"
    elif is_in_doubt:
        obstacle = "the tenant may be another company's"
    elif is_repeat and (seats.people or await _has_had_users(change, tenant)):
        obstacle = "the order was made earlier, and somebody has joined since"
    elif seats.are_full:
        obstacle = "no seat is free"
    else:
        new = NewInvitation(email=email, role=Role.TENANT_ADMIN)
        return Welcome(*await add_invitation(context, change, tenant["id"], new))
    return Welcome(warnings=(f"{email} is not invited: {obstacle}.",))


async def _has_had_users(change: Change, tenant: Record) -> bool:
    theirs = audit.select().filter_by(tenant=tenant["slug"], tenant_id=tenant["id"])
    came_or_went = audit.c.action.in_(["user.created", "user.left", "user.deleted"])
    return await change.first(theirs.where(came_or_went).limit(1)) is not None
