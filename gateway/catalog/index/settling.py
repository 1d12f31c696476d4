"""Bringing claims and paths up to date, in the change that outdated them."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from sqlalchemy import select

from gateway.catalog.index.judges import settle_contents
from gateway.catalog.index.lists import list_holdings
from gateway.catalog.index.recording import PRODUCT, Recording
from gateway.catalog.index.release_rows import forget_emptied_releases
from gateway.catalog.index.standings import HOLDINGS, settle_holdings
from gateway.catalog.naming import naming_from
from gateway.catalog.tables import releases_topic
from gateway.runtime.context import Context
from gateway.storage.database import Change
from gateway.storage.tables import products

# Few enough for one turn of the event loop.
AT_ONCE = 100
# Attachments that are attached to each other in a ring could pass their judges round for ever.
_MOST_VISITS = 50

_PRODUCT = select(products.c.slug, products.c.naming, products.c.has_yanks).where(
    products.c.id == PRODUCT
)


class VersionTag(NamedTuple):
    repository: str
    name: str
    digest: str | None
    """None if it is deleted, or is no version tag."""


@dataclass(frozen=True)
class VersionTagsChanged:
    """Tells `downloads` which artifacts to take a release's files from. It is not for plugins."""

    product_id: str
    tags: Sequence[VersionTag]
    is_push: bool
    """False if the tags are only read otherwise, so that there is no push to refuse."""


async def begin_recording(context: Context, change: Change, product_id: str) -> Recording:
    # Even if it outdates nothing that is cached: retention and pushes ahead go by this topic.
    change.touch(releases_topic(product_id))
    [product] = await change.rows(_PRODUCT, {"product": product_id})
    naming = naming_from(product.naming)
    return Recording(
        context.as_system(), context, change, product_id, product.slug, naming, product.has_yanks
    )


@asynccontextmanager
async def recording_in(
    context: Context, change: Change, product_id: str
) -> AsyncIterator[Recording]:
    """Report to the index inside this block. It settles on the way out."""
    recording = await begin_recording(context, change, product_id)
    yield recording
    await settle(recording)
    await announce_version_tags(recording)


async def announce_version_tags(recording: Recording, *, is_push: bool = True) -> None:
    changed = await HOLDINGS.of(recording, recording.retagged)
    recording.retagged = set()
    tags = [
        VersionTag(
            row.repository, row.name, row.digest if row.in_release and row.is_current else None
        )
        for row in changed
        if row.is_current or row.replaced_at is None
    ]
    if tags:
        event = VersionTagsChanged(recording.product_id, tags, is_push)
        await recording.context.announce(recording.change, event)


async def settle(recording: Recording) -> None:
    await forget_emptied_releases(recording)
    while recording.holdings:
        await settle_holdings(recording, _take(recording.holdings))
    visits: dict[str, int] = {}
    while recording.contents:
        batch = _take(recording.contents)
        visits |= {id_: visits.get(id_, 0) + 1 for id_ in batch}
        await settle_contents(recording, [id_ for id_ in batch if visits[id_] <= _MOST_VISITS])
    while recording.unlisted:
        await list_holdings(recording, _take(recording.unlisted))


def _take(pending: set[str]) -> list[str]:
    batch = list(islice(pending, AT_ONCE))
    pending.difference_update(batch)
    return batch
