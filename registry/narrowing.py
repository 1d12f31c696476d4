"""Holding a repository to the releases that the caller may have."""

import asyncio

from sqlalchemy import select

from gateway.access.context import Context
from gateway.access.guarding.call import Call
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault
from registry.names import attached_to
from registry.reach import Contents, Reach
from registry.repositories import Repository
from registry.tables import manifest_parts, manifests, releases, releases_topic, tag_history, tags


async def load_contents(db: Reader, repository: Repository) -> Contents:
    here = {"repository_id": repository.id}
    columns = manifests.c
    history = await db.rows(select(tag_history).filter_by(**here).order_by(tag_history.c.id.desc()))
    current = await db.rows(select(tags.c.name, tags.c.manifest).filter_by(**here))
    held = await db.rows(
        select(columns.digest, columns.subject, columns.created_at, columns.kept_at).filter_by(
            **here
        )
    )
    return Contents(
        manifests=held,
        parts=await db.rows(
            select(manifest_parts.c.manifest, manifest_parts.c.digest).filter_by(**here)
        ),
        history=history,
        tags={row.name: row.manifest for row in current},
        releases=await db.rows(select(releases).filter_by(product_id=repository.product_id)),
    )


async def _load(db: Reader, repository: Repository) -> Loaded[Reach]:
    # From one moment: a manifest read without its tags would pass for one that has no version.
    async with db.snapshot() as moment:
        contents = await load_contents(moment, repository)
    watched = [repository.manifests_topic, releases_topic(repository.product_id)]
    reach = await asyncio.to_thread(Reach, contents)
    return Loaded(reach, watched, weight=10 + len(reach.releases))


_REACH = Fact(_load, capacity=200_000)


async def reach_of(context: Context, repository: Repository) -> Reach:
    return await context.instance.cache.get(_REACH, repository)


async def narrowed_reference(call: Call, repository: Repository, reference: str) -> str:
    """The digest that a tag means for this caller. Without limits, the reference as it is."""
    coverage = call.coverage
    if coverage is None:
        return reference
    reach = await reach_of(call, repository)
    if is_digest(reference):
        digest = reference if reach.allows(coverage, reference) else None
    else:
        digest = reach.resolve(coverage, reference)
    if digest is None:
        is_probe = attached_to(reference) is not None
        raise call.miss(
            ApiError(Fault.MANIFEST_UNKNOWN),
            reference,
            exists=reach.has(reference),
            routine=is_probe,
        )
    return digest


async def require_blob(call: Call, repository: Repository, digest: str) -> None:
    if call.coverage is not None:
        reach = await reach_of(call, repository)
        if not reach.allows(call.coverage, digest):
            raise call.miss(ApiError(Fault.BLOB_UNKNOWN), digest, exists=reach.has(digest))
