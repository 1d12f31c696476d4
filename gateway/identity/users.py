"""Users: customers' people, and staff."""

from collections.abc import Iterable
from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from gateway.access import topics
from gateway.access.model import Role
from gateway.identity.browser.sessions import end_sessions, forget_sign_in
from gateway.identity.tenants import TENANTS, add_tenant, own_tenant
from gateway.names import Email, Line, Paragraphs, normal_email
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import UserEvent
from gateway.runtime.naming_users import user_named
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.database import Change, Reader
from gateway.storage.tables import tenants, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery


class UserView(View):
    id: str
    email: str
    tenant: str | None = Field(description="The tenant's slug. Staff have none.")
    role: Role
    disabled: bool
    notes: str | None = Field(default=None, description="For staff only.")
    created_at: datetime


class NewUser(Input):
    email: Email
    tenant: Line | None = Field(default=None, description="A slug. With none, one is made.")
    role: Role = Role.MEMBER
    notes: Paragraphs = ""


class UserPatch(Patch):
    email: Email = omitted()
    tenant: Line = omitted()
    role: Role = omitted()
    disabled: bool = omitted()
    notes: Paragraphs = omitted()


class UserQuery(PageQuery):
    q: Line | None = Field(default=None, description="Part of the email address.")
    email: Email | None = None
    tenant: Line | None = None
    role: Role | None = None


USERS = Entity(
    name="users",
    noun="user",
    id_prefix="usr",
    table=users,
    query=select(users, tenants.c.slug.label("tenant")).outerjoin(tenants),
    view=UserView,
    event=UserEvent,
    named=user_named,
    subject=lambda user: {
        "user_id": user["id"],
        "tenant_id": user["tenant_id"],
        "tenant": user["tenant"],
    },
    topics=lambda user: [topics.holder(user["id"])],
)


async def user_with_email(context: Context, db: Reader, email: str) -> Record | None:
    """The user with this address, whatever the actor may see. For flows such as signing in."""
    return await Records(context.as_system(), USERS, db).find(users.c.email == normal_email(email))


async def emails_of(context: Context, user_ids: Iterable[str | None]) -> dict[str, str]:
    """The addresses of these users by id, as far as the actor may see them."""
    records = Records(context, USERS)
    found = await records.all(users.c.id.in_(set(filter(None, user_ids))))
    return {user["id"]: user["email"] for user in found if records.rights.sees("email", user)}


async def list_users(context: Context, query: UserQuery) -> Listing[UserView]:
    filters = USERS.equal(email=query.email, tenant=query.tenant, role=query.role)
    filters += USERS.containing(query.q and query.q.lower(), "email")
    return await Records(context, USERS).page(query, filters)


async def create_user(context: Context, new: NewUser) -> UserView:
    async with context.change() as change:
        return Records(context, USERS).present(await add_user(context, change, new))


async def add_user(context: Context, change: Change, new: NewUser) -> Record:
    editor = Editor(context, USERS, change)
    await editor.ensure_free("email", new.email)
    tenant_id = await _tenant_id(context, change, new.email, new.role, new.tenant)
    values = new.model_dump(exclude={"tenant"}) | {
        "tenant_id": tenant_id,
        "disabled": False,
        "disabled_by_staff": False,
    }
    return await editor.create(values, new.model_fields_set)


async def update_user(context: Context, name: str, patch: UserPatch) -> UserView:
    async with context.change() as change:
        editor = Editor(context, USERS, change)
        user = await change_user(context, change, await editor.get(name), patch)
        await _keep_an_admin(change)
        return editor.present(user)


async def change_user(context: Context, change: Change, user: Record, patch: UserPatch) -> Record:
    editor = Editor(context, USERS, change)
    # Before anything is looked up, so that no error tells of what the actor may not write.
    editor.require(UPDATE, user, patch.model_fields_set)
    await editor.ensure_free("email", patch.email, user)
    values = patch.changes()
    if "disabled" in values:
        values["disabled_by_staff"] = patch.disabled and context.actor.role.is_staff
    role = patch.role or Role(user["role"])
    slug = values.pop("tenant", None if role.is_staff else user["tenant"])
    if slug != user["tenant"] or role.is_staff != Role(user["role"]).is_staff:
        values["tenant_id"] = await _tenant_id(context, change, user["email"], role, slug)
    changed = await editor.update(user, values, patch.model_fields_set)
    await _end_outdated_sign_in(context, change, user, changed)
    return changed


async def _end_outdated_sign_in(
    context: Context, change: Change, before: Record, after: Record
) -> None:
    """Sign a disabled user out. After a new address or a step up to staff, forget the password too.

    Whoever set that password proved only that they held the old address, as a customer.
    """
    is_promoted = Role(after["role"]).is_staff and not Role(before["role"]).is_staff
    if is_promoted or before["email"] != after["email"]:
        await forget_sign_in(context, change, after["id"])
    elif after["disabled"]:
        await end_sessions(change, after["id"])


async def delete_user(context: Context, name: str) -> None:
    """The user's credentials and own grants go too. The audit log keeps the history."""
    async with context.change() as change:
        editor = Editor(context, USERS, change)
        await editor.delete(await editor.get(name))
        await _keep_an_admin(change)


async def _tenant_id(
    context: Context, change: Change, email: str, role: Role, slug: str | None
) -> str | None:
    if role.is_staff:
        # A tenant's grants would reach them, and billing and support can give those.
        if slug is not None:
            raise ApiError(Fault.INVALID, "tenant: staff belong to no tenant")
        return None
    if slug is None:
        tenant = await add_tenant(context, change, own_tenant(email))
    else:
        tenant = await Records(context, TENANTS, change).referred("tenant", slug)
    return str(tenant["id"])


async def _keep_an_admin(change: Change) -> None:
    admins = select(users.c.id).filter_by(role=Role.ADMIN, disabled=False).limit(1)
    if not await change.first(admins):
        raise ApiError(Fault.CONFLICT, "This is the last admin: make another first.")
