"""The grants that run out next, for staff. One that another takes over from is left out.

Unlike an ending, such a grant need not cost a product: it may be a plan of features alone.
"""

from datetime import timedelta

from sqlalchemy import select, tuple_

from gateway.access.accounts import load_accounts, stand_ins
from gateway.access.definitions import product_key
from gateway.access.model import Account, GrantKind
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Window
from gateway.entitlements.grants import GRANTS, GrantView
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import BATCH_ROWS, AnyRow
from gateway.storage.tables import IS_HELD, grants, tenants

_BATCHES_READ = 10


async def ending_soonest(context: Context, within: timedelta, most: int) -> list[GrantView]:
    """The first grants at whose expiry their holder loses what they give."""
    now, order = context.now(), (grants.c.expires_at, grants.c.id)
    expiring = select(grants).filter_by(expired=False).where(IS_HELD)
    expiring = expiring.where(grants.c.expires_at > now, grants.c.expires_at < now + within)
    page = first_page = expiring.order_by(*order).limit(BATCH_ROWS)
    ending: dict[tuple[object, ...], str] = {}
    for _ in range(_BATCHES_READ):
        rows = await context.db.rows(page)
        holders = await _holders(context, list(rows))
        for grant in rows:
            holder = holders.get(grant.user_id or grant.tenant_id)
            if holder and _ends_access(context, holder, grant):
                ending.setdefault((grant.user_id, grant.tenant_id, grant.target_id), grant.id)
        if len(ending) >= most or len(rows) < BATCH_ROWS:
            break
        page = first_page.where(tuple_(*order) > (rows[-1].expires_at, rows[-1].id))
    records = Records(context, GRANTS)
    found = await records.all(grants.c.id.in_(list(ending.values())[:most]))
    return [records.present(each) for each in sorted(found, key=lambda each: each["expires_at"])]


async def _holders(context: Context, rows: list[AnyRow]) -> dict[str, Account]:
    people = await load_accounts(context.db, list({row.user_id for row in rows} - {None}))
    holders = {account.id: account for account in people}
    named = tenants.c.id.in_({row.tenant_id for row in rows} - {None})
    async for account in stand_ins(context.db, named):
        holders |= {account.tenant.id: account} if account.tenant else {}
    return holders


def _ends_access(context: Context, holder: Account, grant: AnyRow) -> bool:
    then = Snapshot(holder, context.definitions, grant.expires_at)
    if grant.kind == GrantKind.MEMBERSHIP:
        return not then.member and Snapshot(holder, context.definitions, context.now()).member
    if grant.kind == GrantKind.PLAN:
        return not then.active(GrantKind.PLAN, grant.target_id)
    product, key = context.products.by_id.get(grant.target_id), product_key(grant.target_id)
    is_needed = product is not None and product.restricted and not product.archived
    ending = Window.of(grant.updates_until, grant.versions, grant.channels)
    is_overridden = holder.tenant is not None and key in holder.tenant.overrides
    is_taken_over = any(each.window.includes(ending) for each in then.sources(key))
    return is_needed and not (is_overridden or is_taken_over)
