"""An index of the releases that hold each manifest and blob of a product.

Only a caller with a window needs it. It answers from memory, so that content outside a window and
content that does not exist cost the same. It spans the product's repositories, since a copy of a
beta in another is still that beta, and a signature may be kept apart from its subject.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from gateway.access.decision import ON_SALE, Coverage
from gateway.access.windows import Channel, Release
from gateway.catalog.releases import release_of
from gateway.catalog.versions import is_moving_tag, parse_version, spelling
from gateway.storage.database import AnyRow
from gateway.storage.digests import is_digest
from registry.content.names import attached_to

_ANSWERS_KEPT = 10_000


Tag = tuple[str, str]
"""A repository's name, and the tag's."""


class Contents(NamedTuple):
    manifests: Sequence[AnyRow]
    parts: Sequence[AnyRow]
    history: Sequence[AnyRow]
    """Every manifest that each tag has pointed to, the most recent first."""
    tags: Mapping[Tag, str]
    releases: Sequence[AnyRow]


class ResolvedTag(NamedTuple):
    """The manifest that a tag or a digest stands for, for one caller."""

    digest: str | None
    newest: str | None
    """What a customer with no window would get."""


class _TagTarget(NamedTuple):
    """A manifest that a tag points to, or once did."""

    digest: str
    release: Release | None
    """What the tag's own name claims, where it is a version and not merely a moving tag."""


class ReleaseIndex:
    def __init__(self, contents: Contents) -> None:
        self.tags: dict[str, list[str]] = {}
        """By repository, in order."""
        for repository, name in sorted(contents.tags):
            self.tags.setdefault(repository, []).append(name)
        self.held: dict[str, list[str]] = {}
        """Each repository's manifests."""
        for row in contents.manifests:
            self.held.setdefault(row.repository, []).append(row.digest)
        self.roots: dict[str, list[Release]] = {}
        """What a pull begins with, as opposed to a platform's manifest or a signature."""
        self.followers: set[str] = set()
        """What comes with another manifest. A platform with a tag of its own is a root too."""
        self.releases: dict[str, list[Release]] = {}
        self._current = contents.tags
        # `v1.2.0` and `1.2.0` are one release, so a yank of either must win.
        by_yank = sorted(
            contents.releases, key=lambda row: (row.yanked_at is not None, row.dated_at is not None)
        )
        self._rows = {spelling(row.version): row for row in by_yank}
        self._targets: dict[Tag, list[_TagTarget]] = {}
        self._build(contents)
        # Pure functions of these facts and of a coverage that each request works out afresh.
        self.allows = lru_cache(_ANSWERS_KEPT)(self._allows)
        self.resolve = lru_cache(_ANSWERS_KEPT)(self._resolve)
        self.resolve_reference = lru_cache(_ANSWERS_KEPT)(self._resolve_reference)

    def has(self, repository: str, reference: str) -> bool:
        return reference in self.releases or (repository, reference) in self._current

    def has_any(self, coverage: Coverage, repository: str) -> bool:
        return any(self._allows(coverage, digest) for digest in self.held.get(repository, ()))

    def _allows(self, coverage: Coverage, digest: str) -> bool:
        return any(map(coverage.covers, self.releases.get(digest, ())))

    def _resolve(self, coverage: Coverage, tag: Tag) -> str | None:
        """The most recent thing that the tag has pointed to which this caller may have."""
        for digest, release in self._targets.get(tag, ()):
            if (release is None or coverage.covers(release)) and self._allows(coverage, digest):
                return digest
        return None

    def _resolve_reference(
        self, coverage: Coverage, repository: str, reference: str
    ) -> ResolvedTag:
        def under(limits: Coverage) -> str | None:
            if is_digest(reference):
                return reference if self._allows(limits, reference) else None
            return self._resolve(limits, (repository, reference))

        return ResolvedTag(under(coverage), under(ON_SALE))

    def _build(self, contents: Contents) -> None:
        tags: defaultdict[str, list[Tag]] = defaultdict(list)
        for row in contents.history:
            if attached_to(row.name) is None:
                tags[row.manifest].append((row.repository, row.name))
        edges = parts_and_attachments(contents)
        self.followers = {digest for targets in edges.values() for digest in targets}
        # Oldest first, so that a lapsed customer's search of a shared layer's releases ends early.
        by_digest = {
            row.digest: row for row in sorted(contents.manifests, key=lambda row: row.created_at)
        }
        for digest, row in by_digest.items():
            own = [tag for tag in tags[digest] if not row.subject or parse_version(tag[1])]
            if own or digest not in self.followers:
                self.roots[digest] = found = self._releases_of(digest, own, row.created_at)
                for reached in reachable([digest], edges):
                    self.releases.setdefault(reached, []).extend(found)
        for row in contents.history:
            if (tag := (row.repository, row.name)) in self._current:
                target = self._target(row.name, row.manifest, by_digest[row.manifest].created_at)
                self._targets.setdefault(tag, []).append(target)

    def _releases_of(self, digest: str, tags: list[Tag], entered: datetime) -> list[Release]:
        """The releases that a manifest is in.

        Its present version tags decide. With none, those that have moved on do; then any name.
        """
        names = [name for _, name in tags]
        versions = [
            tag for tag in tags if parse_version(tag[1]) and not is_moving_tag(tag[1], names)
        ]
        current = {tag[1] for tag in versions if self._current.get(tag) == digest}
        moved = {tag[1] for tag in versions if tag in self._current}
        if current or moved:
            return [self._release(name, entered) for name in sorted(current or moved)]
        # A deleted tag gives no version, but deleting it must not lift a yank or a channel.
        said = [self._release(name, entered) for name in names]
        channels = (each.channel for each in said if each.channel is not Channel.STABLE)
        published_at = min((each.published_at for each in said), default=entered)
        name = min((name for name in names if name in self._rows), default="")
        yanked = any(each.yanked for each in said)
        return [Release(name, None, next(channels, Channel.STABLE), published_at, yanked)]

    def _target(self, tag: str, digest: str, entered: datetime) -> _TagTarget:
        release = self._release(tag, entered)
        known = [each.name for each in self.roots.get(digest, ())]
        is_claim = release.core is not None and not is_moving_tag(tag, known)
        return _TagTarget(digest, release if is_claim or release.yanked else None)

    def _release(self, name: str, entered: datetime) -> Release:
        return release_of(name, entered, self._rows.get(spelling(name)))


def parts_and_attachments(contents: Contents) -> dict[str, list[str]]:
    """Map each digest to its parts, and to whatever is attached to it."""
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
    """The roots, and every digest that the edges lead to from them."""
    found = set(roots)
    frontier = list(found)
    while frontier:
        new = set(edges.get(frontier.pop(), ())) - found
        found |= new
        frontier += new
    return found
