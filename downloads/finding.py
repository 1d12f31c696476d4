"""Finding the releases and files that a caller may have, through the cache."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import func, select

from downloads.tables import files
from gateway.access.decision import ON_SALE
from gateway.access.windows import Release
from gateway.catalog.releases import release_of
from gateway.catalog.tables import releases, releases_topic
from gateway.catalog.versions import LATEST, latest_first
from gateway.guard.call import Call
from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault

ENTERED = files.c.created_at.label("entered")


class _ReleasesWithFiles(NamedTuple):
    ids: Mapping[str, str]
    by_version: Mapping[str, Release]
    latest_first: Sequence[Release]


class _File(NamedTuple):
    name: str
    blob: Blob
    release: Release


async def _load_releases(db: Reader, product_id: str) -> Loaded[_ReleasesWithFiles]:
    query = (
        select(releases, func.min(files.c.created_at).label("entered"))
        .join(files)
        .group_by(releases.c.id)
    )
    rows = await db.rows(query.where(releases.c.product_id == product_id).order_by(releases.c.id))
    by_version = {row.version: release_of(row.version, row.entered, row) for row in rows}
    known = _ReleasesWithFiles(
        {row.version: row.id for row in rows}, by_version, latest_first(by_version.values())
    )
    return Loaded(known, [releases_topic(product_id)], weight=1 + len(rows))


async def _load_files(db: Reader, key: tuple[str, str]) -> Loaded[Sequence[_File]]:
    """A release's files in the order of their names, and under each name the newest bytes last."""
    product_id, release_id = key
    query = select(*BLOB_COLUMNS, files.c.name, ENTERED, releases).select_from(
        files.join(blobs).join(releases)
    )
    query = query.where(releases.c.id == release_id).order_by(files.c.name, files.c.created_at)
    found = [
        _File(row.name, Blob(*row[: len(BLOB_COLUMNS)]), release_of(row.version, row.entered, row))
        for row in await db.rows(query)
    ]
    return Loaded(found, [releases_topic(product_id), REPAIRS_TOPIC], weight=1 + len(found))


_RELEASES = Fact(_load_releases, capacity=50_000)
_FILES = Fact(_load_files, capacity=20_000)


async def allowed_releases(call: Call) -> list[Release]:
    """The releases with files that the caller may have, the one that `latest` means first."""
    return list(
        filter(
            call.covers, (await call.instance.cache.get(_RELEASES, call.product.id)).latest_first
        )
    )


async def allowed_files(call: Call, asked: str) -> tuple[str, Mapping[str, Blob]]:
    """The version that was meant, with its files by name and in that order."""
    version, found, _ = await _release(call, asked)
    return version, {file.name: file.blob for file in found if call.covers(file.release)}


async def find_file(call: Call, asked: str, name: str) -> tuple[str, Blob]:
    version, found, is_newest = await _release(call, asked)
    named = [file for file in reversed(found) if file.name == name]
    file = next((file for file in named if call.covers(file.release)), None)
    if file is None:
        answer, exists = ApiError(Fault.NOT_FOUND), bool(named)
        raise call.miss(answer, f"{asked}/{name}", exists=exists, on_sale=exists)
    if not is_newest or file is not named[0]:
        call.note_held_back()
    return version, file.blob


async def _release(call: Call, asked: str) -> tuple[str, Sequence[_File], bool]:
    """Find a release: its version, its files, and whether a caller with no window gets it too."""
    cache = call.instance.cache
    known = await cache.get(_RELEASES, call.product.id)
    named = known.by_version.get(asked)
    candidates = known.latest_first if asked == LATEST else [named] if named else []
    release = next(filter(call.covers, candidates), None)
    newest = next(filter(ON_SALE.covers, candidates), None)
    if release is None:
        answer = ApiError(Fault.NOT_FOUND)
        raise call.miss(answer, asked, exists=bool(candidates), on_sale=newest is not None)
    found = await cache.get(_FILES, (call.product.id, known.ids[release.name]))
    return release.name, found, release is newest
