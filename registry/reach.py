"""Which releases reach each manifest and blob of a repository, and what each tag has meant.

Only a caller with limits needs this. It answers from memory, so that content outside a window and
content that does not exist cost the same.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from gateway.access.decision import Coverage
from gateway.access.windows import Channel, Release, parse_version
from gateway.storage.database import AnyRow
from registry.names import attached_to
from registry.releases import is_alias, release_of, spelling

_ANSWERS_KEPT = 10_000


class Contents(NamedTuple):
    manifests: Sequence[AnyRow]
    parts: Sequence[AnyRow]
    history: Sequence[AnyRow]
    """Every manifest that each tag has pointed to, the most recent first."""
    tags: Mapping[str, str]
    releases: Sequence[AnyRow]


class _Meaning(NamedTuple):
    digest: str
    release: Release | None
    """What the tag's own name claims, where it is a version and not merely a moving tag."""


class Reach:
    def __init__(self, contents: Contents) -> None:
        self.tags = sorted(contents.tags)
        self.roots: dict[str, list[Release]] = {}
        """What a pull begins with, as opposed to a platform's manifest or a signature."""
        self.releases: dict[str, list[Release]] = {}
        self._current = contents.tags
        # `v1.2.0` and `1.2.0` are one release, so a yank of either must win.
        by_yank = sorted(
            contents.releases, key=lambda row: (row.yanked_at is not None, row.dated_at is not None)
        )
        self._rows = {spelling(row.version): row for row in by_yank}
        self._meanings: dict[str, list[_Meaning]] = {}
        self._build(contents)
        # Pure functions of these facts and of limits that each request works out afresh.
        self.allows = lru_cache(_ANSWERS_KEPT)(self._allows)
        self.resolve = lru_cache(_ANSWERS_KEPT)(self._resolve)

    def has(self, reference: str) -> bool:
        return reference in self.releases or reference in self._current

    def _allows(self, coverage: Coverage, digest: str) -> bool:
        return any(map(coverage.covers, self.releases.get(digest, ())))

    def _resolve(self, coverage: Coverage, tag: str) -> str | None:
        """The most recent thing that the tag has pointed to which this caller may have."""
        for digest, release in self._meanings.get(tag, ()):
            if (release is None or coverage.covers(release)) and self._allows(coverage, digest):
                return digest
        return None

    def _build(self, contents: Contents) -> None:
        names: defaultdict[str, list[str]] = defaultdict(list)
        for row in contents.history:
            names[row.manifest].append(row.name)
        edges = links(contents)
        followers = {digest for targets in edges.values() for digest in targets}
        entered = {row.digest: row.created_at for row in contents.manifests}
        for row in sorted(contents.manifests, key=lambda row: row.created_at):
            own = [name for name in names[row.digest] if attached_to(name) is None]
            if row.subject:
                own = [name for name in own if parse_version(name)]
            if own or not (row.subject or row.digest in followers):
                self.roots[row.digest] = found = self._releases_of(row.digest, own, row.created_at)
                for digest in reachable([row.digest], edges):
                    self.releases.setdefault(digest, []).extend(found)
        for row in contents.history:
            if row.name in self._current:
                meaning = self._meaning(row.name, row.manifest, entered[row.manifest])
                self._meanings.setdefault(row.name, []).append(meaning)

    def _releases_of(self, digest: str, names: list[str], entered: datetime) -> list[Release]:
        """Its version tags decide; failing those, the ones that have moved on; then any name."""
        versions = [name for name in names if parse_version(name) and not is_alias(name, names)]
        current = [name for name in versions if self._current.get(name) == digest]
        moved = [name for name in versions if name in self._current]
        if current or moved:
            return [self._release(name, entered) for name in current or moved]
        # A deleted tag gives no version, but deleting it must not lift a yank or a channel.
        said = [self._release(name, entered) for name in names]
        channels = (each.channel for each in said if each.channel is not Channel.STABLE)
        published_at = min((each.published_at for each in said), default=entered)
        name = min((name for name in names if name in self._rows), default="")
        yanked = any(each.yanked for each in said)
        return [Release(name, None, next(channels, Channel.STABLE), published_at, yanked)]

    def _meaning(self, tag: str, digest: str, entered: datetime) -> _Meaning:
        release = self._release(tag, entered)
        known = [each.name for each in self.roots.get(digest, ())]
        is_claim = release.core is not None and not is_alias(tag, known)
        return _Meaning(digest, release if is_claim or release.yanked else None)

    def _release(self, name: str, entered: datetime) -> Release:
        return release_of(name, entered, self._rows.get(spelling(name)))


def links(contents: Contents) -> dict[str, list[str]]:
    """From each digest to what comes with it: its parts, and whatever is attached to it."""
    edges: defaultdict[str, list[str]] = defaultdict(list)
    for part in contents.parts:
        edges[part.manifest].append(part.digest)
    for row in contents.manifests:
        if row.subject:
            edges[row.subject].append(row.digest)
    for row in contents.history:
        if subject := attached_to(row.name):
            edges[subject].append(row.manifest)
    return edges


def reachable(roots: Iterable[str], edges: Mapping[str, Iterable[str]]) -> set[str]:
    found = set(roots)
    frontier = list(found)
    while frontier:
        new = set(edges.get(frontier.pop(), ())) - found
        found |= new
        frontier += new
    return found
