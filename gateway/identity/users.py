"""Users: customers' people, and staff."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from gateway.access import topics
from gateway.access.model import Role
from gateway.identity.seats import require_seat
from gateway.identity.tenants import TENANTS, add_tenant, own_tenant
from gateway.names import Email, Line, Paragraphs, normal_email
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import UserEvent
from gateway.runtime.naming_users import user_named
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.database import Change, Reader
from gateway.storage.tables import IS_PERSON, tenants, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input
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
    query=select(users, tenants.c.slug.label("tenant")).outerjoin(tenants).where(IS_PERSON),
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


async def list_users(context: Context, query: UserQuery) -> Listing[UserView]:
    filters = USERS.equal(email=query.email, tenant=query.tenant, role=query.role)
    filters += USERS.containing(query.q, "email")
    return await Records(context, USERS).page(query, filters)


async def role_for_newcomer(context: Context, tenant: str | None) -> Role:
    """The role to suggest: a tenant's first user is its admin, so that somebody can pay."""
    colleagues = tenant and await list_users(context, UserQuery(tenant=tenant, limit=1))
    return Role.MEMBER if colleagues and colleagues.items else Role.TENANT_ADMIN


async def create_user(context: Context, new: NewUser) -> UserView:
    async with context.change() as change:
        if new.tenant and not new.role.is_staff:
            tenant = await Records(context, TENANTS, change).referred("tenant", new.tenant)
            await Editor(context, USERS, change).ensure_free("email", new.email)
            await require_seat(context, change, tenant["id"], new.email)
        return Records(context, USERS).present(await add_user(context, change, new))


async def add_user(context: Context, change: Change, new: NewUser) -> Record:
    """Add a user. The caller sees to it that a tenant which existed before has a seat."""
    editor = Editor(context, USERS, change)
    await editor.ensure_free("email", new.email)
    tenant_id = await tenant_id_for(context, change, new.email, new.role, new.tenant)
    values = new.model_dump(exclude={"tenant"}) | {
        "tenant_id": tenant_id,
        "disabled": False,
        "disabled_by_staff": False,
    }
    return await editor.create(values, new.model_fields_set)


async def tenant_id_for(
    context: Context, change: Change, email: str, role: Role, slug: str | None
) -> str | None:
    """The tenant that a user is to be in: none for staff, the one named, or else a new one."""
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


def who_disables(context: Context, user: Record, changes: Record) -> dict[str, bool]:
    """The column that says whether staff disabled a user, if these changes set it.

    A client that sends a whole record back to save a note does not mean to ban anybody.
    """
    if "disabled" not in changes or (changes["disabled"] == user["disabled"] and len(changes) > 1):
        return {}
    return {"disabled_by_staff": changes["disabled"] and context.actor.role.is_staff}
