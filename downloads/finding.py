"""Finding the files that a caller may have, through the cache."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.decision import EVERY_RELEASE, Coverage
from gateway.catalog.index import places
from gateway.catalog.index.lookups import Answer, find_download
from gateway.catalog.index.recording import IDS, rows_for
from gateway.catalog.index.searches import Found, listing
from gateway.catalog.names import LATEST
from gateway.catalog.tables import releases_topic
from gateway.catalog.usage.wanted import note_if_wanted
from gateway.guard.call import Call
from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob
from gateway.storage.cache import BulkFact, Fact, Loaded
from gateway.storage.database import BATCH_ROWS, Reader
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault

_BLOBS_BY_DIGEST = select(*BLOB_COLUMNS).where(blobs.c.digest.in_(IDS))


class File(NamedTuple):
    version: str
    blob: Blob
    modified_at: datetime
    is_pinned: bool
    """Whether its address has only ever moved on to later bytes, for this caller."""
    stands_in: bool = False
    """Whether it is served in place of a yanked file."""


def coverage_of(call: Call) -> Coverage:
    return call.coverage or EVERY_RELEASE


async def find_file(call: Call, asked: str, name: str) -> File:
    """A file of a release, or of the highest release that has it."""
    answer = await _look_up(call, asked, name, coverage_of(call))
    return await _file(call, asked, name, _required(call, answer, f"{asked}/{name}"))


async def own_file(call: Call, version: str, name: str) -> File | None:
    """The same, for a file that a release need not have."""
    found = (await _look_up(call, version, name, coverage_of(call))).found
    return found and await _file(call, version, name, found)


async def find_version(call: Call, asked: str) -> str:
    """The release that is meant, if the caller may have any of its files."""
    answer = await _look_up(call, asked, None, coverage_of(call))
    return _required(call, answer, asked, notes_held_back=False).version


async def allowed_files(call: Call, version: str) -> Mapping[str, Blob]:
    """The files of a release that the caller may have, by name and in that order."""
    coverage = coverage_of(call)
    listed = await call.instance.cache.get(_RELEASES, (call.product.id, version, coverage))
    return {found.name: blob for found, blob in listed if coverage.covers(found.release)}


async def blobs_by_digest(db: Reader, digests: Sequence[str]) -> dict[str, Blob]:
    return {row.digest: Blob(*row) for row in await rows_for(db, _BLOBS_BY_DIGEST, digests)}


async def _look_up(call: Call, asked: str, name: str | None, coverage: Coverage) -> Answer:
    return await find_download(call, call.product.id, asked, name, coverage)


def _required(call: Call, answer: Answer, asked: str, *, notes_held_back: bool = True) -> Found:
    if answer.found is None:
        note_if_wanted(call, answer)
        missing, is_on_sale = ApiError(Fault.NOT_FOUND), answer.on_sale is not None
        raise call.miss(missing, asked, exists=answer.exists, on_sale=is_on_sale)
    if notes_held_back and answer.is_held_back:
        call.note_held_back()
        note_if_wanted(call, answer)
    return answer.found


async def _file(call: Call, asked: str, name: str, found: Found) -> File:
    blob = await call.instance.cache.get(_BLOBS, found.digest)
    if blob is None:
        # It was deleted and collected while this request was under way.
        raise ApiError(Fault.NOT_FOUND)
    if call.coverage and call.product.has_yanks:
        but_for_yanks = call.coverage._replace(sees_yanked=True)
        wanted = (await _look_up(call, asked, name, but_for_yanks)).found
        if wanted and wanted.owner != found.owner:
            # wget and curl keep the yanked copy unless this one claims to be later.
            later = max(call.now(), wanted.modified_at + timedelta(seconds=1))
            return File(found.version, blob, later, is_pinned=False, stands_in=True)
    return File(found.version, blob, found.modified_at, asked != LATEST and found.is_current)


async def _load_blobs(db: Reader, digests: Sequence[str]) -> list[Loaded[Blob | None]]:
    found = await blobs_by_digest(db, digests)
    return [
        Loaded(found[each], [REPAIRS_TOPIC, blob_topic(each)])
        if each in found
        else Loaded(None, [])
        for each in digests
    ]


def blob_topic(digest: str) -> str:
    """A blob that is collected and then uploaded again has another key in the store."""
    return f"file:{digest}"


async def _load_release(
    db: Reader, key: tuple[str, str, Coverage]
) -> Loaded[Sequence[tuple[Found, Blob]]]:
    product_id, version, coverage = key
    place, files = places.files_of_release(product_id, version), list[Found]()
    async with db.snapshot() as moment:
        while len(files) % BATCH_ROWS == 0 and (
            more := await listing(
                moment, [place], coverage, BATCH_ROWS, files[-1].item if files else ""
            )
        ):
            files += more
        stored = await blobs_by_digest(moment, [found.digest for found in files])
    listed = [(found, stored[found.digest]) for found in files]
    return Loaded(listed, [releases_topic(product_id), REPAIRS_TOPIC], weight=1 + len(listed))


_BLOBS = BulkFact(_load_blobs, capacity=20_000)
_RELEASES = Fact(_load_release, capacity=20_000)
