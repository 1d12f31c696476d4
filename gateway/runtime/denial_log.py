"""Writing denials and misses to the audit log: durably, in shared commits, and within limits."""

from collections import defaultdict
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache
from typing import Any, NamedTuple
from zlib import crc32

from sqlalchemy import Executable, Table, bindparam, case, update

from gateway.clock import Clock
from gateway.names import new_id
from gateway.storage.batching import Batcher
from gateway.storage.columns import Moment
from gateway.storage.database import Database, Transaction
from gateway.storage.drivers import Upsert
from gateway.storage.tables import audit, denial_windows

DENIED = "access.denied"
RATE_LIMITED = "access.rate_limited"
MISSED = "content.missed"
REFUSALS = (DENIED, RATE_LIMITED, MISSED)
WINDOW = timedelta(minutes=1)

# A caller's misses are shared out among a fixed number of allowances, by the name asked for. So a
# name that is polled uses up only its own, and a flood of names can add only so many rows.
_ALLOWANCES_OF_MISSES = 64
_MISSES_AN_HOUR = 10


class _Allowance(NamedTuple):
    """How many rows one caller gets in a period, and the action of the row that counts the rest."""

    caller: str
    rows: int
    period: timedelta
    action_of_rest: str


class _Denial(NamedTuple):
    allowance: _Allowance
    row: dict[str, Any]


class DenialLog:
    def __init__(self, db: Database, clock: Clock, limit: int) -> None:
        self._db = db
        self._clock = clock
        self._limit = limit
        self._commits = Batcher(self._commit)

    async def record(self, caller: str, row: dict[str, Any]) -> bool:
        """Commit one denial. False if the caller is over the limit, so that it was only counted."""
        allowance = _Allowance(caller, self._limit, WINDOW, RATE_LIMITED)
        return await self._commits.submit(_Denial(allowance, row))

    async def record_miss(self, caller: str, name: str, row: dict[str, Any]) -> None:
        """Commit one miss, or only count it if the caller has lately missed that name often."""
        share = crc32(name.encode(errors="replace")) % _ALLOWANCES_OF_MISSES
        allowance = _Allowance(
            f"{caller} miss {share}", _MISSES_AN_HOUR, timedelta(hours=1), MISSED
        )
        await self._commits.submit(_Denial(allowance, row))

    async def aclose(self) -> None:
        await self._commits.drain()

    async def _commit(self, denials: list[_Denial]) -> list[bool]:
        by_caller: defaultdict[_Allowance, list[dict[str, Any]]] = defaultdict(list)
        for allowance, row in denials:
            by_caller[allowance].append(row)
        within: list[dict[str, Any]] = []
        async with self._db.transaction() as tx:
            # In one order, or two workers could each hold a window that the other waits for.
            for allowance in sorted(by_caller):
                within += await self._admit(tx, allowance, by_caller[allowance])
            await tx.insert(audit, *within)
        written = {row["id"] for row in within}
        return [denial.row["id"] in written for denial in denials]

    async def _admit(
        self, tx: Transaction, allowance: _Allowance, rows: list[dict[str, Any]]
    ) -> list[dict[str, Any]]:
        """The rows that fit in the caller's period. The rest are counted in one row."""
        caller, limit, period, action_of_rest = allowance
        count, overflow_id = await count_in_window(tx, caller, len(rows), self._clock(), period)
        room = max(limit - (count - len(rows)), 0)
        if excess := rows[room:]:
            counted = update(audit).where(audit.c.id == overflow_id)
            if not await tx.execute(counted.values(count=audit.c["count"] + len(excess))):
                summary = {"id": overflow_id, "action": action_of_rest, "count": len(excess)}
                await tx.insert(audit, excess[0] | summary)
        return rows[:room]


async def count_in_window(
    tx: Transaction, caller: str, events: int, now: datetime, span: timedelta
) -> tuple[int, str]:
    """Add events to a caller's count, and return it with the id for a row of the excess.

    The period starts at the caller's first event, and lasts for `span`.
    """
    values = {
        "caller": caller,
        "ends_at": now + span,
        "count": events,
        "overflow_id": new_id("aud"),
    }
    [(count, overflow_id)] = await tx.rows(_counting(tx.upsert), {**values, "now": now})
    return count, overflow_id


@cache
def _counting(upsert: Callable[[Table], Upsert]) -> Executable:
    window, opened = denial_windows.c, upsert(denial_windows)
    ended, new = window.ends_at <= bindparam("now", type_=Moment), opened.excluded
    return opened.on_conflict_do_update(
        index_elements=[window.caller],
        set_={
            "ends_at": case((ended, new.ends_at), else_=window.ends_at),
            "count": case((ended, new["count"]), else_=window["count"] + new["count"]),
            "overflow_id": case((ended, new.overflow_id), else_=window.overflow_id),
        },
    ).returning(window["count"], window.overflow_id)
