"""Removing blobs that nothing refers to, and loose objects that nobody is waiting for."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, delete, func, literal, or_, select

from gateway.storage.blobs import Blobs
from gateway.storage.columns import metadata
from gateway.storage.database import AnyRow, Database, batched
from gateway.storage.tables import blobs, loose_objects


def _references() -> ColumnElement[int]:
    """How many rows refer to a blob. Any table with a foreign key counts, a plugin's too."""
    columns = [
        key.parent
        for table in metadata.tables.values()
        for key in table.foreign_keys
        if key.column is blobs.c.digest
    ]
    counts = (
        select(func.count()).where(column == blobs.c.digest).correlate(blobs).scalar_subquery()
        for column in columns
    )
    total: ColumnElement[int] = literal(0)
    return sum(counts, total)


async def unused_blobs(db: Database, cutoff: datetime, leaving: Counter[str]) -> list[AnyRow]:
    """Those that have no references once the `leaving` ones, counted by digest, are gone."""
    references = _references()
    old = select(blobs.c.digest, blobs.c.size, references.label("references")).where(
        blobs.c.kept_at <= cutoff
    )
    found = list(await db.rows(old.where(references == 0)))
    for digests in batched(sorted(leaving)):
        rows = await db.rows(old.where(blobs.c.digest.in_(digests)))
        found += [row for row in rows if 0 < row.references == leaving[row.digest]]
    return found


async def remove_blobs(
    db: Database, store: Blobs, digests: Sequence[str], cutoff: datetime
) -> list[AnyRow]:
    """Remove those that are still unused. A push that comes later writes a new object."""
    unused = delete(blobs).where(blobs.c.kept_at <= cutoff, _references() == 0)
    removed: list[AnyRow] = []
    for batch in batched(digests):
        async with db.change() as change:
            rows = await change.rows(unused.where(blobs.c.digest.in_(batch)).returning(*blobs.c))
            await change.insert(loose_objects, *({"key": row.key} for row in rows))
        for row in rows:
            await store.remove_loose(row.key)
        removed += rows
    return removed


def _is_abandoned(now: datetime) -> ColumnElement[bool]:
    return or_(loose_objects.c.keep_until.is_(None), loose_objects.c.keep_until <= now)


async def sweep_loose(db: Database, store: Blobs, now: datetime, *, dry_run: bool) -> int:
    keys = await db.scalars(select(loose_objects.c.key).where(_is_abandoned(now)))
    if not dry_run:
        for key in keys:
            await store.remove_loose(key, _is_abandoned(now))
    return len(keys)
