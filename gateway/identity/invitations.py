"""Invitations: how a tenant admin adds a user, and how staff or an order add the first.

One takes a seat, but reserves no address and looks at no account until it is accepted, so
inviting an address says nothing about whether it is known.
"""

from datetime import datetime, timedelta

from pydantic import Field
from sqlalchemy import delete, func, select, update

from gateway.access.model import Role
from gateway.identity.browser import throttle
from gateway.identity.browser.sign_in_links import Link, dead_link
from gateway.identity.credentials import IssuedCredential, NewCredential, add_credential
from gateway.identity.invitation_mail import INVITATION, invitation_url
from gateway.identity.link_mail import tokens_from
from gateway.identity.seats import require_seat
from gateway.identity.users import NewUser, add_user
from gateway.names import Email, Line, hash_secret, new_secret
from gateway.outbound.mail_queue import queue_mail
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import InvitationEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records, View
from gateway.storage.database import Change, Reader
from gateway.storage.tables import invitations, tenants, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input

LIFETIME = timedelta(days=7)
MAX_PENDING = 100


class InvitationView(View):
    id: str
    email: str
    tenant: str
    role: Role
    expires_at: datetime
    created_at: datetime


class NewInvitation(Input):
    email: Email
    role: Role = Role.MEMBER


class InvitationLink(Link):
    token: str = Field(description="The same, for `POST /v1/invitations/accept`.")


class Acceptance(Input):
    token: Line


INVITATIONS = Entity(
    name="invitations",
    noun="invitation",
    id_prefix="inv",
    table=invitations,
    query=select(
        invitations, tenants.c.slug.label("tenant"), tenants.c.name.label("tenant_name")
    ).join(tenants),
    view=InvitationView,
    event=InvitationEvent,
    subject=lambda row: {"tenant_id": row["tenant_id"], "tenant": row["tenant"]},
)


async def invite(context: Context, new: NewInvitation) -> InvitationView:
    """Invite somebody to the actor's own tenant."""
    tenant_id = context.actor.tenant_id or ""
    # Or one tenant could use the vendor's mail server to pester people.
    if not await throttle.is_within(context, MAX_PENDING, "invite", tenant_id):
        raise ApiError(Fault.RATE_LIMITED, throttle.TOO_MANY)
    async with context.change() as change:
        invitation, _ = await add_invitation(context, change, tenant_id, new)
    return Records(context, INVITATIONS).present(invitation)


async def add_invitation(
    context: Context, change: Change, tenant_id: str, new: NewInvitation
) -> tuple[Record, str]:
    """Add an invitation in place of any to that address, and return it with its token.

    It is mailed once the change has committed.
    """
    theirs = {"tenant_id": tenant_id}
    stale = (invitations.c.email == new.email) | (invitations.c.expires_at <= context.now())
    removal = delete(invitations).filter_by(**theirs).where(stale)
    removed = [row._asdict() for row in await change.rows(removal.returning(*invitations.c))]
    await context.announce(change, InvitationEvent.about("invitation.deleted", removed))
    if await change.scalar(select(func.count(invitations.c.id)).filter_by(**theirs)) >= MAX_PENDING:
        raise ApiError(Fault.CONFLICT, f"A tenant can have {MAX_PENDING} pending invitations.")
    await require_seat(context, change, tenant_id, new.email)
    seed = new_secret()
    token = tokens_from(context, seed)[0]
    values = {
        "token_hash": hash_secret(token),
        "expires_at": context.now() + LIFETIME,
        "created_by": context.actor_id,
    }
    invitation = await Editor(context, INVITATIONS, change).create(
        new.model_dump() | theirs | values, new.model_fields_set
    )
    await queue_mail(context, change, INVITATION, invitation["id"], seed=seed)
    return invitation, token


async def end_invitations_by(context: Context, change: Change, user_id: str) -> None:
    """Delete the invitations that a user made, and void the links that they saw of others."""
    editor = Editor(context, INVITATIONS, change)
    for invitation in await editor.all(invitations.c.created_by == user_id):
        await editor.delete(invitation)
    for invitation in await editor.all(invitations.c.linked_by == user_id):
        await _replace_token(context, change, invitation, linked_by=None)


async def withdraw(context: Context, invitation_id: str) -> None:
    async with context.change() as change:
        editor = Editor(context, INVITATIONS, change)
        await editor.delete(await editor.get(invitation_id))


async def link_for(context: Context, invitation_id: str, base_url: str) -> InvitationLink:
    """For an admin to pass on, where there is no mail. It replaces any earlier link."""
    async with context.change() as change:
        records = Records(context, INVITATIONS, change)
        invitation = await records.get(invitation_id)
        records.require("link", invitation)
        token = await _replace_token(context, change, invitation, linked_by=context.actor_id)
        return invitation_link(invitation, token, base_url)


async def _replace_token(
    context: Context, change: Change, invitation: Record, *, linked_by: str | None
) -> str:
    token = new_secret()
    row = update(invitations).filter_by(id=invitation["id"])
    await change.execute(row.values(token_hash=hash_secret(token), linked_by=linked_by))
    event = InvitationEvent.about("invitation.linked", [invitation])
    await context.record(change, event, **INVITATIONS.subject(invitation))
    return token


def invitation_link(invitation: Record, token: str, base_url: str) -> InvitationLink:
    url = invitation_url(base_url, token)
    return InvitationLink(url=url, token=token, expires_at=invitation["expires_at"], mailed=False)


def link_to_new(
    context: Context, invitation: Record, token: str, base_url: str
) -> InvitationLink | None:
    """The link of an invitation that was just made and mailed, if the actor may see one."""
    if not context.rights(INVITATIONS.name).may("link", invitation):
        return None
    link = invitation_link(invitation, token, base_url)
    return link.model_copy(update={"mailed": bool(context.instance.settings.smtp_url)})


async def find_invitation(context: Context, db: Reader, token: str) -> Record:
    live = invitations.c.token_hash == hash_secret(token), invitations.c.expires_at > context.now()
    invitation = await Records(context.as_system(), INVITATIONS, db).find(
        *live, ~tenants.c.suspended
    )
    if invitation is None:
        raise dead_link()
    return invitation


async def admit_invited(context: Context, change: Change, token: str) -> Record:
    """Use up the invitation, and return its new user."""
    invitation = await find_invitation(context, change, token)
    if await change.first(select(users.c.id).filter_by(email=invitation["email"])):
        raise ApiError(Fault.EXISTS, "This address has an account already. Only staff can move it.")
    await require_seat(
        context, change, invitation["tenant_id"], invitation["email"], is_invited=True
    )
    await change.execute(delete(invitations).filter_by(id=invitation["id"]))
    await context.announce(change, InvitationEvent.about("invitation.accepted", [invitation]))
    new = NewUser(email=invitation["email"], tenant=invitation["tenant"], role=invitation["role"])
    return await add_user(context.as_system(), change, new)


async def accept(context: Context, given: Acceptance) -> IssuedCredential:
    """For a client with no browser: the new user's first credential, which can make others."""
    await find_invitation(context, context.db, given.token)
    async with context.change() as change:
        user = await admit_invited(context, change, given.token)
        first = NewCredential(name="invitation", actions=sorted(Role(user["role"]).actions))
        return await add_credential(context.as_system(), change, user, first)
