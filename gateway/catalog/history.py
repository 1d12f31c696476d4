"""Giving a release the date that it had where it was first published."""

from datetime import datetime
from typing import NamedTuple

from gateway.catalog.index.recording import Recording
from gateway.catalog.index.release_rows import editor_of, outdate_reach
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.keys import ReleaseName
from gateway.catalog.releases import with_key
from gateway.catalog.tables import DateSource, releases
from gateway.runtime.policy import Record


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
    editor = editor_of(recording)
    spellings = await editor.all(with_key(recording.product_id, releases.c.key == name.key))
    if not spellings or spellings[0]["draft"] or spellings[0]["dated_at"]:
        return
    if not (is_new or _is_better(date, spellings[0], is_copy=is_copy)):
        return
    values = {
        "published_at": date.at,
        "created_at": date.at,
        "date_source": date.source,
        "promoted_from": None,
    }
    for each in spellings:
        await editor.update(each, values, given=())
    await outdate_reach(recording, name.key)


def _is_better(date: EarlierDate, release: Record, *, is_copy: bool) -> bool:
    source = release["date_source"]
    published_at: datetime = release["published_at"]
    if source is None:
        # It was published here. A forge knows if it is older, but another image says nothing.
        return (is_copy or date.source is DateSource.FORGE) and date.at < published_at
    if source in (DateSource.FORGE, DateSource.ARRIVAL):
        return False
    if source == date.source == DateSource.COPYING:
        return False
    # A release is as young as its youngest image. An unchanged sidecar must not make it older.
    return date.source is DateSource.FORGE or (not is_copy and date.at > published_at)
