"""Blobs: bytes stored once by digest.

An object is entered in `loose_objects` before its first byte is written, and leaves that table
in the transaction that makes it a blob. Whenever a process dies, each object in the store is
therefore either a whole, verified blob or known to be loose.
"""

import asyncio
import secrets
from collections.abc import AsyncGenerator, AsyncIterable, AsyncIterator, Iterable, Sequence
from contextlib import aclosing, asynccontextmanager
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from functools import partial

import structlog
from sqlalchemy import ColumnElement, bindparam, delete, exists, select, update

from gateway.clock import Clock
from gateway.settings import Settings
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import AnySelect, Change, Database, Reader
from gateway.storage.digests import Digester
from gateway.storage.drivers import again_if_cut
from gateway.storage.objects import ObjectStore, StoreError, read_blocks
from gateway.storage.pairing import Pairing
from gateway.storage.tables import blobs, loose_objects

# Any cached `Blob` is under this topic, since a repair gives it a new key. So is what is damaged.
REPAIRS_TOPIC = "repairs"
# Hashing this many bytes takes no longer than going to a thread and back.
_HASHED_AT_ONCE = 32 * 1024

log = structlog.get_logger()


@dataclass(frozen=True, slots=True)
class Blob:
    digest: str
    sha256: str
    size: int
    key: str


BLOB_COLUMNS = (blobs.c.digest, blobs.c.sha256, blobs.c.size, blobs.c.key)

_CLAIM = delete(loose_objects).where(
    loose_objects.c.key == bindparam("key"), loose_objects.c.keep_until.is_not(None)
)
_CLAIM_IF_NEW = _CLAIM.where(~exists().where(blobs.c.digest == bindparam("digest")))
_STORED = select(blobs.c.key, blobs.c.damaged).filter_by(digest=bindparam("digest"))


async def _load_damaged(db: Reader, _: None) -> Loaded[frozenset[str]]:
    keys = await db.scalars(select(blobs.c.key).where(blobs.c.damaged))
    return Loaded(frozenset(keys), [REPAIRS_TOPIC])


DAMAGED_KEYS = Fact(_load_damaged, capacity=1)


class Blobs:
    def __init__(self, db: Database, store: ObjectStore, clock: Clock, settings: Settings) -> None:
        self.store = store
        self.pairing = Pairing(db, store, settings)
        self._db = db
        self._clock = clock
        self._idle = timedelta(seconds=settings.upload_idle_seconds)

    def keep_until(self) -> datetime:
        """How long a loose object is safe from collection if nothing more is heard of it."""
        return self._clock() + self._idle

    async def receive(self, blocks: AsyncIterable[bytes], algorithm: str = "sha256") -> Blob:
        """Write a loose object durably and hash it. `adopt` it or `discard` it."""
        key = await again_if_cut(self._new_loose_key)
        digester = Digester(algorithm)
        try:
            await self.store.write(key, hashed(blocks, digester))
        except BaseException:
            await self.discard([key])
            raise
        return Blob(digester.digest, digester.sha256, digester.size, key)

    async def _new_loose_key(self) -> str:
        """Each attempt has its own, or one that arrived late could make a blob loose again."""
        name = secrets.token_hex(16)
        key = f"{name[:2]}/{name}"
        loose = {"key": key, "keep_until": self.keep_until()}
        await self._db.write(self._db.inserting(loose_objects, loose))
        return key

    async def join(self, chunks: Iterable[Blob], algorithm: str) -> Blob:
        """A new loose object that holds these, one after the other."""
        async with aclosing(self._concatenated(chunks)) as blocks:
            return await self.receive(blocks, algorithm)

    @asynccontextmanager
    async def scratch(self) -> AsyncIterator[list[Blob]]:
        """A list of objects to discard on the way out, unless they were adopted meanwhile."""
        spent: list[Blob] = []
        try:
            yield spent
        finally:
            await self.discard(each.key for each in spent)

    async def keep_loose(self, key: str) -> bool:
        """Put off a loose object's collection. False if it is gone, or about to be."""
        row = (
            update(loose_objects).filter_by(key=key).where(loose_objects.c.keep_until.is_not(None))
        )
        async with self._db.transaction() as tx:
            is_kept = await tx.execute(row.values(keep_until=self.keep_until()))
        return bool(is_kept) and await self.is_present(key)

    async def discard(self, keys: Iterable[str]) -> None:
        """Remove loose objects. What cannot be removed now is left for garbage collection."""
        try:
            for key in keys:
                await self.remove_loose(key)
        except Exception:
            log.warning("blob.discard_failed", exc_info=True)

    async def remove_loose(self, key: str, *only_if: ColumnElement[bool]) -> None:
        """Remove an object unless it has become a blob, as it may after a doubtful commit."""
        row = loose_objects.c.key == key
        async with self._db.transaction() as tx:
            # No date means condemned: from here on nobody can adopt it.
            if not await tx.execute(
                update(loose_objects).where(row, *only_if).values(keep_until=None)
            ):
                return
        await self.remove_condemned([key])

    async def remove_condemned(self, keys: Sequence[str]) -> None:
        """Remove one batch of loose objects that nobody can adopt any more."""
        for key in keys:
            # What is loose to a copy of the database may have become a blob of the live one.
            if not await self.pairing.may_delete():
                return
            await self.store.delete(key)
        async with self._db.transaction() as tx:
            await tx.execute(delete(loose_objects).where(loose_objects.c.key.in_(keys)))

    async def adopt(self, change: Change, received: Blob) -> bool:
        """Make a received object a blob. False if it stays loose, as its digest is stored."""
        if await change.execute(_CLAIM_IF_NEW, {"key": received.key, "digest": received.digest}):
            self._enter(change, received)
            return True
        stored = await change.first(_STORED, {"digest": received.digest})
        if stored and not stored.damaged:
            await self.restart_grace(change, [received.digest])
            change.afterwards.append(partial(self._replace_if_lost, stored.key, received))
            return False
        await self._claim(change, received, replacing=stored.key if stored else None)
        return True

    async def is_present(self, key: str) -> bool:
        """Whether the store still has a blob. Ask before a push relies on one, outside any change.

        A failover or a restore can bring back the row of a blob whose object was collected.
        """
        return await self.store.size(key) is not None

    async def _replace_if_lost(self, key: str, received: Blob) -> None:
        if await self.is_present(key):
            return
        async with self._db.change() as change:
            if await change.first(select(blobs.c.key).filter_by(key=key)):
                await self._claim(change, received, replacing=key)

    async def _claim(self, change: Change, received: Blob, *, replacing: str | None) -> None:
        if not await change.execute(_CLAIM, {"key": received.key}):
            raise StoreError("the upload was discarded before it finished")
        self._enter(change, received)
        if replacing:
            await change.insert(loose_objects, {"key": replacing})
            change.touch(REPAIRS_TOPIC)

    def _enter(self, change: Change, received: Blob) -> None:
        row = {**asdict(received), "damaged": False, "kept_at": self._clock()}
        change.defer(self._db.putting(blobs, row))

    async def restart_grace(self, change: Change, digests: Sequence[str] | AnySelect) -> None:
        """For blobs that are losing a reference: somebody may be halfway through fetching them."""
        kept = update(blobs).where(blobs.c.digest.in_(digests))
        await change.execute(kept.values(kept_at=self._clock()))

    async def _concatenated(self, chunks: Iterable[Blob]) -> AsyncGenerator[bytes, None]:
        for chunk in chunks:
            async with aclosing(read_blocks(self.store, chunk.key, chunk.size)) as blocks:
                async for block in blocks:
                    yield block


async def hashed(blocks: AsyncIterable[bytes], digester: Digester) -> AsyncIterator[bytes]:
    """Each block but a small one is hashed in a thread while the store writes it."""
    loop = asyncio.get_running_loop()
    async for block in blocks:
        if len(block) <= _HASHED_AT_ONCE:
            digester.update(block)
            yield block
        else:
            hashing = loop.run_in_executor(None, digester.update, block)
            yield block
            await hashing
