"""Removing the earlier bytes of replaced files, for the products that have a retention rule."""

from datetime import timedelta

from sqlalchemy import delete, false, select

from downloads.tables import files
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.holdings import lose_file
from gateway.catalog.index.lookups import find_first
from gateway.catalog.index.settling import AT_ONCE, recording_in
from gateway.catalog.index.tables import holdings
from gateway.catalog.tables import releases
from gateway.catalog.windows_in_use import coverages_in_use
from gateway.runtime.context import Context
from gateway.runtime.events import ChangedFile, FileEvent
from gateway.storage.database import AnyRow, Change, Reader, batched
from gateway.storage.tables import products


async def expire_replaced_files(context: Context) -> None:
    ruled = select(products.c.id).where(products.c.untagged_retention_days.is_not(None))
    for product_id in await context.db.scalars(ruled):
        for batch in batched(await _expired(context, context.db, product_id), AT_ONCE):
            async with context.change() as change:
                # Again, now that nothing can be uploaded or granted.
                still = {row.id for row in await _expired(context, change, product_id)}
                await _remove(context, change, product_id, [r for r in batch if r.id in still])


async def _expired(context: Context, db: Reader, product_id: str) -> list[AnyRow]:
    """The bytes that were replaced long enough ago, and that no customer still gets."""
    days = await db.scalar(select(products.c.untagged_retention_days).filter_by(id=product_id))
    if days is None:
        return []
    old = select(holdings).filter_by(product_id=product_id, repository=FILE, gone=False)
    cutoff = context.now() - timedelta(days=days)
    rows = await db.rows(
        old.where(holdings.c.is_current == false(), holdings.c.replaced_at <= cutoff)
    )
    served = set()
    for coverage in await coverages_in_use(context, db, product_id) if rows else ():
        for place in {row.place for row in rows}:
            if found := (await find_first(context, product_id, place, coverage)).found:
                served.add(found.owner)
    return [row for row in rows if row.id not in served]


async def _remove(context: Context, change: Change, product_id: str, rows: list[AnyRow]) -> None:
    if not rows:
        return
    async with recording_in(context, change, product_id) as recording:
        for row in rows:
            release = select(releases.c.id).filter_by(product_id=product_id, version=row.version)
            bytes_ = delete(files).filter_by(name=row.name, digest=row.digest)
            await change.execute(bytes_.filter_by(release_id=release.scalar_subquery()))
            await lose_file(Name.of(recording, row), row.digest)
    await context.instance.blobs.restart_grace(change, [row.digest for row in rows])
    await context.record(
        change,
        FileEvent("file.expired", [ChangedFile(product_id, row.version, row.name) for row in rows]),
        product=recording.slug,
        before=[{"version": row.version, "name": row.name, "digest": row.digest} for row in rows],
    )
