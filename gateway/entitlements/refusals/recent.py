"""The recent refusals of a tenant or of a user, with repeats folded into one."""

from collections import Counter
from collections.abc import Hashable
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import select

from gateway.audit.reading import AUDIT
from gateway.audit.refusals import IS_ROUTINE, RECENTLY
from gateway.audit.searching import Search
from gateway.entitlements.refusals.recorded import RefusedRequest, as_refusals, asked_in
from gateway.runtime.context import Context
from gateway.runtime.denial_log import DENIED, MISSED
from gateway.runtime.policy import READ
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow
from gateway.storage.index_reads import Condition, pinned
from gateway.storage.tables import audit

LISTED = 10
_ROWS_SEARCHED = 20_000
_ROWS_READ = 1_000
_COLUMNS = audit.c[
    "id", "at", "user_id", "credential_id", "product", "surface", "reason", "detail", "count"
]


class Repeated(NamedTuple):
    """The last of some refusals that differ only in their time and their client."""

    last: RefusedRequest
    times: int


async def refusals_of_tenant(context: Context, tenant_id: str, slug: str) -> list[Repeated]:
    # The index is by slug, which a deleted tenant may have had before.
    return await _recent(context, "tenant", slug, audit.c.tenant_id == tenant_id)


async def refusals_of_user(context: Context, user_id: str) -> list[Repeated]:
    return await _recent(context, "user_id", user_id)


async def _recent(context: Context, column: str, value: str, *where: Condition) -> list[Repeated]:
    """The refusals with this value in a column, the newest first, without routine ones.

    The list is empty unless the actor may read all the log.
    """
    records = Records(context, AUDIT)
    if records.rights.may(READ) is not True:
        return []
    since = await _start(context, column, value)
    rows: list[AnyRow] = []
    # Apart, so that a flood of denials does not hide a mistyped tag.
    for action in (DENIED, MISSED):
        is_listed = [audit.c.action == action, ~IS_ROUTINE, *where]
        search = Search(among={column: [value]}, since=since, where=is_listed)
        newest = audit.c.id.in_(await search.newest(context.db, _ROWS_READ))
        rows += await context.db.rows(select(*_COLUMNS).where(newest))
    last: dict[Hashable, str] = {}
    times: Counter[str] = Counter()
    for row in sorted(rows, key=lambda row: (row.at, row.id), reverse=True):
        times[last.setdefault(_kind_of(row), row.id)] += row._mapping["count"]
    listed = list(last.values())[:LISTED]
    found = {row["id"]: records.present(row) for row in await records.with_ids(listed)}
    refusals = await as_refusals(context, [found[id_] for id_ in listed if id_ in found])
    counts = (times[id_] for id_ in listed if id_ in found)
    return list(map(Repeated, refusals, counts))


async def _start(context: Context, column: str, value: str) -> datetime:
    """The instant to look back to: `RECENTLY`, or less if that holds too many of their rows."""
    since, key = context.now() - RECENTLY, audit.c[column]
    theirs = select(audit.c.at).where(pinned(key, value), audit.c.at >= since)
    oldest = theirs.order_by(key.desc(), audit.c.at.desc()).offset(_ROWS_SEARCHED).limit(1)
    return await context.db.scalar(oldest) or since


def _kind_of(row: AnyRow) -> Hashable:
    detail = row.detail or {}
    asked = asked_in(row.product, row.surface, detail)
    why = (
        row.reason,
        detail.get("request", {}).get("cause"),
        detail.get("capability"),
        detail.get("yanked"),
    )
    return row.user_id, row.credential_id, row.product, asked, why
