"""Uploads in chunks, of blobs and of releases' files.

An upload is a row and a list of chunks, each a whole object in the store. Nothing lives in a
worker, so any replica can take the next request, and a chunk that is cut changes nothing.
"""

import uuid
from collections.abc import AsyncIterable
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from functools import partial

from sqlalchemy import BigInteger, bindparam, case, delete, exists, func, insert, select, update

from gateway.runtime.context import Context
from gateway.storage.blobs import Blob
from gateway.storage.database import Change, Reader, Transaction
from gateway.storage.digests import algorithm_of
from gateway.storage.drivers import Write, again_if_cut
from gateway.storage.tables import loose_objects
from gateway.web.errors import ApiError, Fault, wrong_digest
from registry.content.blobs import link
from registry.content.repositories import Repository
from registry.content.tables import upload_chunks, uploads

Blocks = AsyncIterable[bytes]

# Putting off an upload's expiry rewrites a row for each chunk, so it waits until this share of
# the idle limit has passed. Otherwise the cost would grow with the square of their number.
_RENEWAL_STEP = 0.001

_THIS_UPLOAD = uploads.c.id == bindparam("upload")
_START, _END = bindparam("chunk_start", type_=BigInteger), bindparam("chunk_end", type_=BigInteger)
_UNCHANGED = (_THIS_UPLOAD, uploads.c.size == _START)
_CHUNK_FIELDS = ("digest", "sha256", "size", "key")
_FIND = (
    select(uploads, *(upload_chunks.c[name].label(f"chunk_{name}") for name in _CHUNK_FIELDS))
    .outerjoin(
        upload_chunks, (upload_chunks.c.upload_id == uploads.c.id) & (upload_chunks.c.start == 0)
    )
    .where(
        _THIS_UPLOAD,
        uploads.c.product_id == bindparam("product_id"),
        uploads.c.repository == bindparam("repository"),
        uploads.c.user_id == bindparam("user_id"),
        uploads.c.expires_at > bindparam("now"),
    )
)
_ADD_CHUNK = insert(upload_chunks).from_select(
    ["upload_id", "start", *_CHUNK_FIELDS],
    select(
        uploads.c.id,
        uploads.c.size,
        *(bindparam(f"chunk_{name}", type_=upload_chunks.c[name].type) for name in _CHUNK_FIELDS),
    )
    .where(*_UNCHANGED, uploads.c.digest.is_(None))
    .with_for_update(),
)
# It finds the upload if the chunk is in it, even if that was added by an earlier try.
_GROW = (
    update(uploads)
    .where(
        _THIS_UPLOAD,
        exists().where(
            upload_chunks.c.upload_id == uploads.c.id,
            upload_chunks.c.start == _START,
            upload_chunks.c.key == bindparam("chunk_key"),
        ),
    )
    .values(size=case((uploads.c.size == _START, _END), else_=uploads.c.size))
)
_END_UPLOAD = delete(uploads).where(*_UNCHANGED)


@dataclass(frozen=True)
class Upload:
    id: str
    repository: Repository
    algorithm: str
    size: int
    """How many bytes it holds so far."""
    expires_at: datetime
    stated_size: int | None = None
    finishing_until: datetime | None = None
    digest: str | None = None
    """That of the whole, once it is finished."""
    first_chunk: Blob | None = None

    def is_finishing(self, now: datetime) -> bool:
        return self.finishing_until is not None and self.finishing_until > now


async def start(
    context: Context, repository: Repository, algorithm: str, stated_size: int | None = None
) -> Upload:
    expires_at = context.instance.blobs.keep_until()
    upload = Upload(str(uuid.uuid4()), repository, algorithm, 0, expires_at, stated_size)
    row = {
        **_owner(context, repository),
        "id": upload.id,
        "algorithm": algorithm,
        "size": 0,
        "stated_size": stated_size,
        "expires_at": expires_at,
    }
    await again_if_cut(partial(context.db.write, context.db.inserting(uploads, row)))
    return upload


async def find(context: Context, repository: Repository, upload_id: str) -> Upload:
    """An upload outlives tokens, so it belongs to its user and its repository."""
    values = {"upload": upload_id, "now": context.now(), **_owner(context, repository)}
    row = await context.db.first(_FIND, values)
    if row is None:
        raise ApiError(Fault.UPLOAD_UNKNOWN)
    progress = (row.size, row.expires_at, row.stated_size, row.finishing_until, row.digest)
    first_chunk = Blob(*row[-len(_CHUNK_FIELDS) :]) if row.chunk_key else None
    return Upload(row.id, repository, row.algorithm, *progress, first_chunk)


async def append(context: Context, upload: Upload, blocks: Blocks) -> Upload:
    blobs = context.instance.blobs
    chunk = await blobs.receive(blocks, upload.algorithm)
    if not chunk.size:
        await blobs.discard([chunk.key])
        return upload
    if not await _add_chunk(context, upload, chunk):
        await blobs.discard([chunk.key])
        raise ApiError(Fault.CHUNK_OUT_OF_ORDER, "The upload changed while this chunk was sent.")
    if upload.expires_at <= _renewal_due(context):
        async with context.db.transaction() as tx:
            await keep(context, tx, upload)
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

        async def commit(change: Change) -> bool:
            unchanged = {"upload": upload.id, "chunk_start": upload.size}
            if not await change.execute(_END_UPLOAD, unchanged):
                raise ApiError(Fault.UPLOAD_UNKNOWN)
            return await _store(context, upload.repository, whole, change)

        is_adopted = await context.change_in_group(commit)
        spent += chunks
        if is_adopted:
            spent.remove(whole)


async def push_whole(context: Context, repository: Repository, blocks: Blocks, digest: str) -> None:
    blobs = context.instance.blobs
    async with blobs.scratch() as spent:
        whole = await blobs.receive(blocks, algorithm_of(digest))
        spent.append(whole)
        if whole.digest != digest:
            raise wrong_digest(whole.digest)
        if await context.change_in_group(partial(_store, context, repository, whole)):
            spent.remove(whole)


async def _store(context: Context, repository: Repository, whole: Blob, change: Change) -> bool:
    """Give the repository the blob. False if the object is not needed, as its digest is stored."""
    is_adopted = await context.instance.blobs.adopt(change, whole)
    await link(context, change, repository, whole.digest)
    return is_adopted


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
    chunks = [upload.first_chunk] if upload.first_chunk else []
    if sum(chunk.size for chunk in chunks) != upload.size:
        chunks = await _chunks(context.db, upload.id)
    if chunks and await context.instance.blobs.store.size(chunks[0].key) != chunks[0].size:
        await cancel(context, upload.id)
        raise ApiError(Fault.UPLOAD_UNKNOWN)
    return chunks


async def keep(context: Context, tx: Transaction, upload: Upload, *, always: bool = False) -> None:
    """Put off the expiry of an upload and of its chunks, if that is due or `always`."""
    until = context.instance.blobs.keep_until()
    is_due = uploads.c.expires_at <= _renewal_due(context)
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


def _renewal_due(context: Context) -> datetime:
    """An upload that expires by this time is due to be renewed."""
    until = context.instance.blobs.keep_until()
    return until - (until - context.now()) * _RENEWAL_STEP


async def _add_chunk(context: Context, upload: Upload, chunk: Blob) -> bool:
    """Add the chunk at the upload's end. False if the upload has changed since it was found."""
    values = {f"chunk_{name}": value for name, value in asdict(chunk).items()}
    values |= {
        "upload": upload.id,
        "chunk_start": upload.size,
        "chunk_end": upload.size + chunk.size,
    }
    writes = (Write(_ADD_CHUNK, values), Write(_GROW, values))
    return bool(await again_if_cut(partial(context.db.write, *writes)))


async def _chunks(db: Reader, upload_id: str) -> list[Blob]:
    query = select(upload_chunks).filter_by(upload_id=upload_id).order_by(upload_chunks.c.start)
    return [Blob(row.digest, row.sha256, row.size, row.key) for row in await db.rows(query)]
