"""A release as its product's page shows it: only what this caller would be served."""

import asyncio
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from downloads.finding import blobs_by_digest, coverage_of
from downloads.portal.grouping import Grouped, group_files
from downloads.portal.repositories import Image, Tags, kinds_of
from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.browsing import ListedRelease, past, releases_by_version
from gateway.catalog.index.lookups import find_latest
from gateway.catalog.index.recording import rows_for
from gateway.catalog.index.searches import Found
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import CHECKSUMS, Naming
from gateway.guard.call import Call
from gateway.storage.blobs import Blob
from gateway.storage.database import AnyRow


class File(NamedTuple):
    version: str
    """The spelling that it was published under, which its address has."""
    blob: Blob


class ShownRelease(NamedTuple):
    version: str
    channel: Channel
    published_at: datetime
    is_yanked: bool
    is_draft: bool
    notes: str
    files: Mapping[str, File]
    grouped: Grouped
    generated_checksums: list[str]
    """The spellings that have files, and no `SHA256SUMS` of their own."""
    images: list[Image]


async def latest_releases(call: Call, naming: Naming, tags: Sequence[Tags]) -> list[ListedRelease]:
    """The release to lead with, by the rule of `latest`.

    If that one has only images, the release that `latest` downloads come from follows it.
    """
    answer = await find_latest(call, call.product.id, places.ANY_FILE, coverage_of(call))
    with_files = answer.found and await _listed(call, naming, answer.found)
    tagged = [found for each in tags for found in each.versions]
    # A chart with numbers of its own leads only if the product has nothing else.
    ours = [found for found in tagged if not found.release.own_numbering]
    for found in sorted(ours if ours or with_files else tagged, key=lambda found: found.item):
        if with_files and answer.found and answer.found.item <= found.item:
            break
        # The tags of a deleted release are still served, but it is not listed.
        if release := await _listed(call, naming, found):
            if with_files and with_files.rank != release.rank:
                return [release, with_files]
            return [release]
    return [with_files] if with_files else []


async def show_releases(
    call: Call, naming: Naming, listed: Sequence[ListedRelease]
) -> dict[str, ShownRelease]:
    """What the page shows of each listed release, by its rank in the list."""
    parts = [part for release in listed for part in release.parts]
    keys = (ReleaseName.of(version, naming).key for version in {part.version for part in parts})
    rows = await rows_for(call.db, RELEASES_BY_KEY, keys, product=call.product.id)
    blobs = await blobs_by_digest(call.db, [part.digest for part in parts if not part.repository])
    kinds = await kinds_of(call, (part.digest for part in parts if part.repository))
    return await asyncio.to_thread(
        lambda: {each.rank: _shown(each.parts, naming, rows, blobs, kinds) for each in listed}
    )


async def _listed(call: Call, naming: Naming, part: Found) -> ListedRelease | None:
    """The release that this tag or file is in."""
    rank = places.by_version(ReleaseName.of(part.version, naming))
    starts, coverage = {part.release.channel: rank}, coverage_of(call)
    found = releases_by_version(call.db, call.product.id, coverage, starts, (rank, past(rank)))
    return next(iter([release async for release in found]), None)


def _shown(
    parts: Sequence[Found],
    naming: Naming,
    rows: Sequence[AnyRow],
    blobs: Mapping[str, Blob],
    kinds: Mapping[str, str | None],
) -> ShownRelease:
    # Where two spellings have a file of one name, the plainer one's is shown.
    parts = sorted(parts, key=lambda part: (len(part.version), part.version))
    name = ReleaseName.of(parts[0].version, naming)
    spellings = [row for row in rows if row.key == name.key and not row.deleted]
    files: dict[str, File] = {}
    images: dict[tuple[str, str], Image] = {}
    for part in parts:
        if part.repository:
            image = Image(part.repository, part.name, kinds.get(part.digest))
            images.setdefault((part.repository, part.digest), image)
        elif part.digest in blobs:
            files.setdefault(part.name, File(part.version, blobs[part.digest]))
    # With no version, each file has its own date.
    dates = [part.release.published_at for part in parts]
    if name.reading.numbers is not None:
        dates = [min([*dates, *(row.published_at for row in spellings)])]
    with_own_checksums = {part.version for part in parts if part.name == CHECKSUMS}
    return ShownRelease(
        version=name.version,
        channel=parts[0].release.channel,
        published_at=max(dates),
        is_yanked=any(part.release.yanked for part in parts),
        is_draft=all(part.release.draft for part in parts),
        notes=max((row.notes for row in spellings), key=lambda text: (len(text), text), default=""),
        files=files,
        grouped=group_files(files),
        generated_checksums=sorted({each.version for each in files.values()} - with_own_checksums),
        images=sorted(images.values(), key=lambda image: (image.repository, image.tag)),
    )
