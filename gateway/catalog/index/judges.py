"""Working out whose claims judge each manifest and its blobs.

| A manifest that is | Is judged by |
|---|---|
| In a release | Its releases alone |
| Attached to another | Whatever judges that one |
| A bundle of nothing but released content | Those members |
| None of these | Its date and the channels that its tags say, or else the bundles it is in |
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from sqlalchemy import func, select

from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.claims import SUBJECTS, Path, write_claims, write_paths
from gateway.catalog.index.contents import CONTENTS, Members, members_of
from gateway.catalog.index.recording import IDS, PRODUCT, Recording, Values
from gateway.catalog.index.tables import ATTACHMENT, Kind, State, content_links, contents, holdings
from gateway.catalog.tables import releases
from gateway.storage.database import AnyRow

_link = content_links.c
_SUBJECTS = (
    select(_link.child, contents.c.judges)
    .join_from(content_links, contents, contents.c.id == _link.parent)
    .where(_link.child.in_(IDS), _link.role == ATTACHMENT)
)
_ATTACHED = select(_link.child).where(_link.parent.in_(IDS), _link.role == ATTACHMENT)
_BUNDLED = select(_link.child).where(_link.child.in_(IDS), _link.role != ATTACHMENT).distinct()
_BUNDLES = select(_link.parent).where(_link.child.in_(IDS), _link.role != ATTACHMENT).distinct()
_OTHER_TAGS = (
    holdings.c.product_id == PRODUCT,
    holdings.c.digest.in_(IDS),
    holdings.c.in_release == False,  # noqa: E712 - SQL, in the form that an index serves
)
_TAGS = select(holdings.c.id).where(*_OTHER_TAGS)
_SAID = (
    select(
        holdings.c.digest,
        holdings.c.channel,
        func.min(holdings.c.published_at).label("published_at"),
        func.min(releases.c.version).label("version"),
    )
    .outerjoin_from(
        holdings,
        releases,
        (releases.c.product_id == holdings.c.product_id)
        & (releases.c.version == holdings.c.version),
    )
    .where(*_OTHER_TAGS)
    .group_by(holdings.c.digest, holdings.c.channel)
)


async def note_released(recording: Recording, ids: Collection[str]) -> None:
    """These subjects have entered or left a release, which bears on the bundles around them."""
    recording.contents.update(ids, (row.parent for row in await recording.rows(_BUNDLES, ids)))


async def settle_contents(recording: Recording, ids: Collection[str]) -> None:
    rows = await CONTENTS.of(recording, ids)
    members = await members_of(recording, (row.id for row in rows if row.kind == Kind.BUNDLE))
    known = await SUBJECTS.of(recording, {row.id for row in rows}.union(*members.values()))
    released = {subject.id: subject for subject in known if subject.is_released}
    judges: dict[str, set[str]] = {}
    for link in await recording.rows(_SUBJECTS, (row.id for row in rows)):
        judges.setdefault(link.child, set()).update(link.judges)
    wrappers, loose = {}, []
    for row in rows:
        leaves = [id_ for id_, kind in members[row.id].items() if kind is not Kind.BUNDLE]
        if row.id in released:
            judges.setdefault(row.id, set()).add(row.id)
        elif row.id in judges:
            continue
        elif leaves and all(id_ in released for id_ in leaves):
            # Any one member would do. The youngest lets a search pass over the most paths.
            judges[row.id] = {max(leaves, key=lambda id_: (released[id_].earliest, id_))}
            wrappers[row.id] = len(leaves) > 1
        else:
            judges[row.id] = {row.id}
            loose.append(row)
    own_claims = await _loose_claims(recording, loose, members, released.keys())
    await write_claims(recording, [row.id for row in rows], own_claims)
    wanted: list[Path] = []
    for row in rows:
        # An artifact that is in no release gives no right to a file that is in one.
        apart = set() if row.id in released else members[row.id].keys() & released.keys()
        wanted += _paths(row, judges[row.id], apart, needs_members=wrappers.get(row.id, False))
    await write_paths(recording, [row.id for row in rows], wanted)
    await _keep_judges(recording, rows, judges, wrappers)


async def _loose_claims(
    recording: Recording,
    loose: Sequence[AnyRow],
    members: dict[str, Members],
    released: Collection[str],
) -> list[Values]:
    """The claims of content in no release, on itself and on its members that are in none."""
    bundled = {row.child for row in await recording.rows(_BUNDLED, (row.id for row in loose))}
    said: defaultdict[str, list[AnyRow]] = defaultdict(list)
    for each in await recording.rows(_SAID, (row.digest for row in loose)):
        said[each.digest].append(each)
    found = []
    for row in loose:
        tags = said[row.digest]
        channels = {each.channel for each in tags if each.channel}
        if not channels and row.id not in bundled:
            channels = {Channel.STABLE}
        claim = {
            "source": row.id,
            "is_release": False,
            "version": min((each.version for each in tags if each.version), default=""),
            "numbers": None,
            "published_at": min(
                filter(None, (t.published_at for t in tags)), default=row.entered_at
            ),
            "replaced_at": None,
            "state": State.LIVE,
        }
        within = [id_ for id_, kind in members[row.id].items() if kind is not Kind.FILE]
        found += [
            claim | {"subject": subject, "channel": channel}
            for subject in (row.id, *within)
            if subject not in released
            for channel in channels
        ]
    return found


def _paths(
    row: AnyRow, judges: set[str], apart: set[str], *, needs_members: bool
) -> Iterator[Path]:
    """The paths to a manifest and its blobs. Those in `apart` are their own judges."""
    if not row.repositories:
        return
    bundle = row.id if needs_members else None
    homes = [places.repository(row.product_id, name) for name in row.repositories]
    for judge in judges:
        for place in (row.id, *homes):
            yield Path(place, row.position, judge, row.id, bundle)
    for blob in (places.content(row.product_id, digest) for digest in row.blobs):
        if blob in apart:
            yield Path(blob, row.position, blob, row.id)
        else:
            yield from (Path(blob, row.position, judge, row.id, bundle) for judge in judges)


async def _keep_judges(
    recording: Recording,
    rows: Sequence[AnyRow],
    judges: dict[str, set[str]],
    wrappers: dict[str, bool],
) -> None:
    """Store the judges that have changed, and pass them on to attachments and tags."""
    changed = {
        row.digest: now
        for row in rows
        if (now := (row.id, sorted(judges[row.id]), wrappers.get(row.id, False)))
        != (row.id, row.judges, row.needs_members)
    }
    names = ("id", "judges", "needs_members")
    await CONTENTS.set(recording, [dict(zip(names, now, strict=True)) for now in changed.values()])
    attached = await recording.rows(_ATTACHED, (id_ for id_, _, _ in changed.values()))
    recording.contents.update(link.child for link in attached)
    recording.unlisted.update(row.id for row in await recording.rows(_TAGS, changed))
