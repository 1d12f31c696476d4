"""Reporting tags and files: what each name now stands for, and when it stopped."""

from collections.abc import Collection, Iterable

from sqlalchemy import bindparam, false, true

from gateway.catalog.index import places, version_tags
from gateway.catalog.index.contents import CONTENTS, Members, members_of
from gateway.catalog.index.dating import WITH_THE_PART, modified_at, own_date
from gateway.catalog.index.held_names import FILE, OURS, Name, new_position
from gateway.catalog.index.recording import IDS, Recording, Values
from gateway.catalog.index.release_rows import ensure_release, release_row
from gateway.catalog.index.standings import HOLDINGS, PARTS
from gateway.catalog.index.tables import Kind, State, holdings
from gateway.catalog.index.version_tags import Tag
from gateway.storage.database import AnyRow

_LEFT_BEHIND = OURS.where(
    holdings.c.digest == bindparam("digest"),
    holdings.c.in_release == true(),
    holdings.c.is_current == false(),
    ~holdings.c.superseded,
)
_HELD_ELSEWHERE = WITH_THE_PART.where(
    holdings.c.in_release, holdings.c.is_current, holdings.c.id != bindparam("id")
).limit(1)
# Given the repository too, SQLite would read all of that one's holdings.
_NAMES_OF = OURS.where(holdings.c.digest.in_(IDS))


async def hold(name: Name, digest: str) -> None:
    """Record that a tag now points to a recorded manifest, or that a file has these bytes."""
    recording, id_ = name.recording, places.holding(name.place, digest)
    current = await name.current()
    if name.repository != FILE:
        recording.retagged.add(id_)
    if current and current.id == id_ and not current.unpublished:
        if current.in_release:
            await ensure_release(recording, name.release)
        return
    modified = await modified_at(name)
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
        "modified_at": modified,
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
    rows = await recording.rows(_NAMES_OF, digests)
    await restate(recording, (row for row in rows if row.repository == repository), gone=True)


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
    row = name.new_holding(digest, recording.arrival())
    parts = await parts_of(recording, [] if name.repository == FILE else [digest])
    if row["in_release"]:
        row["updated_at"] = await own_date(name, digest)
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
