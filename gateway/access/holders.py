"""Tenants and users as entities. Grants refer to them; `gateway.identity` changes them."""

from collections.abc import Iterable
from datetime import datetime

from pydantic import Field
from sqlalchemy import ColumnElement, or_, select

from gateway.access import topics
from gateway.access.context import Context
from gateway.access.model import Role
from gateway.access.policies.records import Entity, Records, View
from gateway.names import normal_email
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


def user_named(id_or_email: str) -> ColumnElement[bool]:
    return or_(users.c.id == id_or_email, users.c.email == normal_email(id_or_email))


TENANTS = Entity(
    name="tenants",
    noun="tenant",
    id_prefix="ten",
    table=tenants,
    query=select(tenants),
    view=TenantView,
    named=lambda slug: tenants.c.slug == slug,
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


async def emails_of(context: Context, user_ids: Iterable[str | None]) -> dict[str, str]:
    """Of those users whom the actor may see."""
    records = Records(context, USERS)
    found = await records.all(users.c.id.in_(set(filter(None, user_ids))))
    return {user["id"]: user["email"] for user in found if records.rights.sees("email", user)}
