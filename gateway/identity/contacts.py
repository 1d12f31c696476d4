"""A tenant's contact: its first admin who is enabled, or else its first enabled user."""

from sqlalchemy import select

from gateway.access.model import Role
from gateway.identity.users import USERS, UserView
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import IS_PERSON, tenants, users

CONTACT_ID = (
    select(users.c.id)
    .where(users.c.tenant_id == tenants.c.id, unindexed(IS_PERSON, ~users.c.disabled))
    .order_by(users.c.role != Role.TENANT_ADMIN, users.c.created_at, users.c.id)
    .limit(1)
    .scalar_subquery()
    .label("contact_id")
)
"""A column for a query of `tenants`. It is null where a tenant has no enabled user."""


async def contact_of(context: Context, tenant_id: str) -> UserView | None:
    """The tenant's contact, if it has one whom the actor may see."""
    query = select(CONTACT_ID).select_from(tenants).where(tenants.c.id == tenant_id)
    user_id, records = await context.db.scalar(query), Records(context, USERS)
    if user_id and (record := await records.find(users.c.id == user_id)):
        return records.present(record)
    return None
