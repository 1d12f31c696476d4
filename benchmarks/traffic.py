"""Days of usage and of audit rows that end today, at a thousand rows of each a day."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta

from benchmarks.population import Row, insert, product_id, slug, tenant_id, user_id
from gateway.names import new_id
from gateway.storage import tables
from gateway.storage.database import Database

ROWS_A_DAY = 1000
REGULAR = 7777
"""The customer who comes every day. The others take turns."""
# Each is an action, a surface and a reason. The common ones take turns.
_COMMON = [
    *[("access.denied", "registry", "not_entitled")] * 7,
    ("access.denied", "downloads", "out_of_scope"),
    ("access.denied", "registry", "unauthenticated"),
    ("grant.created", "admin", None),
]
_RARE = ("access.denied", "portal", "unmapped_plan")
_RARE_ROWS = 50


def days_ago(days: int) -> date:
    return datetime.now(UTC).date() - timedelta(days=days)


async def add_usage(db: Database, days: int, users: int) -> None:
    """Of product 0, which has a release every week. Product 1 was fetched on the first day only."""

    def rows() -> Iterator[Row]:
        for number, user, at in _visits(days, users):
            yield {
                "day": at.date(),
                "user_id": user_id(user),
                "tenant_id": tenant_id(user),
                "product_id": product_id(int(number < _RARE_ROWS)),
                "version": f"1.{number // (7 * ROWS_A_DAY)}.0",
                "pulls": 1,
                "downloads": 0,
                "bytes": 1,
                "last_at": at,
            }

    await insert(db, tables.usage, rows())


async def add_audit_rows(db: Database, days: int, users: int) -> None:
    """The oldest few have a surface, a reason and a product that no other has."""

    def rows() -> Iterator[Row]:
        for number, user, at in _visits(days, users):
            is_rare = number < _RARE_ROWS
            action, surface, reason = _RARE if is_rare else _COMMON[number % len(_COMMON)]
            yield {
                "id": new_id("aud"),
                "at": at,
                "count": 1,
                "action": action,
                "surface": surface,
                "reason": reason,
                "actor_id": user_id(user),
                "user_id": user_id(user),
                "tenant_id": tenant_id(user),
                "tenant": f"tenant-{user}",
                "product": slug(int(is_rare)),
            }

    await insert(db, tables.audit, rows())


def _visits(days: int, users: int) -> Iterator[tuple[int, int, datetime]]:
    """Each visit's number, who made it, and when."""
    start = datetime.combine(days_ago(days), time(), UTC)
    others = [user for user in range(users) if user != REGULAR]
    for number in range(days * ROWS_A_DAY):
        user = others[number % len(others)] if number % ROWS_A_DAY else REGULAR
        yield number, user, start + timedelta(days=number / ROWS_A_DAY)
