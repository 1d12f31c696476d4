"""Changing a user, with what that means for their grants and for those who stay."""

from sqlalchemy import select

from gateway.access.model import Role
from gateway.entitlements.grants import revoke_all
from gateway.identity.user_changes import UserPatch, change_user
from gateway.identity.users import USERS, UserView
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import grants, users
from gateway.web.errors import ApiError, Fault


async def update_user(context: Context, name: str, patch: UserPatch) -> UserView:
    async with context.change() as change:
        records = Records(context, USERS, change)
        before = await records.get(name)
        after = await change_user(context, change, before, patch)
        if Role(before["role"]).is_staff != Role(after["role"]).is_staff:
            # A customer's grant would let a publisher push, and a publisher's is no purchase.
            await revoke_all(context, change, grants.c.user_id == after["id"])
        await keep_an_admin(context, change)
        return records.present(after)


async def keep_an_admin(context: Context, change: Change) -> None:
    """Refuse a change that leaves the actor's own side, staff or a team, with nobody to run it.

    It is asked inside the change, so that two admins who step down at once cannot both succeed.
    """
    enabled = select(users.c.id).filter_by(disabled=False).order_by(users.c.id).limit(1)
    if tenant_id := context.actor.tenant_id:
        if not await change.first(enabled.filter_by(tenant_id=tenant_id, role=Role.TENANT_ADMIN)):
            detail = "This is the team's last admin: make somebody else an admin first."
            raise ApiError(Fault.CONFLICT, detail)
    elif not await change.first(enabled.filter_by(role=Role.ADMIN)):
        raise ApiError(Fault.CONFLICT, "This is the last admin: make another first.")
