"""Rehashing the store, and copying it to another."""

from collections.abc import AsyncIterator, Callable
from contextlib import aclosing
from typing import Literal

from sqlalchemy import func, select, update

from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob, hashed
from gateway.storage.database import BATCH_ROWS, Database
from gateway.storage.digests import Digester, algorithm_of
from gateway.storage.objects import ObjectMissing, ObjectStore, StoreError, read_blocks
from gateway.storage.tables import blobs

Flaw = Literal["missing", "damaged"]
Advance = Callable[[int], None]
"""Told how many more bytes, or rows, are done."""


async def stored_bytes(db: Database) -> int:
    return int(await db.scalar(select(func.sum(blobs.c.size))) or 0)


async def verify_blobs(
    db: Database, store: ObjectStore, advance: Advance, *, mark: bool
) -> dict[str, Flaw]:
    """The flawed blobs by digest. One that is marked is not served, and a push repairs it."""
    flaws: dict[str, Flaw] = {}
    async for blob, was_damaged in _every_blob(db):
        flaw = await _flaw(store, blob)
        advance(blob.size)
        if mark and (flaw or was_damaged):
            async with db.change() as change:
                change.touch(REPAIRS_TOPIC)
                await change.execute(
                    update(blobs).filter_by(key=blob.key).values(damaged=bool(flaw))
                )
        if flaw and await _is_still_stored(db, blob):
            flaws[blob.digest] = flaw
    return flaws


async def copy_blobs(
    db: Database, source: ObjectStore, target: ObjectStore, advance: Advance
) -> tuple[int, dict[str, Flaw]]:
    """Copy what the target lacks, and read each back. Returns how many, and the source's flaws."""
    copied = 0
    flaws: dict[str, Flaw] = {}
    async for blob, _ in _every_blob(db):
        if await _flaw(target, blob):
            flaw = await _copy(source, target, blob)
            if flaw is None:
                copied += 1
            elif await _is_still_stored(db, blob):
                flaws[blob.digest] = flaw
        advance(blob.size)
    return copied, flaws


async def _is_still_stored(db: Database, blob: Blob) -> bool:
    """False if it was collected or repaired while it was being read."""
    return await db.first(select(blobs.c.key).filter_by(key=blob.key)) is not None


async def _copy(source: ObjectStore, target: ObjectStore, blob: Blob) -> Flaw | None:
    if await source.size(blob.key) != blob.size:
        return await _flaw(source, blob)
    # Were both the same place under two names, the deletion below would take the only copy.
    if await target.size(blob.key) is not None and (flaw := await _flaw(source, blob)):
        return flaw
    async with aclosing(read_blocks(source, blob.key, blob.size)) as blocks:
        await target.write(blob.key, blocks)
    if await _flaw(target, blob) is None:
        return None
    await target.delete(blob.key)
    if flaw := await _flaw(source, blob):
        return flaw
    raise StoreError(f"the target did not give back {blob.digest} as it was written")


async def _flaw(store: ObjectStore, blob: Blob) -> Flaw | None:
    size = await store.size(blob.key)
    if size != blob.size:
        return "missing" if size is None else "damaged"
    digester = Digester(algorithm_of(blob.digest))
    try:
        async with aclosing(read_blocks(store, blob.key, size)) as blocks:
            async for _ in hashed(blocks, digester):
                pass
    except ObjectMissing:
        return "missing"
    return None if digester.digest == blob.digest else "damaged"


async def _every_blob(db: Database) -> AsyncIterator[tuple[Blob, bool]]:
    query = select(*BLOB_COLUMNS, blobs.c.damaged).order_by(blobs.c.digest).limit(BATCH_ROWS)
    last = ""
    while rows := await db.rows(query.where(blobs.c.digest > last)):
        for *fields, damaged in rows:
            yield Blob(*fields), damaged
        last = rows[-1].digest
