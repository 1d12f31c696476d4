"""Which of the releases in an event have just come out, as a customer would see it."""

from datetime import timedelta

from sqlalchemy import select

from gateway.catalog.releases import RELEASES
from gateway.catalog.tables import DateSource, releases
from gateway.runtime.context import Context
from gateway.runtime.events import ReleaseEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Change, batched
from gateway.storage.index_reads import unindexed

# Longer than any change takes.
_JUST_NOW = timedelta(minutes=10)


async def releases_in(context: Context, change: Change, event: ReleaseEvent) -> list[Record]:
    """The event's releases as they now are, each under the first spelling of its version."""
    found: dict[tuple[str, str], Record] = {}
    for batch in batched([each.id for each in event.items]):
        for release in await Records(context, RELEASES, change).all(releases.c.id.in_(batch)):
            found.setdefault((release["product_id"], release["key"]), release)
    return list(found.values())


async def newly_published(context: Context, change: Change, event: ReleaseEvent) -> list[Record]:
    """A release comes out with its first part, or, if it is a draft, when that is published.

    What a mirror copies of an upstream's history came out long ago.
    """
    if event.name not in ("release.created", "release.published"):
        return []
    return [
        release
        for release in await releases_in(context, change, event)
        if not (release["draft"] or release["yanked_at"])
        and release["date_source"] in (None, DateSource.ARRIVAL)
        and (event.name == "release.published" or await _is_new(context, change, release))
    ]


async def _is_new(context: Context, change: Change, release: Record) -> bool:
    """A row is also made for another spelling of a version, and for an old tag that staff edit."""
    earlier = select(releases.c.id).filter_by(product_id=release["product_id"], key=release["key"])
    is_respelt = await change.first(
        earlier.where(unindexed(releases.c.id < release["id"])).limit(1)
    )
    return release["created_at"] > context.now() - _JUST_NOW and not is_respelt
