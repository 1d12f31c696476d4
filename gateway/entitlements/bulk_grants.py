"""Giving and revoking grants by the batch, for Stripe, orders and deleted products.

No policy is asked and no audit row is written: the caller audits the batch as a whole.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from sqlalchemy import ColumnElement, update

from gateway.access import topics
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.events import GrantEvent
from gateway.storage.database import BATCH_ROWS, Change, batched
from gateway.storage.tables import IS_HELD, grants

Row = Mapping[str, Any]

_ANNOUNCED = [
    grants.c[name] for name in ("id", "user_id", "tenant_id", "kind", "target_id", "source")
]


async def insert_grants(context: Context, change: Change, new: Sequence[Row]) -> list[str]:
    """Add grants, each given as its columns without `id` and `created_at`. Return their ids."""
    now, ids = context.now(), []
    for batch in batched(new):
        rows = [{"id": new_id("grt"), "created_at": now, **each} for each in batch]
        await change.insert(grants, *rows)
        await context.announce(change, GrantEvent.about("grant.created", rows))
        ids += [row["id"] for row in rows]
    touch_holders(change, _holders(new))
    return ids


async def revoke_grants(context: Context, change: Change, *where: ColumnElement[bool]) -> None:
    """Revoke the matching grants that are not revoked yet."""
    matching = update(grants).where(IS_HELD, *where)
    revoked = await change.rows(matching.values(revoked_at=context.now()).returning(*_ANNOUNCED))
    rows = [row._asdict() for row in revoked]
    await context.announce(change, GrantEvent.about("grant.revoked", rows))
    touch_holders(change, _holders(rows))


def touch_holders(change: Change, holders: Collection[str]) -> None:
    """Drop the holders' cached accounts. Past a batch of them, dropping all is cheaper."""
    if len(holders) > BATCH_ROWS:
        change.touch(topics.EVERY_ACCOUNT)
    else:
        change.touch(*map(topics.holder, holders))


def _holders(rows: Sequence[Row]) -> set[str]:
    return {row.get("user_id") or row["tenant_id"] for row in rows}
