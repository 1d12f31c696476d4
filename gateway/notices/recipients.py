"""Who can be sent a notice. It is asked when a mail is queued, and again when it is sent."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import exists, select

from gateway.access.model import Role
from gateway.notices.notice import Notice
from gateway.notices.tables import notice_opt_outs
from gateway.storage.database import AnySelect, Reader, batched
from gateway.storage.index_reads import among, unindexed
from gateway.storage.tables import IS_PERSON, tenants, users

IS_TENANT_ADMIN = unindexed(users.c.role == Role.TENANT_ADMIN)


def recipients(notice: Notice) -> AnySelect:
    """The query for enabled people in unsuspended tenants, who have not opted out of the notice."""
    has_opted_out = exists().where(
        notice_opt_outs.c.user_id == users.c.id, notice_opt_outs.c.notice == notice.value
    )
    is_reachable = unindexed(IS_PERSON, ~users.c.disabled, ~tenants.c.suspended, ~has_opted_out)
    people = select(*users.c["id", "email", "role", "tenant_id"], tenants.c.name.label("team"))
    return people.join_from(users, tenants).where(is_reachable)


async def admins_of(
    db: Reader, notice: Notice, tenant_ids: Collection[str]
) -> defaultdict[str, list[str]]:
    """By tenant, the ids of its admins who can be sent the notice."""
    query = recipients(notice).where(among(users.c.tenant_id, "tenants"), IS_TENANT_ADMIN)
    found: defaultdict[str, list[str]] = defaultdict(list)
    for batch in batched(list(tenant_ids)):
        for admin in await db.rows(query, {"tenants": batch}):
            found[admin.tenant_id].append(admin.id)
    return found
