"""Recording what a product stored before there was an index.

Nothing is served meanwhile. Each step is a short change and may be repeated, so an upgrade that
is cut short resumes, and several replicas may run it at once.
"""

from collections.abc import Awaitable, Callable, Sequence
from datetime import datetime
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import exists, select, true, update

from gateway.catalog.index.contents import attach
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.holdings import is_held_elsewhere, part_rows, parts_of, restate
from gateway.catalog.index.judges import settle_contents
from gateway.catalog.index.lists import list_holdings
from gateway.catalog.index.recording import IDS, PRODUCT, Recording, Values
from gateway.catalog.index.rereading import (
    WITH_CHOSEN_CHANNELS,
    pass_on_channels,
    read_releases,
    sort_tags,
)
from gateway.catalog.index.settling import AT_ONCE, begin_recording, settle
from gateway.catalog.index.standings import HOLDINGS, PARTS, RELEASES_BY_KEY, settle_holdings
from gateway.catalog.index.tables import ATTACHMENT, content_links, contents, holdings
from gateway.catalog.keys import reached_by
from gateway.catalog.tables import releases
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.storage.database import BATCH_ROWS, AnyRow, AnySelect, batched
from gateway.storage.tables import products

_UNDATED = select(holdings).where(
    holdings.c.product_id == PRODUCT,
    holdings.c.key.in_(IDS),
    holdings.c.in_release == true(),
    holdings.c.updated_at.is_(None),
)

Item = TypeVar("Item")
Step = Callable[[Recording, Sequence[Item]], Awaitable[None]]


class Stored(NamedTuple):
    """Bytes that a tag or a file's name has stood for."""

    name: Name
    digest: str
    position: str
    placed_at: datetime
    updated_at: datetime | None
    replaced_at: datetime | None
    deleted: bool = False
    attached_to: str | None = None


class Importer:
    """Call `begin`, then `each` for the manifests and for the names, and then `finish`."""

    def __init__(self, context: Context, product_id: str) -> None:
        self.context = context
        self.product_id = product_id

    async def each(self, items: Sequence[Item], step: Step[Item], size: int = BATCH_ROWS) -> None:
        """Run a step on the items, a batch in each change, unless another replica has finished."""
        is_due = select(products.c.unrecorded).filter_by(id=self.product_id)
        for batch in batched(items, size):
            async with self.context.db.change() as change:
                if not await change.scalar(is_due):
                    return
                await step(await begin_recording(self.context, change, self.product_id), batch)
                # Cached facts have many topics, and no worker has any of these yet.
                change.topics.clear()

    async def begin(self) -> None:
        await self.each(await self._ids(select(releases.c.id)), read_releases)
        await self.each(await self._ids(WITH_CHOSEN_CHANNELS), pass_on_channels)

    async def finish(self) -> None:
        held = select(holdings.c.id)
        released = held.where(holdings.c.in_release).order_by(holdings.c.placed_at)
        versioned = released.where(holdings.c.repository != FILE)
        yanks = select(releases.c.id).where(releases.c.yanked_at.is_not(None))
        manifests = select(contents.c.id).order_by(contents.c.position)
        link = content_links.c
        is_attached = exists().where(link.child == contents.c.id, link.role == ATTACHMENT)
        steps: list[tuple[AnySelect, Step[str]]] = [
            (versioned, _keep_deleted_releases),
            (versioned, sort_tags),
            (released.where(~holdings.c.is_current), _mark_superseded),
            (versioned.where(holdings.c.updated_at.is_not(None)), _spread_update_dates),
            (yanks, _mark_yanked),
            (held, _settle_holdings),
            # An attachment is settled with its subject, if that is there.
            (manifests.where(~is_attached), _settle_contents),
            (manifests.where(contents.c.judges == []), _settle_contents),
            (held, list_holdings),
        ]
        for query, step in steps:
            await self.each(await self._ids(query), step)
        async with self.context.db.change() as change:
            done = update(products).filter_by(id=self.product_id)
            await change.execute(done.values(unrecorded=False))

    async def _ids(self, query: AnySelect) -> list[Any]:
        return await self.context.db.scalars(query.filter_by(product_id=self.product_id))


async def add_stored(recording: Recording, stored: Sequence[Stored]) -> None:
    """Record these, unless an earlier attempt has."""
    rows: list[Values] = [
        each.name.new_holding(each.digest, each.placed_at)
        | {
            name: getattr(each, name)
            for name in ("position", "updated_at", "replaced_at", "deleted")
        }
        | {"is_current": each.replaced_at is None and not each.deleted}
        for each in stored
    ]
    known = {row.id for row in await HOLDINGS.of(recording, (row["id"] for row in rows))}
    rows = [row for row in rows if row["id"] not in known]
    parts = await parts_of(recording, (row["digest"] for row in rows if row["repository"] != FILE))
    await HOLDINGS.add(recording, rows)
    await PARTS.add(
        recording, (p for row in rows for p in part_rows(recording.product_id, row, parts))
    )
    await attach(
        recording, [(each.attached_to, each.digest) for each in stored if each.attached_to]
    )


async def _keep_deleted_releases(recording: Recording, ids: Sequence[str]) -> None:
    """Give an unlisted row to each release that staff deleted, or its tags would bring it back.

    Every version tag had a row, unless it had just two numbers and so could be a moving tag.
    """
    rows = await HOLDINGS.of(recording, ids)
    keys = {row.key for row in await recording.rows(RELEASES_BY_KEY, (row.key for row in rows))}
    deleted: dict[str, Values] = {}
    for row in sorted(rows, key=lambda row: row.placed_at):
        reading = Name.of(recording, row).release.reading
        if row.key not in keys and len(reading.numbers or ()) > 2:
            deleted.setdefault(row.version, _deleted_release(row, reading.channel))
    await recording.change.insert(releases, *deleted.values())


def _deleted_release(holding: AnyRow, channel: str) -> Values:
    return {
        "id": new_id("rel"),
        "product_id": holding.product_id,
        "version": holding.version,
        "key": holding.key,
        "notes": "",
        "channel": channel,
        "published_at": holding.placed_at,
        "created_at": holding.placed_at,
        "deleted": True,
    }


async def _mark_superseded(recording: Recording, ids: Sequence[str]) -> None:
    for row in await HOLDINGS.of(recording, ids):
        await restate(recording, [row], superseded=await is_held_elsewhere(recording, row))


async def _spread_update_dates(recording: Recording, ids: Sequence[str]) -> None:
    """An update is no older for being in its release under a second name."""
    dates = {(row.key, row.digest): row.updated_at for row in await HOLDINGS.of(recording, ids)}
    for row in await recording.rows(_UNDATED, (key for key, _ in dates)):
        if date := dates.get((row.key, row.digest)):
            await restate(recording, [row], updated_at=date)


async def _mark_yanked(recording: Recording, ids: Sequence[str]) -> None:
    """Mark what each yank was of. On a moving tag, it took only what no version holds."""
    for release in await recording.change.rows(select(releases).where(releases.c.id.in_(ids))):
        query = select(holdings).filter_by(product_id=release.product_id)
        rows = await recording.change.rows(query.where(reached_by(holdings.c.key, release.key)))
        tags = [row for row in rows if row.key == release.key and row.repository != FILE]
        moving = [row for row in tags if not row.in_release]
        if release.key.startswith("=") or (moving and moving == tags):
            this_one = update(releases).filter_by(id=release.id)
            await recording.change.execute(this_one.values(is_tag_yank=True))
            taken = [row for row in moving if not await is_held_elsewhere(recording, row)]
        else:
            left_before = [r for r in rows if r.replaced_at and r.replaced_at < release.yanked_at]
            taken = [row for row in rows if row.in_release and row not in left_before]
        await restate(recording, taken, yanked=True)


async def _settle_holdings(recording: Recording, ids: Sequence[str]) -> None:
    """Only their claims. The manifests are judged once all of those are there."""
    recording.holdings.update(ids)
    while batch := list(recording.holdings)[:AT_ONCE]:
        recording.holdings.difference_update(batch)
        await settle_holdings(recording, batch)


async def _settle_contents(recording: Recording, ids: Sequence[str]) -> None:
    await settle_contents(recording, ids)
    recording.unlisted.clear()
    await settle(recording)
