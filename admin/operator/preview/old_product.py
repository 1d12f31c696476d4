"""What 0.1.0 served of a product. It restates released code, so it never follows today's rules."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Table, select

from admin.operator.preview.old_names import is_version_tag, numbers_of, release_of, spelling
from downloads.tables import files
from gateway.access.decision import Coverage
from gateway.access.windows import Channel, Release
from gateway.catalog.tables import releases
from gateway.storage.database import AnyRow, Reader
from registry.content.names import attached_to
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags

_RELEASE_COLUMNS = ("id", "version", "channel", "published_at", "dated_at", "yanked_at")

Tag = tuple[str, str]
"""A repository's name, and the tag's."""
File = tuple[str, str]
"""A release's version, and the file's name."""


class Rows(NamedTuple):
    manifests: Sequence[AnyRow]
    parts: Sequence[AnyRow]
    history: Sequence[AnyRow]
    tags: Sequence[AnyRow]
    releases: Sequence[AnyRow]
    files: Sequence[AnyRow]


class Target(NamedTuple):
    """Bytes that a tag or a file's name has stood for."""

    digest: str
    release: Release | None
    """What the name itself claims. A moving tag claims nothing, unless it is yanked."""
    is_release: bool = True


async def read_rows(db: Reader, product_id: str) -> Rows:
    """Read a product's rows, from a database that has not been upgraded."""

    async def of_registry(table: Table, *names: str) -> Sequence[AnyRow]:
        query = select(repositories.c.name.label("repository"), *(table.c[n] for n in names))
        joined = query.join_from(repositories, table, table.c.repository_id == repositories.c.id)
        return await db.rows(joined.where(repositories.c.product_id == product_id))

    theirs = releases.c.product_id == product_id
    named = select(*(releases.c[name] for name in _RELEASE_COLUMNS)).where(theirs)
    return Rows(
        await of_registry(manifests, "digest", "subject", "created_at"),
        await of_registry(manifest_parts, "manifest", "digest"),
        await of_registry(tag_history, "id", "name", "manifest"),
        await of_registry(tags, "name", "manifest"),
        await db.rows(named.order_by(releases.c.id)),
        await db.rows(select(files).join(releases).where(theirs)),
    )


class OldProduct:
    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.current = {(row.repository, row.name): row.manifest for row in rows.tags}
        self._history = sorted(rows.history, key=lambda row: row.id, reverse=True)
        self._entered_at = {row.digest: row.created_at for row in rows.manifests}
        # Of several spellings, a yanked one counts, and then a dated one.
        ranked = sorted(rows.releases, key=lambda row: (bool(row.yanked_at), bool(row.dated_at)))
        self._by_spelling = {spelling(row.version): row for row in ranked}
        self.followers = _followers(rows)
        """The parts of each digest, and what is attached to it."""
        self._own_releases = self._releases_of_roots()
        self.releases: defaultdict[str, list[Release]] = defaultdict(list)
        """The releases that give each digest."""
        for root, found in self._own_releases.items():
            for digest in _reachable(root, self.followers):
                self.releases[digest] += found
        self.tags = self._targets_of_tags()
        """What each tag has pointed to, the last first."""
        self.files = _targets_of_files(rows)

    def gives_digest(self, coverage: Coverage, digest: str) -> bool:
        return any(map(coverage.covers, self.releases.get(digest, ())))

    def digest_of_tag(self, coverage: Coverage, tag: Tag) -> str | None:
        for digest, release, _ in self.tags[tag]:
            is_covered = release is None or coverage.covers(release)
            if is_covered and self.gives_digest(coverage, digest):
                return digest
        return None

    def digest_of_file(self, coverage: Coverage, file: File) -> str | None:
        for digest, release, _ in self.files[file]:
            if release and coverage.covers(release):
                return digest
        return None

    def dates(self) -> set[datetime]:
        """Every date by which something may be judged."""
        stored = (row.created_at for row in (*self.rows.manifests, *self.rows.files))
        return {*stored, *(row.published_at for row in self.rows.releases)}

    def _releases_of_roots(self) -> dict[str, list[Release]]:
        """The releases of each manifest that has a tag, or that comes with no other."""
        named = defaultdict(list)
        for row in self._history:
            if attached_to(row.name) is None:
                named[row.manifest].append((row.repository, row.name))
        following = {digest for digests in self.followers.values() for digest in digests}
        found = {}
        for row in self.rows.manifests:
            own = [tag for tag in named[row.digest] if not row.subject or numbers_of(tag[1])]
            if own or row.digest not in following:
                found[row.digest] = self._releases_of(row.digest, own)
        return found

    def _releases_of(self, digest: str, own: Sequence[Tag]) -> list[Release]:
        """Its version tags decide. With none, those that have moved on do; then any name."""
        names = [name for _, name in own]
        versions = [tag for tag in own if is_version_tag(tag[1], names)]
        present = {tag[1] for tag in versions if self.current.get(tag) == digest}
        moved = {tag[1] for tag in versions if tag in self.current}
        if present or moved:
            return [self._release(name, digest) for name in sorted(present or moved)]
        said = [self._release(name, digest) for name in names]
        channels = (each.channel for each in said if each.channel is not Channel.STABLE)
        date = min((each.published_at for each in said), default=self._entered_at[digest])
        yanked = any(each.yanked for each in said)
        return [Release("", None, next(channels, Channel.STABLE), date, yanked)]

    def _targets_of_tags(self) -> dict[Tag, list[Target]]:
        found: dict[Tag, list[Target]] = {tag: [] for tag in sorted(self.current)}
        for row in self._history:
            if (tag := (row.repository, row.name)) in found:
                release = self._release(row.name, row.manifest)
                beside = (each.name for each in self._own_releases.get(row.manifest, ()))
                is_release = is_version_tag(row.name, beside)
                claim = release if is_release or release.yanked else None
                found[tag].append(Target(row.manifest, claim, is_release))
        return found

    def _release(self, name: str, digest: str) -> Release:
        return release_of(name, self._entered_at[digest], self._by_spelling.get(spelling(name)))


def _targets_of_files(rows: Rows) -> dict[File, list[Target]]:
    """The bytes that are kept under each name, the newest first."""
    by_id = {row.id: row for row in rows.releases}
    found = defaultdict(list)
    for file in sorted(rows.files, key=lambda row: row.created_at, reverse=True):
        row = by_id[file.release_id]
        release = release_of(row.version, file.created_at, row)
        found[row.version, file.name].append(Target(file.digest, release))
    return dict(sorted(found.items()))


def _followers(rows: Rows) -> dict[str, list[str]]:
    found = defaultdict(list)
    for part in rows.parts:
        found[part.manifest].append(part.digest)
    for row in rows.manifests:
        if row.subject:
            found[row.subject].append(row.digest)
    for row in rows.history:
        if subject := attached_to(row.name):
            found[subject].append(row.manifest)
    return dict(found)


def _reachable(root: str, followers: Mapping[str, Iterable[str]]) -> set[str]:
    found, frontier = {root}, [root]
    while frontier:
        new = set(followers.get(frontier.pop(), ())) - found
        found |= new
        frontier += new
    return found
