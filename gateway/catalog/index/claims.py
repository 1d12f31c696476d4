"""Writing claims and paths, and outdating what workers have cached of them."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from sqlalchemy import bindparam, func, select, update

from gateway.access.windows import Channel, Release
from gateway.catalog.index.recording import IDS, Recording, Rows, Values
from gateway.catalog.index.tables import State, claims, paths, subjects
from gateway.catalog.ordering import numbers_from
from gateway.catalog.tables import releases_topic
from gateway.storage.database import AnyRow, batched

OWN_NUMBERING = "*"
"""A claim's `numbers` if no range applies to it. It sorts before every version's."""
CHANNEL_BITS = {
    Channel.STABLE: 1,
    Channel.RC: 2,
    Channel.BETA: 4,
    Channel.ALPHA: 8,
    Channel.DEV: 16,
    Channel.NIGHTLY: 32,
}
SUBJECTS = Rows(subjects)

_CLAIMS = Rows(claims, "source")
_PATHS = Rows(paths, "owner")
_OUTLINE = ("earliest", "channels", "lowest")
_SUMMED_UP = (
    select(
        claims.c.subject,
        claims.c.channel,
        claims.c.is_release,
        func.min(claims.c.published_at).label("published_at"),
        func.min(claims.c.numbers).label("numbers"),
    )
    .where(claims.c.subject.in_(IDS))
    .group_by(claims.c.subject, claims.c.channel, claims.c.is_release)
)
_REDRAW = update(paths).where(paths.c.judge == bindparam("subject"))


class Path(NamedTuple):
    place: str
    rank: str
    judge: str
    owner: str
    bundle: str | None = None


def release_of(claim: AnyRow) -> Release:
    """A claim as the decision sees it."""
    has_range = claim.numbers not in (None, OWN_NUMBERING)
    return Release(
        claim.version,
        numbers_from(claim.numbers) if has_range else None,
        Channel(claim.channel),
        claim.published_at,
        yanked=claim.state == State.YANKED,
        draft=claim.state == State.DRAFT,
        own_numbering=claim.numbers == OWN_NUMBERING,
        replaced_at=claim.replaced_at,
    )


async def write_claims(
    recording: Recording, sources: Collection[str], wanted: Iterable[Values]
) -> set[str]:
    """Make these the sources' only claims. Returns the subjects that entered or left a release."""
    removed, added = await _CLAIMS.rewrite(recording, sources, wanted)
    narrowed = {claim["subject"] for claim in removed}
    touched = narrowed | {claim["subject"] for claim in added}
    _outdate(recording, touched)
    before = {row.id: row for row in await SUBJECTS.of(recording, touched)}
    # An outline that only grows is widened: an unchanged image may have any number of claims.
    after = {id_: row._asdict() for id_, row in before.items() if id_ not in narrowed}
    recounted = [row._asdict() for row in await recording.rows(_SUMMED_UP, narrowed)]
    for claim in (*added, *recounted):
        after[claim["subject"]] = _widened(after.get(claim["subject"]), claim)
    _, redrawn = await SUBJECTS.replace(recording, before.values(), after.values())
    for batch in batched(redrawn):
        outlines = [{"subject": row["id"], **_outline(row)} for row in batch]
        await recording.change.execute(_REDRAW, outlines)
    was_released = {id_ for id_, row in before.items() if row.is_released}
    return was_released ^ {id_ for id_, row in after.items() if row["is_released"]}


async def write_paths(
    recording: Recording, owners: Collection[str], wanted: Collection[Path]
) -> None:
    """Make these the owners' only paths."""
    judges = await SUBJECTS.of(recording, (path.judge for path in wanted))
    outlines = {row.id: _outline(row._asdict()) for row in judges}
    blank = dict.fromkeys(_OUTLINE)
    rows = (path._asdict() | outlines.get(path.judge, blank) for path in wanted)
    removed, added = await _PATHS.rewrite(recording, owners, rows)
    _outdate(recording, {row[name] for row in removed + added for name in ("place", "owner")})


def _widened(outline: Values | None, claim: Mapping[str, Any]) -> Values:
    old = outline or {"is_released": False, "earliest": None, "channels": 0, "lowest": None}
    return {
        "id": claim["subject"],
        "is_released": old["is_released"] or claim["is_release"],
        "earliest": min(filter(None, (old["earliest"], claim["published_at"]))),
        "channels": old["channels"] | CHANNEL_BITS[Channel(claim["channel"])],
        "lowest": min(filter(None, (old["lowest"], claim["numbers"])), default=None),
    }


def _outline(subject: Mapping[str, Any]) -> Values:
    return {name: subject[name] for name in _OUTLINE}


def _outdate(recording: Recording, ids: Collection[str]) -> None:
    if ids:
        recording.change.touch(releases_topic(recording.product_id), *ids)
