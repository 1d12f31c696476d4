"""Dating the bytes that come under a tag or a file's name."""

from datetime import datetime

from sqlalchemy import bindparam, func, select, true

from gateway.catalog.index import places
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.recording import PRODUCT
from gateway.catalog.index.release_rows import release_row
from gateway.catalog.index.standings import SECOND
from gateway.catalog.index.tables import holding_parts, holdings
from gateway.storage.database import AnyRow

WITH_THE_PART = (
    select(holdings)
    .join_from(holding_parts, holdings, holdings.c.id == holding_parts.c.holding)
    .where(holding_parts.c.part == bindparam("part"))
)
_IN_THE_RELEASE = WITH_THE_PART.where(holding_parts.c.key == bindparam("key")).limit(1)
_LAST_MODIFIED = select(func.max(holdings.c.modified_at)).where(
    holdings.c.product_id == PRODUCT,
    holdings.c.repository == FILE,
    holdings.c.is_current == true(),
    holdings.c.name == bindparam("name"),
)


async def own_date(name: Name, digest: str) -> datetime | None:
    """Now, for other bytes under a name that the release has had. Usually None for a new name."""
    recording, key = name.recording, name.release.key
    if not name.is_versioned:
        return recording.arrival()
    values = {"part": places.content(recording.product_id, digest), "key": key}
    if same_bytes := await recording.change.first(_IN_THE_RELEASE, values):
        date: datetime | None = same_bytes.updated_at
        return date
    earlier = select(holdings.c.id).filter_by(
        product_id=recording.product_id, key=key, repository=name.repository
    )
    if name.repository == FILE:
        earlier = earlier.filter_by(name=name.name)
    if await recording.change.first(earlier.limit(1)):
        return recording.arrival()
    return _first_push(await release_row(recording, name.release.version))


def _first_push(release: AnyRow | None) -> datetime | None:
    """When a release began, if its date is that of an older image, which 0.1.0 may have stored."""
    if release is None or release.deleted or release.dated_at or release.promoted_from:
        return None
    began: datetime = release.created_at
    return began if release.published_at < began else None


async def modified_at(name: Name) -> datetime:
    """Now, or a little later, so that no two files of one name have the same `Last-Modified`."""
    recording, last = name.recording, None
    if name.repository == FILE:
        named = {"product": recording.product_id, "name": name.name}
        last = await recording.change.scalar(_LAST_MODIFIED, named)
    now = recording.context.now()
    return max(now, last.replace(microsecond=0) + SECOND) if last else now
