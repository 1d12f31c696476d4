"""Reporting tags and files: what each name now stands for, and when it stopped."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, false, func, select, true

from gateway.catalog.index import places, version_tags
from gateway.catalog.index.contents import CONTENTS, Members, members_of
from gateway.catalog.index.recording import IDS, PRODUCT, Recording, Values
from gateway.catalog.index.release_rows import ensure_release, release_row
from gateway.catalog.index.standings import HOLDINGS, PARTS, SECOND
from gateway.catalog.index.tables import Kind, State, holding_parts, holdings
from gateway.catalog.index.version_tags import Tag
from gateway.catalog.keys import ReleaseName
from gateway.names import new_id
from gateway.storage.database import AnyRow

FILE = ""
"""The repository of a holding that is a file."""

_holding = holdings.c
_OURS = select(holdings).where(_holding.product_id == PRODUCT)
_CURRENT_TAG = _OURS.where(
    _holding.repository == bindparam("repository"),
    _holding.is_current == true(),
    _holding.name == bindparam("name"),
)
_UNDER_THE_NAME = _OURS.where(
    _holding.key == bindparam("key"), _holding.place == bindparam("place")
)
_CURRENT_FILE = _UNDER_THE_NAME.where(_holding.in_release == true(), _holding.is_current == true())
_LEFT_BEHIND = _OURS.where(
    _holding.digest == bindparam("digest"),
    _holding.in_release == true(),
    _holding.is_current == false(),
    ~_holding.superseded,
)
_WITH_THE_PART = (
    select(holdings)
    .join_from(holding_parts, holdings, _holding.id == holding_parts.c.holding)
    .where(holding_parts.c.part == bindparam("part"))
)
_HELD_ELSEWHERE = _WITH_THE_PART.where(
    _holding.in_release, _holding.is_current, _holding.id != bindparam("id")
).limit(1)
_IN_THE_RELEASE = _WITH_THE_PART.where(holding_parts.c.key == bindparam("key")).limit(1)
_LAST_MODIFIED = select(func.max(_holding.modified_at)).where(
    _holding.product_id == PRODUCT,
    _holding.repository == FILE,
    _holding.is_current == true(),
    _holding.name == bindparam("name"),
)
_TAGS_ON = _OURS.where(_holding.digest.in_(IDS), _holding.repository == bindparam("repository"))


@dataclass(frozen=True)
class Name:
    """A tag in a repository, or a file's name in a release."""

    recording: Recording
    repository: str
    name: str
    release: ReleaseName

    @classmethod
    def of_tag(cls, recording: Recording, repository: str, tag: str) -> "Name":
        return cls(
            recording, repository, tag, ReleaseName.of_tag(repository, tag, recording.naming)
        )

    @classmethod
    def of_file(cls, recording: Recording, version: str, name: str) -> "Name":
        return cls(recording, FILE, name, ReleaseName.of(version, recording.naming))

    @classmethod
    def of(cls, recording: Recording, holding: AnyRow) -> "Name":
        if holding.repository == FILE:
            return cls.of_file(recording, holding.version, holding.name)
        return cls.of_tag(recording, holding.repository, holding.name)

    @property
    def place(self) -> str:
        product_id = self.recording.product_id
        if self.repository == FILE:
            return places.file(product_id, self.release.version, self.name)
        return places.tag(product_id, self.repository, self.name)

    @property
    def is_versioned(self) -> bool:
        return self.release.reading.numbers is not None

    def as_read(self) -> Values:
        """The columns that follow from how the name reads."""
        release, fit = self.release, dict.fromkeys(places.Fit._fields)
        if self.repository != FILE:
            product_id = self.recording.product_id
            fit = places.fit_of_tag(
                product_id, self.repository, self.name, release.reading
            )._asdict()
        keys = {"key": release.key, "base": release.base, "numbering": release.numbering}
        return {"version": release.version, **keys, **fit}

    def new_holding(self, digest: str, placed_at: datetime) -> Values:
        flags = ("deleted", "gone", "superseded", "unpublished", "yanked")
        return {
            "id": places.holding(self.place, digest),
            "repository": self.repository,
            "name": self.name,
            "digest": digest,
            "place": self.place,
            "position": new_position(),
            "placed_at": placed_at,
            "updated_at": None,
            "replaced_at": None,
            "modified_at": placed_at,
            "is_current": True,
            "in_release": self.repository == FILE or self.is_versioned,
            **dict.fromkeys(flags, False),
            **self.as_read(),
        }

    async def current(self) -> AnyRow | None:
        query = _CURRENT_FILE if self.repository == FILE else _CURRENT_TAG
        return await self.recording.change.first(query, self._values())

    async def history(self) -> Sequence[AnyRow]:
        return await self.recording.change.rows(_UNDER_THE_NAME, self._values())

    def _values(self) -> Values:
        named = {"repository": self.repository, "name": self.name, "key": self.release.key}
        return {"product": self.recording.product_id, "place": self.place, **named}


def new_position() -> str:
    """Text that sorts after every earlier position."""
    return new_id("").removeprefix("_")


async def hold(name: Name, digest: str) -> None:
    """Record that a tag now points to a recorded manifest, or that a file has these bytes."""
    recording, id_ = name.recording, places.holding(name.place, digest)
    current = await name.current()
    if current and current.id == id_ and not current.unpublished:
        if current.in_release:
            await ensure_release(recording, name.release)
        return
    modified_at = await _modified_at(name)
    if known := await HOLDINGS.of(recording, [id_]):
        in_release = known[0].in_release
        if in_release:
            await ensure_release(recording, name.release)
    else:
        in_release = await _add(name, digest)
    values = {
        "id": id_,
        # Later than the last, even if another replica's clock gave that one.
        "position": max(new_position(), f"{current.position}0" if current else ""),
        "modified_at": modified_at,
        "is_current": True,
        "replaced_at": None,
        **dict.fromkeys(("deleted", "gone", "superseded", "unpublished"), False),
    }
    await HOLDINGS.set(recording, [values])
    recording.holdings.add(id_)
    await _replace(name, id_, current)
    if in_release:
        left = await recording.change.rows(
            _LEFT_BEHIND, {"product": recording.product_id, "digest": digest}
        )
        await restate(recording, left, superseded=True)
    if name.repository != FILE:
        recording.retagged.add(id_)


async def drop(name: Name) -> None:
    """Record that a tag or a file was deleted. What it stood for keeps its limits."""
    recording, current = name.recording, await name.current()
    if current is None:
        return
    await _leave(recording, current, deleted=True)
    if name.repository == FILE:
        await restate(recording, await name.history(), deleted=True, gone=True)
        recording.emptied.add(current.version)
    else:
        recording.retagged.add(current.id)
        if name.is_versioned:
            await restate(
                recording, (h for h in await name.history() if h.in_release), deleted=True
            )


async def lose_manifests(recording: Recording, repository: str, digests: Collection[str]) -> None:
    """Record that no tag of a repository can fall back to these manifests any more."""
    rows = await recording.rows(_TAGS_ON, digests, repository=repository)
    await restate(recording, rows, gone=True)


async def lose_file(name: Name, digest: str) -> None:
    """Record that bytes which a file once had are no longer kept."""
    rows = await HOLDINGS.of(name.recording, [places.holding(name.place, digest)])
    await restate(name.recording, rows, gone=True)


async def restate(recording: Recording, rows: Iterable[AnyRow], **values: object) -> None:
    """Give holdings these values, and have those that change settled again."""
    ids = [row.id for row in rows if values.items() - row._asdict().items()]
    await HOLDINGS.set(recording, [{"id": id_, **values} for id_ in ids])
    recording.holdings.update(ids)


async def parts_of(recording: Recording, digests: Iterable[str]) -> dict[str, Members]:
    """For each recorded manifest, itself and its members."""
    ids = (places.content(recording.product_id, digest) for digest in digests)
    rows = await CONTENTS.of(recording, ids)
    members = await members_of(recording, (row.id for row in rows if row.kind == Kind.BUNDLE))
    return {row.digest: {row.id: Kind(row.kind), **members[row.id]} for row in rows}


def part_rows(product_id: str, holding: Values, parts: dict[str, Members]) -> list[Values]:
    """A new holding's rows of `holding_parts`, given the `parts_of` its digest."""
    if holding["repository"] == FILE:
        own = {places.content(product_id, holding["digest"]): Kind.FILE}
    else:
        own = parts[holding["digest"]]
    owner = {"holding": holding["id"], "key": holding["key"]}
    return [{**owner, "part": part, "kind": kind} for part, kind in own.items()]


async def is_held_elsewhere(recording: Recording, holding: AnyRow) -> bool:
    values = {"part": places.content(recording.product_id, holding.digest), "id": holding.id}
    return await recording.change.first(_HELD_ELSEWHERE, values) is not None


async def _add(name: Name, digest: str) -> bool:
    """Record a name's first use for a digest. Returns whether that puts it in a release."""
    recording = name.recording
    row = name.new_holding(digest, recording.context.now())
    parts = await parts_of(recording, [] if name.repository == FILE else [digest])
    if row["in_release"]:
        row["updated_at"] = await _own_date(name, digest)
    if name.repository == FILE:
        await ensure_release(recording, name.release)
    elif name.is_versioned:
        tag = Tag(name.repository, name.release, parts[digest])
        row["in_release"] = await _enter_release(recording, tag, is_update=bool(row["updated_at"]))
    await HOLDINGS.add(recording, [row])
    await PARTS.add(recording, part_rows(recording.product_id, row, parts))
    return bool(row["in_release"])


async def _enter_release(recording: Recording, tag: Tag, *, is_update: bool) -> bool:
    """Give a version tag its release. False if it is a moving tag, which has none."""
    shorter = [row for row in await version_tags.made_moving_by(recording, tag) if row.in_release]
    await restate(recording, shorter, in_release=False)
    recording.emptied.update(row.version for row in shorter)
    recording.retagged.update(row.id for row in shorter)
    if await version_tags.is_moving(recording, tag):
        return False
    release = await release_row(recording, tag.name.version)
    if release is None or release.deleted:
        await ensure_release(recording, tag.name, await version_tags.promotion_of(recording, tag))
    elif not is_update:
        await version_tags.review_promotion(recording, tag, release)
    return True


async def _own_date(name: Name, digest: str) -> datetime | None:
    """Now, for other bytes under a name that the release has had. Usually None for a new name."""
    recording, key = name.recording, name.release.key
    if not name.is_versioned:
        return recording.context.now()
    values = {"part": places.content(recording.product_id, digest), "key": key}
    if same_bytes := await recording.change.first(_IN_THE_RELEASE, values):
        date: datetime | None = same_bytes.updated_at
        return date
    earlier = select(_holding.id).filter_by(
        product_id=recording.product_id, key=key, repository=name.repository
    )
    if name.repository == FILE:
        earlier = earlier.filter_by(name=name.name)
    if await recording.change.first(earlier.limit(1)):
        return recording.context.now()
    return _first_push(await release_row(recording, name.release.version))


def _first_push(release: AnyRow | None) -> datetime | None:
    """When a release began, if its date is that of an older image, which 0.1.0 may have stored."""
    if release is None or release.deleted or release.dated_at or release.promoted_from:
        return None
    began: datetime = release.created_at
    return began if release.published_at < began else None


async def _modified_at(name: Name) -> datetime:
    """Now, or a little later, so that no two files of one name have the same `Last-Modified`."""
    recording, last = name.recording, None
    if name.repository == FILE:
        named = {"product": recording.product_id, "name": name.name}
        last = await recording.change.scalar(_LAST_MODIFIED, named)
    now = recording.context.now()
    return max(now, last.replace(microsecond=0) + SECOND) if last else now


async def _replace(name: Name, id_: str, current: AnyRow | None) -> None:
    """Record that what the name stood for has been replaced, even if it was deleted first."""
    recording, now = name.recording, name.recording.context.now()
    if current is None:
        earlier = [row for row in await name.history() if row.id != id_ and row.deleted]
        await restate(recording, (row for row in earlier if not row.replaced_at), replaced_at=now)
        if name.repository != FILE:
            await restate(recording, earlier, deleted=False)
    elif current.id != id_:
        await _leave(recording, current, replaced_at=now)


async def _leave(recording: Recording, holding: AnyRow, **values: object) -> None:
    await restate(
        recording,
        [holding],
        is_current=False,
        unpublished=holding.state == State.DRAFT,
        yanked=holding.yanked or holding.state == State.YANKED,
        superseded=holding.in_release and await is_held_elsewhere(recording, holding),
        **values,
    )
