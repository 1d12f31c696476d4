"""Which of the releases in an event have just come out, as a customer would see it."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import select

from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.naming import naming_from
from gateway.catalog.releases import RELEASES
from gateway.catalog.tables import is_history, releases
from gateway.runtime.context import Context
from gateway.runtime.events import ReleaseEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow, Change, Reader
from gateway.storage.index_reads import unindexed

# Longer than any change takes.
_JUST_NOW = timedelta(minutes=10)


async def releases_in(context: Context, change: Change, event: ReleaseEvent) -> list[Record]:
    """The event's releases that are no drafts, each version once and under its plainest name."""
    found = await Records(context, RELEASES, change).with_ids([each.id for each in event.items])
    plainest: dict[tuple[str, str], Record] = {}
    for release in sorted(found, key=lambda each: (len(each["key"]), each["id"])):
        if not release["draft"]:
            plainest.setdefault((release["product_id"], base_key(release)), release)
    return list(plainest.values())


async def newly_published(context: Context, change: Change, event: ReleaseEvent) -> list[Record]:
    """A version comes out with its first release, or, if that is a draft, when it is published."""
    if event.name not in ("release.created", "release.published"):
        return []
    ids = {each.id for each in event.items}
    return [
        release
        for release in await releases_in(context, change, event)
        if not release["yanked_at"]
        and not _came_out_earlier(context, event, release)
        and not await _was_out(change, release, ids)
    ]


def base_key(release: Record) -> str:
    """The key that a release shares with its spellings and variants."""
    return ReleaseName.of(release["version"], naming_from(release["naming"])).base


async def published_as(db: Reader, product_id: str, key: str) -> Sequence[AnyRow]:
    """The releases that are spellings or variants of a version, but for drafts."""
    query = select(*releases.c["id", "published_at", "dated_at"]).where(
        releases.c.product_id == product_id,
        reached_by(releases.c.key, key),
        unindexed(~releases.c.draft),
    )
    return await db.rows(query)


async def _was_out(db: Reader, release: Record, new_ids: set[str]) -> bool:
    """Whether its version had another spelling or variant already."""
    same = await published_as(db, release["product_id"], base_key(release))
    return any(row.id not in new_ids for row in same)


def _came_out_earlier(context: Context, event: ReleaseEvent, release: Record) -> bool:
    """What a mirror copies of an upstream's past, or an old tag that gets a row as it is edited."""
    is_old = release["created_at"] <= context.now() - _JUST_NOW
    return is_history(release["date_source"]) or (is_old and event.name == "release.created")
