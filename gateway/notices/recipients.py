"""Who can be sent a notice. It is asked when a mail is queued, and again when it is sent."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import exists, select

from gateway.access.model import Role
from gateway.notices.notice import Notice
from gateway.notices.tables import notice_opt_outs
from gateway.storage.database import AnySelect, Reader, batched
from gateway.storage.index_reads import among, has_row, unindexed
from gateway.storage.tables import IS_PERSON, tenants, users

_colleague = users.alias("colleague")
_HAS_COLLEAGUES = has_row(
    _colleague.c.id,
    _colleague.c.tenant_id == users.c.tenant_id,
    unindexed(_colleague.c.id != users.c.id, _colleague.c.service_name.is_(None)),
)
IS_IN_CHARGE = unindexed((users.c.role == Role.TENANT_ADMIN) | ~_HAS_COLLEAGUES)
"""A tenant's admin, or its only person: somebody who bought alone is seldom made an admin."""


def recipients(notice: Notice) -> AnySelect:
    """The query for enabled people in unsuspended tenants, who have not opted out of the notice."""
    has_opted_out = exists().where(
        notice_opt_outs.c.user_id == users.c.id, notice_opt_outs.c.notice == notice.value
    )
    is_reachable = unindexed(IS_PERSON, ~users.c.disabled, ~tenants.c.suspended, ~has_opted_out)
    people = select(
        *users.c["id", "email", "tenant_id"],
        tenants.c.name.label("team"),
        IS_IN_CHARGE.label("is_in_charge"),
    )
    return people.join_from(users, tenants).where(is_reachable)


async def is_in_charge(db: Reader, user_id: str) -> bool:
    """Whether a user gets the notices that concern their whole tenant."""
    return await db.first(select(users.c.id).filter_by(id=user_id).where(IS_IN_CHARGE)) is not None


async def admins_of(
    db: Reader, notice: Notice, tenant_ids: Collection[str]
) -> defaultdict[str, list[str]]:
    """By tenant, the ids of those in charge of it who can be sent the notice."""
    query = recipients(notice).where(among(users.c.tenant_id, "tenants"), IS_IN_CHARGE)
    found: defaultdict[str, list[str]] = defaultdict(list)
    for batch in batched(list(tenant_ids)):
        for admin in await db.rows(query, {"tenants": batch}):
            found[admin.tenant_id].append(admin.id)
    return found
