"""Reading what the statuses of a page of tenants rest on, in a fixed number of queries."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import Text, case, cast, exists, func, select, union_all

from admin.statuses.grounds import Subscription, Subscriptions, Target
from admin.statuses.summary import Summarizer, TenantFacts
from admin.statuses.wording import Summary
from gateway.access.accounts import load_accounts, stand_ins
from gateway.access.model import Account, GrantKind, GrantSource
from gateway.billing.tables import items
from gateway.billing.unfulfilled import IS_LIVE
from gateway.entitlements.grants import GRANTS
from gateway.identity.tenants import TENANTS
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import Reader
from gateway.storage.index_reads import among, unindexed
from gateway.storage.tables import IS_GIVEN, IS_HELD, grants, is_active, tenants, users

_FIELDS_SHOWN = ("kind", "target", "source", "expires_at", "updates_until", "versions", "channels")
_USERS_FOR_EACH_WINDOW = 3
_WINDOWS_FOR_EACH_TARGET = 5


async def summaries_of(context: Context, tenant_ids: Sequence[str]) -> dict[str, Summary]:
    """How each of these tenants stands, by id. Empty unless the actor may read all grants."""
    if not (tenant_ids and _may_see_statuses(context)):
        return {}
    now, ids = context.now(), list(tenant_ids)
    async with context.db.snapshot() as db:
        own = [account async for account in stand_ins(db, tenants.c.id.in_(ids))]
        people = await _users_with_grants(db, ids, now)
        ended = await _ended(db, ids, now)
        subscriptions = await _subscriptions(db, ids)
    facts = {
        each.tenant.id: TenantFacts(each, people[each.tenant.id], ended[each.tenant.id])
        for each in own
        if each.tenant
    }
    summarizer = Summarizer(context.products, context.definitions, subscriptions, now)
    # In a thread, since it asks the decision about every product for every account.
    return await asyncio.to_thread(lambda: {id_: summarizer.summary(facts[id_]) for id_ in facts})


def _may_see_statuses(context: Context) -> bool:
    records = Records(context, GRANTS)
    sees_grants = records.rights.scope is True and records.sees_all(_FIELDS_SHOWN)
    return sees_grants and Records(context, TENANTS).sees_all(["suspended"])


async def _users_with_grants(
    db: Reader, tenant_ids: list[str], now: datetime
) -> defaultdict[str, list[Account]]:
    """By tenant, for each thing and window that its users hold, the few who hold it for longest.

    A tenant may have thousands of users. This only chooses whom to ask the decision about.
    """
    is_membership = grants.c.kind == GrantKind.MEMBERSHIP.value
    is_member = exists().where(
        grants.c.user_id == users.c.id, unindexed(is_membership, is_active(now))
    )
    target = users.c.tenant_id, grants.c.kind, grants.c.target_id
    # As text, since PostgreSQL cannot compare JSON.
    window = grants.c.versions, cast(grants.c.channels, Text)
    nth_window = func.dense_rank().over(
        partition_by=target, order_by=[window[0].nulls_first(), window[1].desc().nulls_first()]
    )
    place = func.row_number().over(
        partition_by=[*target, *window],
        order_by=[
            is_member.correlate(users).desc(),
            grants.c.expires_at.desc().nulls_first(),
            grants.c.updates_until.desc().nulls_first(),
            grants.c.id,
        ],
    )
    ranked = (
        select(users.c.id, place.label("place"), nth_window.label("nth_window"))
        .join_from(users, grants, grants.c.user_id == users.c.id)
        .where(among(users.c.tenant_id, "ids"), unindexed(is_active(now), ~users.c.disabled))
        .subquery()
    )
    chosen = (
        select(ranked.c.id)
        .distinct()
        .where(
            ranked.c.place <= _USERS_FOR_EACH_WINDOW,
            ranked.c.nth_window <= _WINDOWS_FOR_EACH_TARGET,
        )
    )
    found: defaultdict[str, list[Account]] = defaultdict(list)
    for account in await load_accounts(db, await db.scalars(chosen, {"ids": tenant_ids})):
        if account.tenant:
            found[account.tenant.id].append(account)
    return found


async def _ended(
    db: Reader, tenant_ids: list[str], now: datetime
) -> defaultdict[str, dict[Target, datetime]]:
    """By tenant, when its or its users' last grant of each thing expired or was revoked."""
    expiry, revocation = grants.c.expires_at, grants.c.revoked_at
    end = case((revocation.is_(None) | (expiry < revocation), expiry), else_=revocation)
    over = select(grants.c.kind, grants.c.target_id, end.label("ended_at"))
    over = over.where(unindexed(IS_GIVEN, ~is_active(now)))
    rows = union_all(
        over.add_columns(grants.c.tenant_id).where(among(grants.c.tenant_id, "ids")),
        over.add_columns(users.c.tenant_id)
        .join_from(users, grants, grants.c.user_id == users.c.id)
        .where(among(users.c.tenant_id, "ids")),
    ).subquery()
    keys = rows.c.tenant_id, rows.c.kind, rows.c.target_id
    last = select(*keys, func.max(rows.c.ended_at)).group_by(*keys)
    found: defaultdict[str, dict[Target, datetime]] = defaultdict(dict)
    for tenant_id, kind, target_id, at in await db.rows(last, {"ids": tenant_ids}):
        found[tenant_id][GrantKind(kind), target_id] = at
    return found


async def _subscriptions(db: Reader, tenant_ids: list[str]) -> Subscriptions:
    from_stripe = unindexed(grants.c.source == GrantSource.STRIPE.value, IS_HELD, IS_LIVE)
    query = (
        select(grants.c.id, items.c.status, items.c.renews_at)
        .join_from(grants, items, items.c.subscription == grants.c.source_ref)
        .where(among(grants.c.tenant_id, "ids"), from_stripe)
    )
    rows = await db.rows(query, {"ids": tenant_ids})
    return {row.id: Subscription(row.status, row.renews_at) for row in rows}
