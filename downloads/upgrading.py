"""Recording, at the first start after an upgrade, what each product's releases hold."""

from collections.abc import Sequence
from itertools import groupby

import structlog
from sqlalchemy import select

from downloads.tables import files
from gateway.catalog.index.held_names import Name
from gateway.catalog.index.importing import Importer, Stored, add_stored
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.relisting import list_by_version
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.storage.tables import products
from registry.upkeep.upgrading import import_registry

log = structlog.get_logger()


async def record_stored_releases(context: Context) -> None:
    for product in await context.db.rows(select(products).where(products.c.unrecorded)):
        log.info("upgrade.recording_releases", product=product.slug)
        importer = Importer(context, product.id)
        await importer.begin()
        await import_registry(importer)
        with_files = select(files.c.release_id).join(releases).filter_by(product_id=product.id)
        await importer.each(await context.db.scalars(with_files.distinct()), _add_files, size=20)
        await importer.finish()
    await list_by_version(context)


async def _add_files(recording: Recording, release_ids: Sequence[str]) -> None:
    query = select(files, releases.c.version).join(releases).where(releases.c.id.in_(release_ids))
    oldest_first = (files.c.superseded == "", files.c.created_at)
    rows = await recording.change.rows(query.order_by(releases.c.id, files.c.name, *oldest_first))
    stored = []
    for (version, name), group in groupby(rows, lambda row: (row.version, row.name)):
        # Bytes that a file has had twice date from the first time, and stand where they last did.
        history = list(group)
        dates = {row.digest: row.created_at for row in reversed(history)}
        last = {row.digest: number for number, row in enumerate(history)}
        ends = [*(row.created_at for row in history[1:]), None]
        stored += [
            Stored(
                Name.of_file(recording, version, name),
                digest,
                position=f"{number:016x}",
                placed_at=history[number].created_at,
                updated_at=dates[digest],
                replaced_at=ends[number],
            )
            for digest, number in last.items()
        ]
    await add_stored(recording, stored)
