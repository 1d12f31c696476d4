"""Tenants and users as entities. Grants refer to them; `gateway.identity` changes them."""

from collections.abc import Iterable
from datetime import datetime

from pydantic import Field
from sqlalchemy import ColumnElement, select

from gateway.access import topics
from gateway.access.context import Context
from gateway.access.denied import forbidden
from gateway.access.model import Role
from gateway.access.policies.policy import Record
from gateway.access.policies.records import Entity, Records, View
from gateway.names import normal_email
from gateway.storage.database import Reader
from gateway.storage.tables import tenants, users


class TenantView(View):
    id: str
    slug: str
    name: str
    suspended: bool
    stripe_customer_id: str | None = None
    notes: str | None = Field(default=None, description="For staff only.")
    created_at: datetime


class UserView(View):
    id: str
    email: str
    tenant: str | None = Field(description="The tenant's slug. Staff have none.")
    role: Role
    disabled: bool
    notes: str | None = Field(default=None, description="For staff only.")
    created_at: datetime


def user_named(context: Context, id_or_email: str) -> ColumnElement[bool]:
    if "@" not in id_or_email:
        return users.c.id == id_or_email
    # Else a hidden address could be found by guessing.
    if context.rights("users").sees("email") is not True:
        raise forbidden("You may not name a user by email.")
    return users.c.email == normal_email(id_or_email)


TENANTS = Entity(
    name="tenants",
    noun="tenant",
    id_prefix="ten",
    table=tenants,
    query=select(tenants),
    view=TenantView,
    named=lambda context, slug: tenants.c.slug == slug,
    subject=lambda tenant: {"tenant_id": tenant["id"], "tenant": tenant["slug"]},
    topics=lambda tenant: [topics.holder(tenant["id"])],
)

USERS = Entity(
    name="users",
    noun="user",
    id_prefix="usr",
    table=users,
    query=select(users, tenants.c.slug.label("tenant")).outerjoin(tenants),
    view=UserView,
    named=user_named,
    subject=lambda user: {
        "user_id": user["id"],
        "tenant_id": user["tenant_id"],
        "tenant": user["tenant"],
    },
    topics=lambda user: [topics.holder(user["id"])],
)


async def user_with_email(context: Context, db: Reader, email: str) -> Record | None:
    """For Tollport's own flows, such as signing in, which work whoever may see addresses."""
    return await Records(context.as_system(), USERS, db).find(users.c.email == normal_email(email))


async def emails_of(context: Context, user_ids: Iterable[str | None]) -> dict[str, str]:
    """Of those users whom the actor may see."""
    records = Records(context, USERS)
    found = await records.all(users.c.id.in_(set(filter(None, user_ids))))
    return {user["id"]: user["email"] for user in found if records.rights.sees("email", user)}
