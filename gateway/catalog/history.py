"""Giving a release the date that it had where it was first published."""

from datetime import datetime
from typing import NamedTuple

from gateway.catalog.index.recording import Recording
from gateway.catalog.index.release_rows import editor_of, outdate_reach
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.keys import ReleaseName
from gateway.catalog.releases import with_key
from gateway.catalog.tables import DateSource, releases
from gateway.storage.database import AnyRow


class EarlierDate(NamedTuple):
    at: datetime
    source: DateSource


async def is_known(recording: Recording, name: ReleaseName) -> bool:
    """Whether the product has the release, in any spelling."""
    return any(not row.deleted for row in await recording.rows(RELEASES_BY_KEY, [name.key]))


async def date_release(
    recording: Recording,
    name: ReleaseName,
    date: EarlierDate,
    *,
    is_new: bool,
    is_copy: bool = False,
) -> None:
    """Date a release and its spellings, unless they have a better date.

    `is_new` says that this change made the release, and `is_copy` that it had this very image
    already, as after a copy with another tool.
    """
    rows = [row for row in await recording.rows(RELEASES_BY_KEY, [name.key]) if not row.deleted]
    if not rows or rows[0].draft or rows[0].dated_at:
        return
    if not (is_new or _is_better(date, rows[0], is_copy=is_copy)):
        return
    values = {
        "published_at": date.at,
        "created_at": date.at,
        "date_source": date.source,
        "promoted_from": None,
    }
    editor = editor_of(recording)
    for each in await editor.all(with_key(recording.product_id, releases.c.key == name.key)):
        await editor.update(each, values, given=())
    await outdate_reach(recording, name.key)


def _is_better(date: EarlierDate, release: AnyRow, *, is_copy: bool) -> bool:
    if release.date_source is None:
        # It was published here. A forge knows if it is older, but another image says nothing.
        return (is_copy or date.source is DateSource.FORGE) and date.at < release.published_at
    if release.date_source in (DateSource.FORGE, DateSource.ARRIVAL):
        return False
    if release.date_source == date.source == DateSource.COPYING:
        return False
    # A release is as young as its youngest image. An unchanged sidecar must not make it older.
    return date.source is DateSource.FORGE or (not is_copy and date.at > release.published_at)
