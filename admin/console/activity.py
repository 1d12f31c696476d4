"""What the overview draws and lists. Each query reads a bounded stretch of one index."""

from datetime import UTC, date, datetime, time, timedelta

from sqlalchemy import case, func, select

from gateway.catalog.prospects import RECENTLY
from gateway.guard.call import Call
from gateway.runtime.denial_log import DENIED, RATE_LIMITED
from gateway.storage.database import AnyRow
from gateway.storage.tables import audit, usage

LISTED = 8
_REFUSALS_READ = 500


async def fetches(call: Call, days: list[date]) -> dict[str, list[int]]:
    query = select(usage.c.day, func.sum(usage.c.pulls), func.sum(usage.c.downloads))
    rows = await call.db.rows(query.where(usage.c.day >= days[0]).group_by(usage.c.day))
    by_day = {day: sums for day, *sums in rows}
    return {
        name: [int(by_day.get(day, (0, 0))[index]) for day in days]
        for index, name in enumerate(["Pulls", "Downloads"])
    }


async def denials(call: Call, days: list[date]) -> list[int]:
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
    """The newest refusal of each tenant and product."""
    query = select(audit.c.tenant, audit.c.product, audit.c.reason, audit.c.request_id).where(
        audit.c.action == DENIED,
        audit.c.tenant.is_not(None),
        audit.c.product.is_not(None),
        audit.c.at >= call.now() - RECENTLY,
    )
    newest: dict[tuple[str, str], AnyRow] = {}
    for row in await call.db.rows(query.order_by(audit.c.id.desc()).limit(_REFUSALS_READ)):
        if row.product in call.products.by_slug:
            newest.setdefault((row.tenant, row.product), row)
    return list(newest.values())[:LISTED]
