"""Uploads in chunks, of blobs and of releases' files.

An upload is a row and a list of chunks, each a whole object in the store. Nothing lives in a
worker, so any replica can take the next request, and a chunk that is cut changes nothing.
"""

import uuid
from collections.abc import AsyncIterable
from dataclasses import asdict, dataclass, replace
from datetime import datetime

from sqlalchemy import delete, func, select, update

from gateway.runtime.context import Context
from gateway.storage.blobs import Blob
from gateway.storage.database import Reader, Transaction
from gateway.storage.digests import algorithm_of
from gateway.storage.tables import loose_objects
from gateway.web.errors import ApiError, Fault, wrong_digest
from registry.content.blobs import link
from registry.content.repositories import Repository
from registry.content.tables import upload_chunks, uploads

Blocks = AsyncIterable[bytes]

# Putting off an upload's expiry rewrites a row for each chunk, so it waits until this share of
# the idle limit has passed. Otherwise the cost would grow with the square of their number.
_RENEWAL_STEP = 0.001


@dataclass(frozen=True)
class Upload:
    id: str
    repository: Repository
    algorithm: str
    size: int
    """How many bytes it holds so far."""
    stated_size: int | None = None
    finishing_until: datetime | None = None
    digest: str | None = None
    """That of the whole, once it is finished."""

    def is_finishing(self, now: datetime) -> bool:
        return self.finishing_until is not None and self.finishing_until > now


async def start(
    context: Context, repository: Repository, algorithm: str, stated_size: int | None = None
) -> Upload:
    upload = Upload(str(uuid.uuid4()), repository, algorithm, 0, stated_size)
    row = {
        **_owner(context, repository),
        "id": upload.id,
        "algorithm": algorithm,
        "size": 0,
        "stated_size": stated_size,
        "expires_at": context.instance.blobs.keep_until(),
    }
    async with context.db.transaction() as tx:
        await tx.insert(uploads, row)
    return upload


async def find(context: Context, repository: Repository, upload_id: str) -> Upload:
    """An upload outlives tokens, so it belongs to its user and its repository."""
    query = select(uploads).filter_by(id=upload_id, **_owner(context, repository))
    row = await context.db.first(query.where(uploads.c.expires_at > context.now()))
    if row is None:
        raise ApiError(Fault.UPLOAD_UNKNOWN)
    progress = (row.size, row.stated_size, row.finishing_until, row.digest)
    return Upload(row.id, repository, row.algorithm, *progress)


async def append(context: Context, upload: Upload, blocks: Blocks) -> Upload:
    blobs = context.instance.blobs
    chunk = await blobs.receive(blocks, upload.algorithm)
    if not chunk.size:
        await blobs.discard([chunk.key])
        return upload
    try:
        async with context.db.transaction() as tx:
            await _add_chunk(context, tx, upload, chunk)
    except ApiError:
        await blobs.discard([chunk.key])
        raise
    return replace(upload, size=upload.size + chunk.size)


async def finish(context: Context, upload: Upload, last: Blocks | None, digest: str) -> None:
    """Verify the whole and make it a blob. If the store fails, the same request can be retried."""
    blobs, algorithm = context.instance.blobs, algorithm_of(digest)
    chunks = await stored_chunks(context, upload)
    async with blobs.scratch() as spent:
        if last is not None:
            spent.append(await blobs.receive(last, algorithm))
        parts = [part for part in (*chunks, *spent) if part.size]
        # One chunk, which is how most clients push, was hashed on its way in and is not copied.
        if len(parts) != 1 or algorithm_of(parts[0].digest) != algorithm:
            parts = [await blobs.join(parts, algorithm)]
            spent += parts
        [whole] = parts
        if whole.digest != digest:
            await cancel(context, upload.id)
            raise wrong_digest(whole.digest)
        async with context.change() as change:
            if not await change.execute(delete(uploads).filter_by(id=upload.id, size=upload.size)):
                raise ApiError(Fault.UPLOAD_UNKNOWN)
            await blobs.adopt(change, whole)
            await link(context, change, upload.repository, digest)
        spent += chunks


async def push_whole(context: Context, repository: Repository, blocks: Blocks, digest: str) -> None:
    blobs = context.instance.blobs
    async with blobs.scratch() as spent:
        whole = await blobs.receive(blocks, algorithm_of(digest))
        spent.append(whole)
        if whole.digest != digest:
            raise wrong_digest(whole.digest)
        async with context.change() as change:
            await blobs.adopt(change, whole)
            await link(context, change, repository, digest)


async def cancel(context: Context, upload_id: str) -> None:
    async with context.db.transaction() as tx:
        chunks = await _chunks(tx, upload_id)
        await tx.execute(delete(uploads).filter_by(id=upload_id))
    await context.instance.blobs.discard(chunk.key for chunk in chunks)


async def forget_abandoned(context: Context, *, dry_run: bool) -> int:
    """Their chunks are loose objects that expire with them."""
    idle, unfinished = uploads.c.expires_at <= context.now(), uploads.c.digest.is_(None)
    if dry_run:
        return len(await context.db.rows(select(uploads.c.id).where(idle, unfinished)))
    async with context.db.transaction() as tx:
        await tx.execute(delete(uploads).where(idle, ~unfinished))
        return await tx.execute(delete(uploads).where(idle))


async def count_chunks(context: Context, upload: Upload) -> int:
    query = select(func.count()).where(upload_chunks.c.upload_id == upload.id)
    count: int = await context.db.scalar(query)
    return count


async def stored_chunks(context: Context, upload: Upload) -> list[Blob]:
    """The chunks in order. If the instance has since moved to another store, the upload is lost."""
    chunks = await _chunks(context.db, upload.id)
    if chunks and await context.instance.blobs.store.size(chunks[0].key) != chunks[0].size:
        await cancel(context, upload.id)
        raise ApiError(Fault.UPLOAD_UNKNOWN)
    return chunks


async def keep(context: Context, tx: Transaction, upload: Upload, *, always: bool = False) -> None:
    """Put off the expiry of an upload and of its chunks, if that is due or `always`."""
    until = context.instance.blobs.keep_until()
    is_due = uploads.c.expires_at <= until - (until - context.now()) * _RENEWAL_STEP
    renew = update(uploads).filter_by(id=upload.id).values(expires_at=until)
    if await tx.execute(renew if always else renew.where(is_due)):
        keys = select(upload_chunks.c.key).filter_by(upload_id=upload.id)
        kept = update(loose_objects).where(
            loose_objects.c.key.in_(keys), loose_objects.c.keep_until.is_not(None)
        )
        await tx.execute(kept.values(keep_until=until))


def _owner(context: Context, repository: Repository) -> dict[str, str]:
    return {
        "product_id": repository.product_id,
        "repository": repository.name,
        "user_id": context.actor.id,
    }


async def _add_chunk(context: Context, tx: Transaction, upload: Upload, chunk: Blob) -> None:
    grow = update(uploads).filter_by(id=upload.id, size=upload.size, digest=None)
    if not await tx.execute(grow.values(size=upload.size + chunk.size)):
        raise ApiError(Fault.CHUNK_OUT_OF_ORDER, "The upload changed while this chunk was sent.")
    await tx.insert(upload_chunks, {"upload_id": upload.id, "start": upload.size, **asdict(chunk)})
    await keep(context, tx, upload)


async def _chunks(db: Reader, upload_id: str) -> list[Blob]:
    query = select(upload_chunks).filter_by(upload_id=upload_id).order_by(upload_chunks.c.start)
    return [Blob(row.digest, row.sha256, row.size, row.key) for row in await db.rows(query)]
