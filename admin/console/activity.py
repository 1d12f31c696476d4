"""What the overview draws and lists. Each query reads a bounded stretch of one index."""

from datetime import UTC, date, datetime, time, timedelta

from sqlalchemy import case, func, select

from gateway.audit.refusals import A_SALE_WOULD_CURE, IS_ROUTINE, RECENTLY, SALES_REASONS
from gateway.audit.searching import Search
from gateway.guard.call import Call
from gateway.runtime.denial_log import DENIED, RATE_LIMITED
from gateway.runtime.policy import READ
from gateway.storage.database import AnyRow
from gateway.storage.tables import audit, usage

LISTED = 8
_REFUSALS_READ = 500


async def fetches(call: Call, days: list[date]) -> dict[str, list[int]]:
    """The number of pulls, and of downloads, on each of these days."""
    query = select(usage.c.day, func.sum(usage.c.pulls), func.sum(usage.c.downloads))
    rows = await call.db.rows(query.where(usage.c.day >= days[0]).group_by(usage.c.day))
    by_day = {day: sums for day, *sums in rows}
    return {
        name: [int(by_day.get(day, (0, 0))[index]) for day in days]
        for index, name in enumerate(["Pulls", "Downloads"])
    }


async def denials(call: Call, days: list[date]) -> list[int]:
    """The number of denials on each of these days."""
    starts = [datetime.combine(day, time(), UTC) for day in days]
    # With the action in WHERE, SQLite takes its index, and reads every denial for each day.
    denied = select(func.sum(case((audit.c.action.in_([DENIED, RATE_LIMITED]), audit.c["count"]))))
    each_day = (
        denied.where(audit.c.at >= at, audit.c.at < at + timedelta(days=1)).scalar_subquery()
        for at in starts
    )
    [counts] = await call.db.rows(select(*each_day))
    return [int(count or 0) for count in counts]


async def last_refused(call: Call) -> list[AnyRow]:
    """The newest refusal of each tenant and product, without routine ones.

    An actor who may not read the log gets only those that a sale would cure, as the report of
    usage has them.
    """
    since = call.now() - RECENTLY
    is_named = [audit.c.tenant.is_not(None), audit.c.product.is_not(None)]
    if call.rights("audit").may(READ) is True:
        search = Search(among={"action": [DENIED]}, since=since, where=[*is_named, ~IS_ROUTINE])
    else:
        where = [*is_named, *A_SALE_WOULD_CURE]
        search = Search(among={"reason": SALES_REASONS}, since=since, where=where)
    query = select(*audit.c["tenant", "product", "reason", "request_id"])
    query = query.where(audit.c.id.in_(await search.newest(call.db, _REFUSALS_READ)))
    newest: dict[tuple[str, str], AnyRow] = {}
    for row in await call.db.rows(query.order_by(audit.c.at.desc(), audit.c.id.desc())):
        if row.product in call.products.by_slug:
            newest.setdefault((row.tenant, row.product), row)
    return list(newest.values())[:LISTED]
