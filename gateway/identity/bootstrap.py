"""The way in for whoever holds the database: there is no default password."""

from gateway.access.context import Context
from gateway.access.holders import USERS
from gateway.access.model import Role
from gateway.access.policies.records import Records
from gateway.identity.credentials import NewCredential, add_credential
from gateway.identity.users import NewUser, UserPatch, add_user, change_user


async def bootstrap_admin(context: Context, email: str) -> str:
    """Make that address an enabled admin, and return the secret of a new credential."""
    async with context.change() as change:
        user = await Records(context, USERS, change).lookup(email)
        if user is None:
            user = await add_user(context, change, NewUser(email=email, role=Role.ADMIN))
        else:
            recovery = UserPatch(role=Role.ADMIN, disabled=False)
            user = await change_user(context, change, user, recovery)
        return (await add_credential(context, change, user, NewCredential(name="bootstrap"))).secret
