"""Finishing an upload in a way that can be repeated.

Joining many chunks may take longer than a proxy waits. The request goes on all the same, and the
client sends another, to any replica. So requests take turns, the joined object replaces the
chunks, and the row outlives the commit: the second request gets its answer without a second join.
"""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from dataclasses import asdict
from datetime import timedelta

import structlog
from sqlalchemy import ColumnElement, delete, or_, update

from gateway.runtime.context import Context
from gateway.storage.blobs import Blob
from gateway.storage.database import Change, Transaction
from gateway.storage.objects import ObjectMissing
from gateway.waiting import comes_within
from gateway.web.errors import ApiError, Fault
from registry.content.tables import upload_chunks, uploads
from registry.content.uploads import Upload, count_chunks, find, keep, stored_chunks

# How long a replica that has died keeps its turn.
LEASE = timedelta(seconds=30)
_RENEW_SECONDS = 10.0
_LOOK_SECONDS = 0.5

log = structlog.get_logger()


@asynccontextmanager
async def turn(context: Context, upload: Upload) -> AsyncIterator[Upload]:
    """Wait until no other request is finishing the upload, and yield it as it then is.

    A turn only saves work. What is written in one checks the upload again.
    """
    while not await _lease(context, upload, _is_free(context)):
        await _wait_for_other(context, upload)
    done = asyncio.Event()
    holding = asyncio.create_task(_hold(context, upload, done))
    try:
        yield await _current(context, upload)
    finally:
        done.set()
        await holding


async def join(context: Context, upload: Upload, spent: list[Blob]) -> Blob:
    """The whole as one object, which becomes the only chunk. `spent` gets what is left over."""
    chunks = await stored_chunks(context, upload)
    if len(chunks) == 1:
        return chunks[0]
    try:
        whole = await context.instance.blobs.join(chunks, upload.algorithm)
    except ObjectMissing:
        # If it was cancelled meanwhile, say that, and not that the store failed.
        await _current(context, upload)
        raise
    spent.append(whole)
    if chunks:
        async with context.db.transaction() as tx:
            await _take_chunks(tx, upload)
            await tx.insert(upload_chunks, {"upload_id": upload.id, "start": 0, **asdict(whole)})
            await keep(context, tx, upload, always=True)
        spent.remove(whole)
        spent += chunks
    return whole


async def mark_finished(change: Change, upload: Upload, whole: Blob) -> None:
    await _take_chunks(change, upload, digest=whole.digest)


async def _take_chunks(tx: Transaction, upload: Upload, digest: str | None = None) -> None:
    """Lock the upload's row and empty its list of chunks, unless it has changed."""
    unchanged = update(uploads).filter_by(id=upload.id, size=upload.size, digest=None)
    if not await tx.execute(unchanged.values(digest=digest)):
        raise ApiError(Fault.CONFLICT, "The upload changed, or was cancelled, as it was finished.")
    await tx.execute(delete(upload_chunks).filter_by(upload_id=upload.id))


async def _current(context: Context, upload: Upload) -> Upload:
    return await find(context, upload.repository, upload.id)


async def _wait_for_other(context: Context, upload: Upload) -> None:
    while (await _current(context, upload)).is_finishing(context.now()):  # noqa: ASYNC110
        await asyncio.sleep(_LOOK_SECONDS)
    if await count_chunks(context, upload) > 1:
        # The clients of most waiting requests have left. None of those should begin a new join.
        raise ApiError(Fault.UNAVAILABLE, "Another request failed to finish this; try again.")


def _is_free(context: Context) -> ColumnElement[bool]:
    return or_(uploads.c.finishing_until.is_(None), uploads.c.finishing_until <= context.now())


async def _lease(context: Context, upload: Upload, *only_if: ColumnElement[bool]) -> bool:
    lease = update(uploads).filter_by(id=upload.id).where(*only_if)
    async with context.db.transaction() as tx:
        if not await tx.execute(lease.values(finishing_until=context.now() + LEASE)):
            return False
        await keep(context, tx, upload)
    return True


async def _hold(context: Context, upload: Upload, done: asyncio.Event) -> None:
    """Renew the lease until the work is done, and then give it up."""
    while not await comes_within(done, _RENEW_SECONDS):
        with _logging_failure():
            await _lease(context, upload)
    with _logging_failure():
        async with context.db.transaction() as tx:
            await tx.execute(update(uploads).filter_by(id=upload.id).values(finishing_until=None))


@contextmanager
def _logging_failure() -> Iterator[None]:
    """A lease that cannot be written costs only time, so it does not fail the request."""
    try:
        yield
    except Exception:
        log.warning("upload.lease_failed", exc_info=True)
