"""A tenant admin's changes to the team, which must leave somebody to run it."""

from sqlalchemy import select

from gateway.access.model import Role
from gateway.identity.users import USERS, UserPatch, UserView, change_user
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.storage.database import Change
from gateway.storage.tables import users
from gateway.web.errors import ApiError, Fault


async def update_colleague(context: Context, name: str, patch: UserPatch) -> UserView:
    async with context.change() as change:
        editor = Editor(context, USERS, change)
        user = await change_user(context, change, await editor.get(name), patch)
        await _keep_a_tenant_admin(context, change)
        return editor.present(user)


async def remove_colleague(context: Context, name: str) -> None:
    async with context.change() as change:
        editor = Editor(context, USERS, change)
        await editor.delete(await editor.get(name))
        await _keep_a_tenant_admin(context, change)


async def _keep_a_tenant_admin(context: Context, change: Change) -> None:
    """Inside the change, so that two admins who step down at once cannot both succeed."""
    admins = select(users.c.id).filter_by(
        tenant_id=context.actor.tenant_id, role=Role.TENANT_ADMIN, disabled=False
    )
    if not await change.first(admins.limit(1)):
        raise ApiError(
            Fault.CONFLICT, "This is the team's last admin: make somebody else an admin first."
        )
