"""Putting releases that builds before the schema step 0016 listed by age into the lists by version.

Each batch is a short change that takes its paths out of the old list. So an upgrade that is cut
short resumes, and several replicas may run it at once.
"""

from sqlalchemy import select

from gateway.catalog.index import places
from gateway.catalog.index.lists import list_holdings
from gateway.catalog.index.recording import IDS, rows_for
from gateway.catalog.index.settling import begin_recording
from gateway.catalog.index.tables import paths
from gateway.runtime.context import Context
from gateway.storage.database import BATCH_ROWS
from gateway.storage.index_reads import pinned
from gateway.storage.tables import products

_IN_USE = select(paths.c.place).where(paths.c.place.in_(IDS)).distinct()


async def list_by_version(context: Context) -> None:
    product_ids = await context.db.scalars(select(products.c.id))
    old_lists = {places.short_id(id_, "releases"): id_ for id_ in product_ids}
    for row in await rows_for(context.db, _IN_USE, old_lists):
        left = select(paths.c.owner).where(pinned(paths.c.place, row.place))
        left = left.order_by(paths.c.place, paths.c.rank).limit(BATCH_ROWS)
        while await context.db.first(left):
            async with context.db.change() as change:
                if holdings := await change.scalars(left):
                    recording = await begin_recording(context, change, old_lists[row.place])
                    await list_holdings(recording, holdings)
