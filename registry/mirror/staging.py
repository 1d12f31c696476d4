"""Keeping the verified parts of a release out of sight until all of them are here."""

from collections.abc import AsyncIterator
from dataclasses import asdict
from typing import NamedTuple

from sqlalchemy import delete, select

from gateway.outbound.failures import CallFailed, CallInterrupted
from gateway.outbound.replies import Reply
from gateway.runtime.context import Context
from gateway.storage.blobs import Blob
from gateway.storage.database import batched
from gateway.storage.digests import algorithm_of
from registry.mirror.calling import require_success, web_page_failure
from registry.mirror.tables import upstream_fetches
from registry.mirror.upstreams import Progress


class Part(NamedTuple):
    """A layer or a file, as the upstream describes it."""

    name: str
    """Changes if its bytes do."""
    size: int
    digest: str | None
    may_be_web_page: bool = True


class Staging:
    """Parts are loose objects. They outlive a sync that is killed, and the next one uses them."""

    def __init__(self, context: Context, upstream_id: str, progress: Progress) -> None:
        self._context = context
        self._blobs = context.instance.blobs
        self._ours = {"upstream_id": upstream_id}
        self._progress = progress
        self._in_use: dict[str, Blob] = {}

    async def find(self, part: Part) -> Blob | None:
        """The part, if an earlier sync has fetched it. One that is too large is refused here."""
        limit = self._context.instance.settings.max_blob_bytes
        if part.size > limit:
            raise CallFailed(f"a part of {part.size} bytes is over the limit of {limit}")
        query = select(upstream_fetches).filter_by(**self._ours, name=part.name)
        row = await self._context.db.first(query)
        if row is None or not await self._blobs.keep_loose(row.key):
            return None
        blob = self._in_use[part.name] = Blob(row.digest, row.sha256, row.size, row.key)
        return blob

    async def receive(self, part: Part, reply: Reply) -> Blob:
        """Store an answer's body, if it is the part that was asked for."""
        require_success(reply)
        if reply.is_web_page and not part.may_be_web_page:
            raise web_page_failure(reply, "a file")
        try:
            blob = await self._verified(part, reply)
        except CallFailed:
            if reply.is_web_page:
                raise web_page_failure(reply, "a file") from None
            raise
        self._in_use[part.name] = blob
        async with self._context.db.transaction() as tx:
            await tx.put(upstream_fetches, {**self._ours, "name": part.name, **asdict(blob)})
        return blob

    async def release(self) -> None:
        """Let go of the present release's parts. Those that have not become blobs are removed."""
        in_use, self._in_use = self._in_use, {}
        await self._remove({name: blob.key for name, blob in in_use.items()})

    async def clear(self) -> None:
        """Remove what earlier syncs fetched for releases that are no longer wanted."""
        rows = await self._context.db.rows(select(upstream_fetches).filter_by(**self._ours))
        await self._remove({row.name: row.key for row in rows})

    async def _remove(self, keys: dict[str, str]) -> None:
        await self._blobs.discard(keys.values())
        for names in batched(list(keys)):
            rows = delete(upstream_fetches).filter_by(**self._ours)
            async with self._context.db.transaction() as tx:
                await tx.execute(rows.where(upstream_fetches.c.name.in_(names)))

    async def _verified(self, part: Part, reply: Reply) -> Blob:
        async with self._blobs.scratch() as spent:
            blocks = self._counted(reply.blocks(part.size))
            blob = await self._blobs.receive(blocks, algorithm_of(part.digest or "sha256:"))
            spent.append(blob)
            if blob.size < part.size:
                raise CallInterrupted(
                    f"the transfer from {reply.source} was cut short, at {blob.size} of "
                    f"{part.size} bytes"
                )
            if part.digest not in (None, blob.digest):
                raise wrong_bytes(reply, blob.digest)
            spent.clear()
        return blob

    async def _counted(self, blocks: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
        async for block in blocks:
            self._progress.fetched_bytes += len(block)
            yield block


def wrong_bytes(reply: Reply, digest: str) -> CallFailed:
    return CallFailed(f"{reply.source} sent the wrong bytes: their digest is {digest}")
