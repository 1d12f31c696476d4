"""Applying a caller's windows to a repository's tags, manifests and blobs."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import BindParameter, Table, bindparam, select

from gateway.access.decision import ON_SALE
from gateway.catalog.tables import releases, releases_topic
from gateway.guard.call import Call
from gateway.runtime.context import Context
from gateway.storage.cache import BulkFact, Loaded
from gateway.storage.database import AnyRow, AnySelect, Reader
from gateway.web.errors import ApiError, Fault
from registry.content.names import attached_to
from registry.content.release_index import Contents, ReleaseIndex
from registry.content.repositories import Repository
from registry.content.tables import (
    manifest_parts,
    manifests,
    manifests_topic,
    repositories,
    tag_history,
    tags,
)

_PRODUCTS: BindParameter[list[str]] = bindparam("products", expanding=True)


def _rows_of(table: Table, *names: str) -> AnySelect:
    home = (repositories.c.product_id, repositories.c.name.label("repository"))
    query = select(*home, *(table.c[name] for name in names)).select_from(repositories)
    joined = query.join(table, table.c.repository_id == repositories.c.id)
    return joined.where(repositories.c.product_id.in_(_PRODUCTS))


_CONTENTS = (
    _rows_of(manifests, "digest", "subject", "created_at", "kept_at"),
    _rows_of(manifest_parts, "manifest", "digest"),
    _rows_of(tag_history, "name", "manifest").order_by(tag_history.c.id.desc()),
    _rows_of(tags, "name", "manifest"),
    select(releases).where(releases.c.product_id.in_(_PRODUCTS)),
)


async def load_contents(db: Reader, product_ids: Sequence[str]) -> list[Contents]:
    async def by_product(query: AnySelect) -> defaultdict[str, list[AnyRow]]:
        found = defaultdict(list)
        for row in await db.rows(query, {"products": product_ids}):
            found[row.product_id].append(row)
        return found

    held, parts, history, current, named = [await by_product(query) for query in _CONTENTS]
    return [
        Contents(
            manifests=held[each],
            parts=parts[each],
            history=history[each],
            tags={(row.repository, row.name): row.manifest for row in current[each]},
            releases=named[each],
        )
        for each in product_ids
    ]


async def _load(db: Reader, product_ids: Sequence[str]) -> list[Loaded[ReleaseIndex]]:
    # From one moment: a manifest read without its tags would pass for one that has no version.
    async with db.snapshot() as moment:
        contents = await load_contents(moment, product_ids)
    indexes = await asyncio.to_thread(lambda: [ReleaseIndex(each) for each in contents])
    return [
        Loaded(index, [manifests_topic(each), releases_topic(each)], 10 + len(index.releases))
        for each, index in zip(product_ids, indexes, strict=True)
    ]


_INDEXES = BulkFact(_load, capacity=200_000)


async def release_index_of(context: Context, product_id: str) -> ReleaseIndex:
    return await context.instance.cache.get(_INDEXES, product_id)


async def resolve_for_caller(call: Call, repository: Repository, reference: str) -> str:
    """The digest that a tag means for this caller. With no window, the reference as it is."""
    coverage = call.coverage
    if coverage is None:
        return reference
    index = await release_index_of(call, repository.product_id)
    digest, newest = index.resolve_reference(coverage, repository.name, reference)
    if digest is None:
        is_probe = attached_to(reference) is not None
        raise call.miss(
            ApiError(Fault.MANIFEST_UNKNOWN),
            reference,
            exists=index.has(repository.name, reference),
            on_sale=newest is not None,
            routine=is_probe,
        )
    if digest != newest:
        call.note_held_back()
    return digest


async def require_blob(call: Call, repository: Repository, digest: str) -> None:
    """Refuse a blob that is in no release that the caller may have."""
    if call.coverage is not None:
        index = await release_index_of(call, repository.product_id)
        if not index.allows(call.coverage, digest):
            raise call.miss(
                ApiError(Fault.BLOB_UNKNOWN),
                digest,
                exists=index.has(repository.name, digest),
                on_sale=index.allows(ON_SALE, digest),
            )
