"""Making a release's row when its first part comes, and dropping one that was made in error."""

from collections.abc import Mapping
from typing import Any

from sqlalchemy import ColumnElement, delete, exists, false, or_, select, true, update

from gateway.access import topics
from gateway.catalog.index.recording import Recording, Values
from gateway.catalog.index.standings import RELEASES_BY_KEY, RELEASES_BY_VERSION
from gateway.catalog.index.tables import State, holdings
from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.releases import RELEASES, ReleaseView
from gateway.catalog.tables import releases
from gateway.runtime.editor import Editor
from gateway.storage.database import AnyRow
from gateway.storage.index_reads import has_row, pinned
from gateway.storage.tables import products

_DATE = ("published_at", "dated_at", "date_source")
_SHARED_BY_SPELLINGS = (
    *("chosen_channel", "created_at", *_DATE, "promoted_from", "draft", "uploading"),
    *("yanked_at", "yank_reason", "is_tag_yank", "yanked_by_publisher"),
)


def editor_of(recording: Recording) -> Editor[ReleaseView]:
    return Editor(recording.context, RELEASES, recording.change)


async def release_row(recording: Recording, version: str) -> AnyRow | None:
    """The row of this name, even if it is deleted."""
    return next(iter(await recording.rows(RELEASES_BY_VERSION, [version])), None)


async def ensure_release(
    recording: Recording, name: ReleaseName, first: Mapping[str, Any] | None = None
) -> AnyRow:
    """The release's row. A new one has the values `first`, unless another row passes on its own."""
    row = await release_row(recording, name.version)
    if row and not row.deleted:
        return row
    now = recording.arrival()
    values: Values = {"notes": "", "created_at": now, "published_at": now, **(first or {})}
    values["date_source"] = recording.date_source
    values |= await _inherited(recording, name)
    if row:
        values |= await _kept_from_deleted(recording, row)
    values["channel"] = values.get("chosen_channel") or name.reading.channel
    named = {"product_id": recording.product_id, "version": name.version, "key": name.key}
    await editor_of(recording).create(named | values, given=())
    if row:
        await outdate_reach(recording, name.key)
    return await ensure_release(recording, name)


async def _inherited(recording: Recording, name: ReleaseName) -> Values:
    """What was set on another spelling of a new release, or on the one that it is a variant of."""
    values: Values = {}
    rows = await recording.rows(RELEASES_BY_KEY, name.lineage)
    for row in sorted((row for row in rows if not row.deleted), key=lambda row: len(row.key)):
        passed = {"chosen_channel": row.chosen_channel, "draft": row.draft}
        values |= {column: value for column, value in passed.items() if value}
        if row.key == name.key:
            values |= _columns(row, *_SHARED_BY_SPELLINGS)
            continue
        if row.draft:
            # The draft is its base's, so `tollport publish` must not publish it.
            values["uploading"] = False
        # A rebuild, such as `1.2.3-r6`, is an update. It is no older than it is.
        if row.dated_at and not (name.reading.ends_in_build_number or name.reading.build):
            values |= _columns(row, *_DATE)
    return values


async def _kept_from_deleted(recording: Recording, row: AnyRow) -> Values:
    """Drop a deleted release's row. Its tags were served all along, so they keep their terms."""
    await recording.change.execute(delete(releases).filter_by(id=row.id))
    served = select(holdings.c.id).where(
        *in_key(recording, row.key), holdings.c.is_current == true(), holdings.c.state == State.LIVE
    )
    if await recording.change.first(served.limit(1)):
        return _columns(row, "chosen_channel", "promoted_from", "created_at", *_DATE)
    return {}


async def forget_emptied_releases(recording: Recording) -> None:
    """Drop the row of `2.1` once that turns out to be a moving tag, unless staff have used it."""
    versions, recording.emptied = recording.emptied, set()
    for row in await recording.rows(RELEASES_BY_VERSION, versions):
        is_drafted = row.draft or row.published_at > row.created_at
        is_edited = row.notes or row.yanked_at or row.chosen_channel or row.dated_at
        if row.deleted or is_drafted or is_edited:
            continue
        named = select(holdings.c.id).filter_by(product_id=row.product_id, key=row.key).limit(1)
        held = named.where(holdings.c.in_release == true(), ~holdings.c.deleted)
        moving = named.where(holdings.c.in_release == false())
        if not await recording.change.first(held) and await recording.change.first(moving):
            editor = editor_of(recording)
            await editor.delete(await editor.get(row.id))


def in_key(recording: Recording, key: str) -> list[ColumnElement[bool]]:
    """The conditions for the version tags and files of one release."""
    column = holdings.c
    return [
        column.product_id == recording.product_id,
        column.key == key,
        column.in_release == true(),
    ]


async def outdate_reach(recording: Recording, key: str) -> None:
    """Have all that a release and its variants hold settled again."""
    reach = select(holdings.c.id).filter_by(product_id=recording.product_id)
    recording.holdings.update(
        await recording.change.scalars(reach.where(reached_by(holdings.c.key, key)))
    )


async def update_withholding(recording: Recording) -> None:
    """Note on the product whether it has yanks or drafts. Without, most pulls skip the index."""
    theirs = pinned(releases.c.product_id, recording.product_id)
    hidden = exists().where(
        holdings.c.product_id == recording.product_id,
        holdings.c.state == State.DRAFT,
        ~holdings.c.gone,
    )
    has_yanks = has_row(releases.c.product_id, theirs, releases.c.yanked_at.is_not(None))
    has_drafts = has_row(releases.c.product_id, theirs, releases.c.draft) | hidden
    [flags] = await recording.change.rows(select(has_yanks, has_drafts))
    values = {"has_yanks": bool(flags[0]), "has_drafts": bool(flags[1])}
    is_outdated = or_(*(products.c[name] != value for name, value in values.items()))
    product = update(products).filter_by(id=recording.product_id)
    if await recording.change.execute(product.where(is_outdated).values(values)):
        recording.change.touch(topics.CATALOG)


def _columns(row: AnyRow, *names: str) -> Values:
    return {name: getattr(row, name) for name in names}
