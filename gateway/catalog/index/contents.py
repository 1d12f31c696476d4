"""Reporting manifests: what each is, what it bundles, and what it is attached to."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import select

from gateway.catalog.index import places
from gateway.catalog.index.recording import IDS, Recording, Rows
from gateway.catalog.index.tables import ATTACHMENT, Kind, content_links, contents

CONTENTS = Rows(contents)

_LINKS = Rows(content_links, "parent")
_MEMBERS = select(content_links).where(
    content_links.c.parent.in_(IDS), content_links.c.role != ATTACHMENT
)
_LINKS_TO = select(content_links).where(
    content_links.c.child.in_(IDS), content_links.c.role == ATTACHMENT
)

Members = dict[str, Kind]
"""By id."""


class Content(NamedTuple):
    """A manifest, as the catalog needs to know it. Each list is of digests."""

    repository: str
    digest: str
    entered_at: datetime
    is_image: bool = False
    blobs: Sequence[str] = ()
    files: Sequence[str] = ()
    """Those of its blobs that are files, if it consists of files."""
    manifests: Sequence[str] = ()
    attestations: Sequence[str] = ()
    """The manifests that an index lists which only describe the others."""
    subject: str | None = None

    @property
    def kind(self) -> Kind:
        if self.manifests or self.files:
            return Kind.BUNDLE
        return Kind.IMAGE if self.is_image else Kind.ARTIFACT


async def add_contents(recording: Recording, added: Sequence[Content]) -> None:
    """Record manifests that repositories now have. What one lists must be recorded already."""
    by_id = {_id(recording, each.digest): each for each in added}
    listed = {_id(recording, digest) for each in added for digest in each.manifests}
    known = {row.id: row for row in await CONTENTS.of(recording, by_id.keys() | listed)}
    homes = {id_: set(known[id_].repositories if id_ in known else ()) for id_ in by_id}
    for each in added:
        homes[_id(recording, each.digest)].add(each.repository)
    moved = [id_ for id_ in by_id if id_ in known and homes[id_] != set(known[id_].repositories)]
    await CONTENTS.set(
        recording, [{"id": id_, "repositories": sorted(homes[id_])} for id_ in moved]
    )
    new = {id_: each for id_, each in by_id.items() if id_ not in known}
    await CONTENTS.add(
        recording,
        (
            {
                "id": id_,
                "digest": each.digest,
                "kind": each.kind,
                "position": f"{each.entered_at:%Y%m%d%H%M%S}{id_[:10]}",
                "entered_at": each.entered_at,
                "blobs": sorted(set(each.blobs)),
                "repositories": sorted(homes[id_]),
                "judges": [],
                "needs_members": False,
            }
            for id_, each in new.items()
        ),
    )
    await _link_members(recording, new, {id_: Kind(row.kind) for id_, row in known.items()})
    await attach(
        recording,
        [(each.subject, each.digest) for each in new.values() if each.subject]
        + [(each.digest, digest) for each in new.values() for digest in each.attestations],
    )
    recording.contents.update(new, moved)


async def remove_contents(recording: Recording, repository: str, digests: Iterable[str]) -> None:
    """Record that a repository no longer has these manifests."""
    rows = await CONTENTS.of(recording, (_id(recording, digest) for digest in digests))
    left = [
        {"id": row.id, "repositories": sorted({*row.repositories} - {repository})} for row in rows
    ]
    await CONTENTS.set(recording, left)
    recording.contents.update(row.id for row in rows)


async def attach(recording: Recording, pairs: Sequence[tuple[str, str]]) -> None:
    """Record that the second of each pair of digests, with all in it, is about the first."""
    wanted = {(_id(recording, subject), _id(recording, digest)) for subject, digest in pairs}
    for bundle, members in (await members_of(recording, (child for _, child in wanted))).items():
        wanted |= {(bundle, id_) for id_, kind in members.items() if kind is not Kind.FILE}
    present = await recording.rows(_LINKS_TO, (child for _, child in wanted))
    wanted -= {(row.parent, row.child) for row in present}
    links = [{"parent": a, "child": b, "role": ATTACHMENT} for a, b in wanted if a != b]
    await _LINKS.add(recording, links)
    recording.contents.update(link["child"] for link in links)


async def members_of(recording: Recording, bundles: Iterable[str]) -> defaultdict[str, Members]:
    found: defaultdict[str, Members] = defaultdict(dict)
    for link in await recording.rows(_MEMBERS, bundles):
        found[link.parent][link.child] = Kind(link.role)
    return found


async def _link_members(recording: Recording, new: dict[str, Content], kinds: Members) -> None:
    nested = await members_of(
        recording, (id_ for id_, kind in kinds.items() if kind is Kind.BUNDLE)
    )
    links = []
    for id_, each in new.items():
        members = {_id(recording, digest): Kind.FILE for digest in each.files}
        for child in (_id(recording, digest) for digest in each.manifests):
            # Only an index that was stored before its platform was deleted lists an unknown one.
            members |= {child: kinds.get(child, Kind.IMAGE), **nested[child]}
        links += [{"parent": id_, "child": child, "role": kind} for child, kind in members.items()]
        recording.contents.update(child for child, kind in members.items() if kind is not Kind.FILE)
    await _LINKS.add(recording, links)


def _id(recording: Recording, digest: str) -> str:
    return places.content(recording.product_id, digest)
