"""Finding a user by id or by email address, as far as the policy on users allows."""

from sqlalchemy import ColumnElement, select

from gateway.names import normal_email
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.storage.tables import users


def user_named(context: Context, id_or_email: str) -> ColumnElement[bool]:
    """The condition that picks one user. Only an actor who sees addresses may give one."""
    if "@" not in id_or_email:
        return users.c.id == id_or_email
    # Else a hidden address could be found by guessing.
    if context.rights("users").sees("email") is not True:
        raise forbidden("You may not name a user by email.")
    return users.c.email == normal_email(id_or_email)


async def find_user_id(context: Context, id_or_email: str) -> str | None:
    """The user's id, or None if there is no such user among those that the actor may read."""
    query = select(users.c.id).where(user_named(context, id_or_email))
    user_id: str | None = await context.db.scalar(context.rights("users").within_scope(query))
    return user_id
