"""Finding the releases and files that a caller may have, through the cache."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import func, select

from downloads.names import LATEST, latest_first
from downloads.tables import files
from gateway.access.decision import ON_SALE
from gateway.access.guarding.call import Call
from gateway.access.windows import Release
from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault
from registry.releases import release_of
from registry.tables import releases, releases_topic

ENTERED = files.c.created_at.label("entered")


class _Shelf(NamedTuple):
    ids: Mapping[str, str]
    by_version: Mapping[str, Release]
    latest_first: Sequence[Release]


class _File(NamedTuple):
    name: str
    blob: Blob
    release: Release


async def _load_shelf(db: Reader, product_id: str) -> Loaded[_Shelf]:
    query = (
        select(releases, func.min(files.c.created_at).label("entered"))
        .join(files)
        .group_by(releases.c.id)
    )
    rows = await db.rows(query.where(releases.c.product_id == product_id).order_by(releases.c.id))
    by_version = {row.version: release_of(row.version, row.entered, row) for row in rows}
    shelf = _Shelf(
        {row.version: row.id for row in rows}, by_version, latest_first(by_version.values())
    )
    return Loaded(shelf, [releases_topic(product_id)], weight=1 + len(rows))


async def _load_files(db: Reader, key: tuple[str, str]) -> Loaded[Sequence[_File]]:
    """By name, and under each name the newest bytes last."""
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


_SHELVES = Fact(_load_shelf, capacity=50_000)
_FILES = Fact(_load_files, capacity=20_000)


async def allowed_releases(call: Call) -> list[Release]:
    """Those that have files."""
    return list(
        filter(call.covers, (await call.instance.cache.get(_SHELVES, call.product.id)).latest_first)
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
    """Its version, its files, and whether a customer with no limits would get the same one."""
    cache = call.instance.cache
    shelf = await cache.get(_SHELVES, call.product.id)
    named = shelf.by_version.get(asked)
    candidates = shelf.latest_first if asked == LATEST else [named] if named else []
    release = next(filter(call.covers, candidates), None)
    newest = next(filter(ON_SALE.covers, candidates), None)
    if release is None:
        answer = ApiError(Fault.NOT_FOUND)
        raise call.miss(answer, asked, exists=bool(candidates), on_sale=newest is not None)
    found = await cache.get(_FILES, (call.product.id, shelf.ids[release.name]))
    return release.name, found, release is newest
