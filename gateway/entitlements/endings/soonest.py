"""The endings within a period, for staff. One that a renewal has made up for is left out.

`rule.losses` says which products are lost. Staff are also shown a plan whose features are lost,
and a membership that ends with nothing else, since those are renewed too.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple

from sqlalchemy import func, select

from gateway.access.definitions import product_id_of
from gateway.access.model import Account, Tenant
from gateway.access.snapshot import Snapshot
from gateway.entitlements.endings.finding import holders_since, losses_by_holder
from gateway.entitlements.endings.rule import AN_INSTANT, Loss, losses
from gateway.runtime.context import Context
from gateway.storage.database import Reader, batched
from gateway.storage.index_reads import unindexed
from gateway.storage.pacing import in_turns
from gateway.storage.tables import IS_GIVEN, IS_HELD, grants, users

_TENANTS_AT_ONCE = 50


class NamedEnding(NamedTuple):
    """An ending as staff are shown it: with names in place of ids, and with the plans that go."""

    at: datetime
    tenant: str
    user_id: str
    """Empty if it is the whole tenant's."""
    kind: Loss
    products: list[str]
    plans: list[str]
    """Those whose features are lost. With no product and no plan, it is the membership alone."""


async def ending_soonest(context: Context, within: timedelta, most: int) -> list[NamedEnding]:
    """The next endings of tenants that are not suspended."""
    now, found = context.now(), list[NamedEnding]()
    dated = await tenants_with_dates(context.db, now + AN_INSTANT, now + within)
    for batch in batched(sorted(dated, key=lambda id_: (dated[id_], id_)), _TENANTS_AT_ONCE):
        if len(found) == most and found[-1].at <= dated[batch[0]]:
            break
        holders = await holders_since(context.db, batch, now)
        async for tenant, accounts in in_turns(holders.unsuspended()):
            found += endings_between(context, tenant, accounts, now + AN_INSTANT, now + within)
        found = sorted(found)[:most]
    return found


async def tenants_with_dates(db: Reader, start: datetime, end: datetime) -> dict[str, datetime]:
    """By a tenant's id, the first instant in the period at which a grant there gives less."""
    home = func.coalesce(grants.c.tenant_id, users.c.tenant_id)
    # Spelt so that each query takes the index of its date.
    either_way = grants.c.expired.in_([False, True])
    found: dict[str, datetime] = {}
    for date, counts in (
        (grants.c.expires_at, either_way & IS_HELD),
        (grants.c.updates_until, unindexed(IS_HELD)),
        (grants.c.revoked_at, either_way & unindexed(IS_GIVEN)),
    ):
        query = select(home, func.min(date)).outerjoin_from(grants, users).group_by(home)
        for tenant_id, at in await db.rows(query.where(date >= start, date <= end, counts)):
            if tenant_id:
                found[tenant_id] = min(found.get(tenant_id, at), at)
    return found


def endings_between(
    context: Context, tenant: Tenant, accounts: Sequence[Account], start: datetime, end: datetime
) -> Iterator[NamedEnding]:
    """One tenant's endings in a period. The first of its accounts is its stand-in member."""
    dates = {
        date
        for account in accounts
        for grant in account.all_grants
        for date in (grant.expires_at, grant.window.updates_until)
        if date and start <= date <= end
    }
    for at in sorted(dates):
        for user_id, kind, lost in losses_by_holder(accounts, at, partial(_lost, context)):
            products = [name for what, name in lost if what == "product"]
            plans = [name for what, name in lost if what == "plan"]
            yield NamedEnding(at, tenant.slug, user_id, kind, products, plans)


def _lost(context: Context, account: Account, at: datetime) -> set[tuple[tuple[str, str], Loss]]:
    """Each product, plan and membership that is lost: what it is and its name, and how."""
    known, rules = context.products.by_id, context.definitions
    # With all its grants on both sides, so that one which was imported after its end counts too.
    products = losses(account, account, at, known.values(), rules)
    lost = {(("product", known[id_].slug), kind) for id_, kind in products.items()}
    before, after = Snapshot(account, rules, at - AN_INSTANT), Snapshot(account, rules, at)
    if before.member and not after.member:
        lost.add((("membership", ""), "access"))
    for plan in account.plan_ids:
        if plan in rules.plans and before.holds_plan(plan) and not after.holds_plan(plan):
            features = (key for key in rules.plans[plan].settings if not product_id_of(key))
            if any(_is_reduced(key, before, after) for key in features):
                lost.add((("plan", plan), "access"))
    return lost


def _is_reduced(key: str, before: Snapshot, after: Snapshot) -> bool:
    return before.holds(key) and not (after.holds(key) and after.value(key) == before.value(key))
