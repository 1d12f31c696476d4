"""Garbage collection, safe while pushes go on.

Each step finds its candidates without a lock, then removes them in small changes that check the
condition again. A manifest is accepted in a change too, so it either finds its blobs or is refused.
"""

from collections import Counter
from dataclasses import asdict, dataclass
from datetime import datetime

import structlog
from sqlalchemy import ColumnElement, delete, exists, select

from gateway.runtime.context import Context
from gateway.runtime.events import BlobEvent, SummaryEvent
from gateway.storage.database import batched
from gateway.storage.pacing import Pace
from gateway.storage.sweeping import remove_blobs, sweep_loose, unused_blobs
from gateway.storage.versioning import gc_notice
from registry.content import uploads
from registry.content.repositories import Repository
from registry.content.tables import manifest_parts, repositories, repository_blobs
from registry.upkeep.retention import expire_manifests

log = structlog.get_logger()


@dataclass(frozen=True)
class Collected:
    uploads: int
    manifests: int
    blobs: int
    blob_bytes: int
    leftovers: int
    """Objects that never became blobs: chunks, and what a process that died was writing."""


async def collect_garbage(context: Context, *, dry_run: bool = False) -> Collected:
    db, store, now = context.db, context.instance.blobs, context.now()
    if not dry_run:
        await store.pairing.take_turn()
    abandoned = await uploads.forget_abandoned(context, dry_run=dry_run)
    expired = await expire_manifests(context, dry_run=dry_run)
    cutoff = context.now() - context.instance.settings.gc_grace
    leaving = await _unlink_unused(context, cutoff, dry_run=dry_run)
    unused = await unused_blobs(db, cutoff, leaving if dry_run else Counter())
    if not dry_run:
        unused = await remove_blobs(db, store, [blob.digest for blob in unused], cutoff)
    leftovers = await sweep_loose(db, store, now, dry_run=dry_run)
    size = sum(blob.size for blob in unused)
    collected = Collected(abandoned, expired, len(unused), size, leftovers)
    counts = asdict(collected)
    if not dry_run and any(counts.values()):
        async with context.change() as change:
            await context.record(change, SummaryEvent("garbage.collected", [counts]), after=counts)
    return collected


async def collect_on_schedule(context: Context) -> None:
    collected = await collect_garbage(context)
    if collected.blobs and (notice := await gc_notice(context.instance.blobs.store)):
        log.warning("gc.nothing_freed", cause=notice)


def is_unused(cutoff: datetime) -> ColumnElement[bool]:
    """Of a repository's blob: none of its manifests names it, and its grace period is over."""
    link, part = repository_blobs.c, manifest_parts.c
    named = exists().where(part.repository_id == link.repository_id, part.digest == link.digest)
    return (link.linked_at <= cutoff) & ~named.correlate(repository_blobs)


async def _unlink_unused(context: Context, cutoff: datetime, *, dry_run: bool) -> Counter[str]:
    """Take out of each repository the blobs that none of its manifests names."""
    query = select(repositories.c.product_id, repositories.c.name, repository_blobs.c.digest)
    found: dict[Repository, list[str]] = {}
    for *place, digest in await context.db.rows(
        query.join(repository_blobs).where(is_unused(cutoff))
    ):
        found.setdefault(Repository(*place), []).append(digest)
    pace = Pace()
    for repository, digests in () if dry_run else found.items():
        unused = (
            delete(repository_blobs).filter_by(repository_id=repository.id).where(is_unused(cutoff))
        )
        for batch in batched(digests):
            await pace.give_way()
            async with context.change() as change:
                removal = unused.where(repository_blobs.c.digest.in_(batch))
                gone = await change.scalars(removal.returning(repository_blobs.c.digest))
                change.touch(repository.blobs_topic)
                await context.announce(change, BlobEvent("blob.expired", repository.changed(gone)))
    return Counter(digest for digests in found.values() for digest in digests)
