"""Staff invite a customer without selling anything, so that the customer can come and buy."""

from typing import Literal

from pydantic import Field

from gateway.access.model import Role
from gateway.identity.invitations import (
    INVITATIONS,
    InvitationLink,
    InvitationView,
    NewInvitation,
    add_invitation,
    link_to_new,
)
from gateway.identity.tenants import TENANTS, NewTenant, add_tenant
from gateway.identity.users import user_with_email
from gateway.names import Email, Line, Slug
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input


class StaffInvitation(Input):
    tenant: Slug = Field(description="If there is none of this slug, it is made.")
    tenant_name: Line | None = Field(default=None, description="For a new tenant.")
    email: Email
    role: Literal["member", "tenant_admin"] = Field(
        default="tenant_admin", description="Only a tenant admin can pay, and invite colleagues."
    )


class Invited(InvitationView):
    link: InvitationLink | None = Field(description="For an admin whose credential has no limits.")


async def invite_customer(context: Context, new: StaffInvitation, base_url: str) -> Invited:
    async with context.change() as change:
        if await user_with_email(context, change, new.email):
            raise ApiError(Fault.EXISTS, "email: that address has an account already")
        tenant = await _tenant(context, change, new)
        asked = NewInvitation(email=new.email, role=Role(new.role))
        invitation, token = await add_invitation(context, change, tenant["id"], asked)
    link = link_to_new(context, invitation, token, base_url)
    return Records(context, INVITATIONS).present_as(Invited, invitation, link=link)


async def _tenant(context: Context, change: Change, new: StaffInvitation) -> Record:
    """Find or make it. Under another name it may be another company, which must not be joined."""
    tenant = await Records(context, TENANTS, change).lookup(new.tenant)
    if tenant is None:
        made = NewTenant(slug=new.tenant, name=new.tenant_name or new.tenant)
        return await add_tenant(context, change, made)
    if new.tenant_name and new.tenant_name.casefold() != tenant["name"].casefold():
        raise ApiError(
            Fault.EXISTS, f"tenant: {new.tenant} exists, with the name {quoted(tenant['name'])}"
        )
    if tenant["suspended"]:
        raise ApiError(Fault.CONFLICT, "tenant: it is suspended, so nobody can join it")
    return tenant
