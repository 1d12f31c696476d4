"""Removing the earlier bytes of replaced files, for the products that have a retention rule."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, select

from downloads.tables import files
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.holdings import lose_file
from gateway.catalog.index.lookups import find_first
from gateway.catalog.index.settling import recording_in
from gateway.catalog.index.tables import holdings
from gateway.catalog.retention import Retention, products_with_a_rule
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.runtime.events import ChangedFile, FileEvent
from gateway.storage.database import AnyRow, Change
from gateway.storage.pacing import paced


async def expire_replaced_files(context: Context) -> None:
    for product_id in await products_with_a_rule(context.db):
        await _FileRetention(context, product_id).apply()


class _FileRetention(Retention[AnyRow]):
    async def _search(self, kept_for: timedelta) -> list[AnyRow]:
        """The bytes that were replaced long enough ago, and that no customer still gets."""
        context, product_id = self._context, self._product_id
        replaced = select(holdings).filter_by(
            product_id=product_id, repository=FILE, is_current=False, gone=False
        )
        rows = await context.db.rows(
            replaced.where(holdings.c.replaced_at <= context.now() - kept_for)
        )
        places, served = {row.place for row in rows}, set()
        async for coverage in paced(await self._coverages_in_use() if rows else ()):
            for place in places:
                if found := (await find_first(context, product_id, place, coverage)).found:
                    served.add(found.owner)
        return [row for row in rows if row.id not in served]

    async def _remove(self, change: Change, expired: Sequence[AnyRow]) -> None:
        context, product_id = self._context, self._product_id
        releases_here = select(releases.c.id).filter_by(product_id=product_id)
        async with recording_in(context, change, product_id) as recording:
            for row in expired:
                release = releases_here.filter_by(version=row.version).scalar_subquery()
                own = delete(files).filter_by(release_id=release, name=row.name, digest=row.digest)
                await change.execute(own)
                await lose_file(Name.of(recording, row), row.digest)
        await context.instance.blobs.restart_grace(change, [row.digest for row in expired])
        changed = [ChangedFile(product_id, row.version, row.name) for row in expired]
        before = [{"version": r.version, "name": r.name, "digest": r.digest} for r in expired]
        event = FileEvent("file.expired", changed)
        await context.record(change, event, product=recording.slug, before=before)
