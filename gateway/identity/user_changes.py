"""Changing a user. What rested on their old tenant or role ends with it."""

from pydantic import Field

from gateway.access.model import Action, Role
from gateway.identity.browser.sessions import end_sessions, forget_sign_in
from gateway.identity.browser.sign_in_links import end_links
from gateway.identity.credentials import CREDENTIALS, end_credential, end_credentials
from gateway.identity.invitations import end_invitations_by
from gateway.identity.seats import require_seat
from gateway.identity.users import USERS, tenant_id_for, who_disables
from gateway.names import Email, Line, Paragraphs
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import UPDATE, Record
from gateway.storage.database import Change
from gateway.storage.tables import credentials, sign_in_links
from gateway.web.models import Patch, omitted


class UserPatch(Patch):
    email: Email = omitted()
    tenant: Line = omitted()
    role: Role = omitted()
    disabled: bool = omitted()
    notes: Paragraphs = omitted()
    end_credentials: bool = Field(
        default=False, description="Delete all the user's credentials, as for a new person."
    )


async def change_user(context: Context, change: Change, user: Record, patch: UserPatch) -> Record:
    editor = Editor(context, USERS, change)
    # Whoever may give the account another address may say that it is another person's.
    given = {"email" if name == "end_credentials" else name for name in patch.model_fields_set}
    # Before anything is looked up, so that no error tells of what the actor may not write.
    editor.require(UPDATE, user, given)
    await editor.ensure_free("email", patch.email, user)
    values = await _new_values(context, change, user, patch)
    then = {**user, **values}
    is_new_to_team = user["disabled"] or then["tenant_id"] != user["tenant_id"]
    if then["tenant_id"] and is_new_to_team and not then["disabled"]:
        await require_seat(context, change, then["tenant_id"], then["email"])
    system = context.as_system()
    # Before the user moves, so that these are in the history of the tenant that they were made in.
    await _end_outdated_credentials(system, change, user, then, patch)
    if user["tenant_id"] not in (None, then["tenant_id"]):
        await context.audit(change, "user.left", **USERS.subject(user))
    changed = await editor.update(user, values, given)
    await _end_outdated_sign_in(system, change, user, changed)
    has_other_rights = any(user[name] != changed[name] for name in ("role", "tenant_id"))
    if has_other_rights or changed["disabled"] or patch.end_credentials:
        await end_ways_in_made_by(system, change, user["id"])
    return changed


async def end_ways_in_made_by(context: Context, change: Change, user_id: str) -> None:
    """End the invitations and sign-in links that a user made, or they could come back by one."""
    await end_invitations_by(context, change, user_id)
    await end_links(context, change, sign_in_links.c.created_by == user_id)


async def _new_values(context: Context, change: Change, user: Record, patch: UserPatch) -> Record:
    values = patch.model_dump(exclude_unset=True, exclude={"tenant", "end_credentials"})
    values |= who_disables(context, user, patch.changes())
    old_role = Role(user["role"])
    if patch.tenant not in (None, user["tenant"]) and not old_role.is_staff:
        values.setdefault("role", Role.MEMBER)
    role = values.get("role", old_role)
    slug = patch.tenant or (None if role.is_staff else user["tenant"])
    if slug != user["tenant"] or role.is_staff != old_role.is_staff:
        values["tenant_id"] = await tenant_id_for(context, change, user["email"], role, slug)
    return values


def _gains_rights(before: Record, after: Record) -> bool:
    """Whether the user can do something new, as after a move or any new role but a lower one."""
    is_demoted = before["role"] in (Role.ADMIN, Role.TENANT_ADMIN)
    has_higher_role = before["role"] != after["role"] and not is_demoted
    return bool(has_higher_role or before["tenant_id"] != after["tenant_id"])


async def _end_outdated_credentials(
    context: Context, change: Change, before: Record, after: Record, patch: UserPatch
) -> None:
    """See to it that no credential can do what it could not when it was made."""
    is_in_same_team = after["tenant_id"] is not None and after["tenant_id"] == before["tenant_id"]
    gains_rights = _gains_rights(before, after)
    if patch.end_credentials or (gains_rights and not is_in_same_team):
        await end_credentials(context, change, after["id"])
    elif gains_rights:
        # A tenant admin pulls what a member does, so no deploy need stop.
        editor = Editor(context, CREDENTIALS, change)
        for each in await editor.all(credentials.c.user_id == after["id"]):
            if Action.PULL in each["actions"]:
                await editor.update(each, {"actions": [Action.PULL]}, given=())
            else:
                await end_credential(context, change, each)


async def _end_outdated_sign_in(
    context: Context, change: Change, before: Record, after: Record
) -> None:
    """Sign the user out. After a new address or a step up to staff, forget the password too.

    Whoever set that password proved only that they held the old address, as a customer.
    """
    is_made_staff = Role(after["role"]).is_staff and not Role(before["role"]).is_staff
    if is_made_staff or before["email"] != after["email"]:
        await forget_sign_in(context, change, after["id"])
    elif _gains_rights(before, after):
        await end_sessions(change, after["id"])
        theirs = sign_in_links.c.user_id == after["id"]
        await end_links(context, change, theirs, sign_in_links.c.purpose != "claim")
    elif after["disabled"]:
        await end_sessions(change, after["id"])
