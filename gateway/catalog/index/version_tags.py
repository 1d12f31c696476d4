"""What other tags on the same image make of a version tag: a moving tag, or a promotion."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

from sqlalchemy import Executable, bindparam, select, union_all

from gateway.access.model import NEVER
from gateway.catalog.index.claims import SUBJECTS
from gateway.catalog.index.contents import Members
from gateway.catalog.index.recording import IDS, Recording, Values
from gateway.catalog.index.release_rows import editor_of, in_key, outdate_reach
from gateway.catalog.index.standings import PARTS
from gateway.catalog.index.tables import Kind, State, holding_parts, holdings
from gateway.catalog.keys import KeyRange, ReleaseName, exactly, starting, within
from gateway.catalog.names import STABILITY, labels_below
from gateway.catalog.releases import with_key
from gateway.catalog.tables import is_history, releases
from gateway.storage.database import AnyRow

_WITH_PARTS = holdings.join(holding_parts, holding_parts.c.holding == holdings.c.id)


class Tag(NamedTuple):
    """A tag whose name reads as a version, and what it points to."""

    repository: str
    name: ReleaseName
    parts: Members

    @property
    def leaves(self) -> set[str]:
        """Its images or files. Two indexes of the same platforms are the same image."""
        return {id_ for id_, kind in self.parts.items() if kind is not Kind.BUNDLE}

    @property
    def has_image(self) -> bool:
        return Kind.IMAGE in self.parts.values()


async def is_moving(recording: Recording, tag: Tag) -> bool:
    """Whether a longer version has ever held the tag's image."""
    name, reading = tag.name, tag.name.reading
    longer = [starting(f"{name.stem()}."), starting(name.key)]
    if reading.label:
        longer.append(starting(f"{name.base[:-1]}."))
    rows = await _tags_on(recording, [await _rarest(recording, tag.leaves)], longer)
    rows = [row for row in rows if _name_of(recording, row).reading.extends(reading)]
    return any(tag.leaves <= leaves for leaves in (await _leaves_of(recording, rows)).values())


async def made_moving_by(recording: Recording, tag: Tag) -> list[AnyRow]:
    """The tags on its image that this one extends."""
    name, reading = tag.name, tag.name.reading
    shorter = [exactly(key) for key in name.lineage[1:]]
    shorter += [starting(f"{name.stem(n)}/") for n in range(2, len(reading.numbers or ()))]
    shorter += [
        starting(f"{name.stem()}/{'.'.join(reading.label[:n])}/")
        for n in range(1, len(reading.label))
    ]
    rows = await _tags_on(recording, tag.leaves, shorter)
    rows = [row for row in rows if reading.extends(_name_of(recording, row).reading)]
    leaves = await _leaves_of(recording, rows)
    return [row for row in rows if leaves[row.id] <= tag.leaves]


async def promotion_of(recording: Recording, tag: Tag) -> Values:
    """The date that a release keeps from a pre-release or a variant with its image, if any."""
    name = tag.name
    stability = STABILITY[name.reading.channel]
    # A pre-release skips its own channel, where an unchanged image may have any number of tags.
    below = labels_below(name.reading.channel) if name.reading.label else [""]
    kin = [starting(name.base), *(starting(f"{name.stem()}/{label}") for label in below)]
    rows = [
        row
        for row in await _tags_on(recording, [await _rarest(recording, tag.leaves)], kin)
        if row.in_release and row.key != name.key and row.state in (State.LIVE, State.YANKED)
        if row.base == name.base or STABILITY[_name_of(recording, row).reading.channel] < stability
    ]
    leaves = await _leaves_of(recording, rows)
    rows = [row for row in rows if tag.leaves <= leaves[row.id]]
    if any(row.base != name.base for row in rows) and await _is_older_part(recording, tag, rows):
        rows = [row for row in rows if row.base == name.base]
    first = min(rows, key=lambda row: (row.published_at, row.key), default=None)
    return {"published_at": first.published_at, "promoted_from": first.key} if first else {}


async def review_promotion(recording: Recording, tag: Tag, release: AnyRow) -> None:
    """Date a release anew if its image came after its other parts, or one has been rebuilt.

    So the order of the pushes makes no difference, and an unchanged sidecar promotes nothing.
    """
    if release.dated_at or is_history(release.date_source) or release.draft or not tag.has_image:
        return
    values: Values = {}
    if release.promoted_from:
        theirs = await _images_of(recording, release.promoted_from, tag.repository)
        if theirs and not tag.leaves <= theirs:
            values = {"published_at": release.created_at, "promoted_from": None}
    elif release.published_at == release.created_at:
        promotion = await promotion_of(recording, tag)
        if promotion and await _images_of(recording, release.key) <= await _images_of(
            recording, promotion["promoted_from"]
        ):
            values = promotion
    if values:
        editor = editor_of(recording)
        spellings = with_key(release.product_id, releases.c.key == release.key)
        for each in await editor.all(spellings):
            await editor.update(each, values, given=())
        await outdate_reach(recording, release.key)


async def _is_older_part(recording: Recording, tag: Tag, pre_releases: Sequence[AnyRow]) -> bool:
    """Whether a release with other numbers had the image before these did, as with a sidecar."""
    earlier = (
        select(holdings.c.id)
        .select_from(_WITH_PARTS)
        .where(
            holding_parts.c.part == await _rarest(recording, tag.leaves),
            ~within(holding_parts.c.key, starting(f"{tag.name.stem()}/")),
            holdings.c.in_release,
            holdings.c.position < min(row.position for row in pre_releases),
        )
    )
    return await recording.change.first(earlier.limit(1)) is not None


async def _images_of(recording: Recording, key: str, repository: str | None = None) -> set[str]:
    query = select(holding_parts.c.part).select_from(_WITH_PARTS).where(*in_key(recording, key))
    query = query.where(holding_parts.c.kind == Kind.IMAGE)
    if repository:
        query = query.where(holdings.c.repository == repository)
    return set(await recording.change.scalars(query))


async def _rarest(recording: Recording, leaves: Collection[str]) -> str:
    """The youngest of an image's platforms, which the fewest other images are likely to share."""
    known = await SUBJECTS.of(recording, leaves) if len(leaves) > 1 else []
    dates = {row.id: row.earliest for row in known}
    return max(leaves, key=lambda id_: (dates.get(id_, NEVER), id_))


async def _tags_on(
    recording: Recording, parts: Collection[str], keys: Sequence[KeyRange]
) -> list[AnyRow]:
    """The tags that have held any of these parts, of releases whose keys are in these ranges."""
    if not keys:
        return []
    bounds = {
        f"{end}{n}": key for n, pair in enumerate(keys) for end, key in zip("ab", pair, strict=True)
    }
    return await recording.rows(_in_ranges(len(keys)), parts, **bounds)


@cache
def _in_ranges(count: int) -> Executable:
    """One SELECT for each range, since SQLite would use the index for no OR of them."""
    tags = select(holdings).select_from(_WITH_PARTS).where(holdings.c.repository != "")
    part, key = holding_parts.c.part, holding_parts.c.key
    return union_all(
        *(
            tags.where(part.in_(IDS), key >= bindparam(f"a{n}"), key < bindparam(f"b{n}"))
            for n in range(count)
        )
    )


async def _leaves_of(recording: Recording, rows: Sequence[AnyRow]) -> dict[str, set[str]]:
    found = defaultdict(set)
    for part in await PARTS.of(recording, (row.id for row in rows)):
        if part.kind != Kind.BUNDLE:
            found[part.holding].add(part.part)
    return found


def _name_of(recording: Recording, holding: AnyRow) -> ReleaseName:
    return ReleaseName.of(holding.version, recording.naming)
