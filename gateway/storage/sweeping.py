"""Removing blobs that nothing refers to, and loose objects that nobody is waiting for."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import (
    ColumnElement,
    Connection,
    column,
    delete,
    func,
    inspect,
    literal,
    or_,
    select,
    table,
)

from gateway.storage.blobs import Blobs
from gateway.storage.columns import metadata
from gateway.storage.database import AnyRow, Database, batched
from gateway.storage.pacing import paced
from gateway.storage.tables import blobs, loose_objects


def _columns_naming_blobs(connection: Connection) -> set[tuple[str, str]]:
    """Each table and column with a foreign key to a blob.

    The database is asked, so that the rows of a plugin which is not installed here count too.
    """
    found = set()
    for (_, name), keys in inspect(connection).get_multi_foreign_keys().items():
        for key in keys:
            if (key["referred_table"], key["referred_columns"]) == (blobs.name, ["digest"]):
                found.add((name, key["constrained_columns"][0]))
        if name in metadata.tables:
            declared = metadata.tables[name].foreign_keys
            found |= {(name, key.parent.name) for key in declared if key.column is blobs.c.digest}
    return found


async def _references(db: Database) -> ColumnElement[int]:
    """How many rows refer to a blob, as SQL. A plugin's rows count too."""
    columns = [
        table(name, column(referring)).c[referring]
        for name, referring in sorted(await db.run_sync(_columns_naming_blobs))
    ]
    counts = (
        select(func.count()).where(each == blobs.c.digest).correlate(blobs).scalar_subquery()
        for each in columns
    )
    total: ColumnElement[int] = literal(0)
    return sum(counts, total)


async def unused_blobs(db: Database, cutoff: datetime, leaving: Counter[str]) -> list[AnyRow]:
    """Those that have no references once the `leaving` ones, counted by digest, are gone."""
    references = await _references(db)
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
    if not digests:
        return []
    unused = delete(blobs).where(blobs.c.kept_at <= cutoff, await _references(db) == 0)
    removed: list[AnyRow] = []
    async for batch in paced(batched(digests)):
        async with db.change() as change:
            rows = await change.rows(unused.where(blobs.c.digest.in_(batch)).returning(*blobs.c))
            await change.insert(loose_objects, *({"key": row.key} for row in rows))
        await store.remove_condemned([row.key for row in rows])
        removed += rows
    return removed


def _is_abandoned(now: datetime) -> ColumnElement[bool]:
    return or_(loose_objects.c.keep_until.is_(None), loose_objects.c.keep_until <= now)


async def sweep_loose(db: Database, store: Blobs, now: datetime, *, dry_run: bool) -> int:
    keys = await db.scalars(select(loose_objects.c.key).where(_is_abandoned(now)))
    if not dry_run:
        async for key in paced(keys):
            await store.remove_loose(key, _is_abandoned(now))
    return len(keys)
