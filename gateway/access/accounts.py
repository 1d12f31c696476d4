"""Reading accounts from the database."""

from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from dataclasses import replace

from sqlalchemy import (
    ColumnElement,
    exists,
    false,
    func,
    literal,
    null,
    select,
    union_all,
)

from gateway.access.model import (
    Account,
    Billing,
    Grant,
    GrantKind,
    GrantSource,
    Role,
    Tenant,
    by_target,
)
from gateway.access.windows import Window
from gateway.names import is_plain, normal_email
from gateway.storage.database import BATCH_ROWS, AnyRow, Reader, batched
from gateway.storage.index_reads import among
from gateway.storage.tables import IS_HELD, grants, tenant_rules, tenants, users

# Calling an enum costs more than the rest of reading a grant.
_KINDS = {kind.value: kind for kind in GrantKind}
_SOURCES = {source.value: source for source in GrantSource}

_TENANT = (
    tenants.c.id.label("tenant_id"),
    tenants.c.slug,
    tenants.c.name,
    tenants.c.suspended,
    tenants.c.billing,
    tenants.c.billing_ends_at,
    # Most tenants have none, which saves a query.
    exists().where(tenant_rules.c.tenant_id == tenants.c.id).correlate(tenants).label("has_rules"),
)
_USERS = select(
    users.c.id, users.c.email, users.c.role, users.c.disabled, users.c.service_name, *_TENANT
).select_from(users.outerjoin(tenants))
# For each tenant, a member who holds nothing personally.
_STAND_INS = select(
    literal("").label("id"),
    literal("").label("email"),
    literal(Role.MEMBER.value).label("role"),
    false().label("disabled"),
    null().label("service_name"),
    *_TENANT,
)
_HAS_NO_USER = ~exists().where(users.c.tenant_id == tenants.c.id)
_NAMED_USERS = _USERS.where(among(users.c.id, "holders"))
_HELD = select(
    func.coalesce(grants.c.user_id, grants.c.tenant_id),
    *(grants.c[name] for name in ("id", "kind", "target_id", "source", "expires_at", "seats")),
    *(grants.c[name] for name in ("updates_until", "versions", "channels")),
).where(IS_HELD)
# Not one query with OR: each half then has an index that no planner can overlook.
_GRANTS = union_all(
    *(_HELD.where(among(column, "holders")) for column in (grants.c.user_id, grants.c.tenant_id))
)
_RULES = select(tenant_rules).where(among(tenant_rules.c.tenant_id, "holders"))


async def load_accounts(db: Reader, user_ids: Sequence[str]) -> list[Account]:
    """The accounts of these users, each with its grants and its tenant's rules."""
    return await _accounts(db, await db.rows(_NAMED_USERS, {"holders": user_ids}))


async def account_of_user(db: Reader, id_or_email: str) -> Account | None:
    named = (users.c.id == id_or_email) | (users.c.email == normal_email(id_or_email))
    rows = await db.rows(_USERS.where(named)) if is_plain(id_or_email) else ()
    return next(iter(await _accounts(db, rows)), None)


async def account_of_tenant(db: Reader, id_or_slug: str) -> Account | None:
    """The account of a stand-in member, who has only what the tenant itself holds."""
    named = (tenants.c.id == id_or_slug) | (tenants.c.slug == id_or_slug)
    # An id is also a valid slug. The tenant whose id it is was made first.
    oldest = _STAND_INS.where(named).order_by(tenants.c.id).limit(1)
    rows = await db.rows(oldest) if is_plain(id_or_slug) else ()
    return next(iter(await _accounts(db, rows)), None)


async def all_accounts(db: Reader, where: ColumnElement[bool]) -> AsyncIterator[Account]:
    """Every matching account, read in batches so that memory does not grow with their number."""
    query = _USERS.where(where).order_by(users.c.id).limit(BATCH_ROWS)
    last = ""
    while rows := await db.rows(query.where(users.c.id > last)):
        for account in await _accounts(db, rows):
            yield account
        last = rows[-1].id


async def accounts_and_empty_tenants(
    db: Reader, of_users: ColumnElement[bool], of_tenants: ColumnElement[bool]
) -> AsyncIterator[Account]:
    """The matching accounts, and a stand-in member for each matching tenant that has no user."""
    async for account in all_accounts(db, of_users):
        yield account
    async for account in stand_ins(db, of_tenants & _HAS_NO_USER):
        yield account


async def stand_ins(db: Reader, where: ColumnElement[bool]) -> AsyncIterator[Account]:
    """For each matching tenant, a member who has only what the tenant itself holds."""
    for rows in batched(await db.rows(_STAND_INS.where(where))):
        for account in await _accounts(db, rows):
            yield account


async def _accounts(db: Reader, people: Sequence[AnyRow]) -> list[Account]:
    holders = {holder for row in people for holder in (row.id, row.tenant_id) if holder}
    held: defaultdict[str, list[Grant]] = defaultdict(list)
    for holder, id_, kind, target_id, source, ends, seats, *limits in await db.rows(
        _GRANTS, {"holders": list(holders)}
    ):
        held[holder].append(
            Grant(id_, _KINDS[kind], target_id, _SOURCES[source], ends, Window.of(*limits), seats)
        )
    rules: defaultdict[str, list[AnyRow]] = defaultdict(list)
    if ruled := {row.tenant_id for row in people if row.has_rules}:
        for row in await db.rows(_RULES, {"holders": list(ruled)}):
            rules[row.tenant_id].append(row)
    return [
        Account(
            row.id,
            "" if row.service_name else row.email,
            Role(row.role),
            row.disabled,
            _tenant(row, rules[row.tenant_id]) if row.tenant_id else None,
            by_target(held[row.id] + held[row.tenant_id]),
            row.service_name,
        )
        for row in people
    ]


def _tenant(row: AnyRow, rules: Sequence[AnyRow]) -> Tenant:
    billing = Billing(row.billing) if row.billing else None
    plain = Tenant(row.tenant_id, row.slug, row.name, row.suspended, billing, row.billing_ends_at)
    if not rules:
        return plain
    return replace(
        plain,
        overrides={rule.key: rule.setting for rule in rules if rule.kind == "override"},
        modules=frozenset(rule.key for rule in rules if rule.kind == "module"),
        toggled_off=frozenset(rule.key for rule in rules if rule.kind == "toggle"),
    )
