"""Holding a product to the releases that the caller may have."""

import asyncio

from sqlalchemy import Table, select

from gateway.access.context import Context
from gateway.access.guarding.call import Call
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import AnySelect, Reader
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault
from registry.names import attached_to
from registry.reach import Contents, Reach
from registry.repositories import Repository
from registry.tables import (
    manifest_parts,
    manifests,
    manifests_topic,
    releases,
    releases_topic,
    repositories,
    tag_history,
    tags,
)


async def load_contents(db: Reader, product_id: str) -> Contents:
    def rows_of(table: Table, *names: str) -> AnySelect:
        query = select(repositories.c.name.label("repository"), *(table.c[name] for name in names))
        joined = query.select_from(repositories).join(
            table, table.c.repository_id == repositories.c.id
        )
        return joined.where(repositories.c.product_id == product_id)

    current = await db.rows(rows_of(tags, "name", "manifest"))
    return Contents(
        manifests=await db.rows(rows_of(manifests, "digest", "subject", "created_at", "kept_at")),
        parts=await db.rows(rows_of(manifest_parts, "manifest", "digest")),
        history=await db.rows(
            rows_of(tag_history, "name", "manifest").order_by(tag_history.c.id.desc())
        ),
        tags={(row.repository, row.name): row.manifest for row in current},
        releases=await db.rows(select(releases).filter_by(product_id=product_id)),
    )


async def _load(db: Reader, product_id: str) -> Loaded[Reach]:
    # From one moment: a manifest read without its tags would pass for one that has no version.
    async with db.snapshot() as moment:
        contents = await load_contents(moment, product_id)
    reach = await asyncio.to_thread(Reach, contents)
    watched = [manifests_topic(product_id), releases_topic(product_id)]
    return Loaded(reach, watched, weight=10 + len(reach.releases))


_REACH = Fact(_load, capacity=200_000)


async def reach_of(context: Context, repository: Repository) -> Reach:
    return await context.instance.cache.get(_REACH, repository.product_id)


async def narrowed_reference(call: Call, repository: Repository, reference: str) -> str:
    """The digest that a tag means for this caller. Without limits, the reference as it is."""
    coverage = call.coverage
    if coverage is None:
        return reference
    reach = await reach_of(call, repository)
    if is_digest(reference):
        digest = reference if reach.allows(coverage, reference) else None
    else:
        digest = reach.resolve(coverage, (repository.name, reference))
    if digest is None:
        is_probe = attached_to(reference) is not None
        raise call.miss(
            ApiError(Fault.MANIFEST_UNKNOWN),
            reference,
            exists=reach.has(repository.name, reference),
            routine=is_probe,
        )
    return digest


async def require_blob(call: Call, repository: Repository, digest: str) -> None:
    if call.coverage is not None:
        reach = await reach_of(call, repository)
        if not reach.allows(call.coverage, digest):
            raise call.miss(
                ApiError(Fault.BLOB_UNKNOWN), digest, exists=reach.has(repository.name, digest)
            )
