"""Holding a product to the releases that the caller may have."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import BindParameter, Table, bindparam, select

from gateway.access.context import Context
from gateway.access.decision import ON_SALE
from gateway.access.guarding.call import Call
from gateway.storage.cache import BulkFact, Loaded
from gateway.storage.database import AnyRow, AnySelect, Reader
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


async def _load(db: Reader, product_ids: Sequence[str]) -> list[Loaded[Reach]]:
    # From one moment: a manifest read without its tags would pass for one that has no version.
    async with db.snapshot() as moment:
        contents = await load_contents(moment, product_ids)
    reaches = await asyncio.to_thread(lambda: [Reach(each) for each in contents])
    return [
        Loaded(reach, [manifests_topic(each), releases_topic(each)], 10 + len(reach.releases))
        for each, reach in zip(product_ids, reaches, strict=True)
    ]


_REACH = BulkFact(_load, capacity=200_000)


async def reach_of(context: Context, product_id: str) -> Reach:
    return await context.instance.cache.get(_REACH, product_id)


async def narrowed_reference(call: Call, repository: Repository, reference: str) -> str:
    """The digest that a tag means for this caller. Without limits, the reference as it is."""
    coverage = call.coverage
    if coverage is None:
        return reference
    reach = await reach_of(call, repository.product_id)
    digest, newest = reach.meant(coverage, repository.name, reference)
    if digest is None:
        is_probe = attached_to(reference) is not None
        raise call.miss(
            ApiError(Fault.MANIFEST_UNKNOWN),
            reference,
            exists=reach.has(repository.name, reference),
            on_sale=newest is not None,
            routine=is_probe,
        )
    if digest != newest:
        call.note_held_back()
    return digest


async def require_blob(call: Call, repository: Repository, digest: str) -> None:
    if call.coverage is not None:
        reach = await reach_of(call, repository.product_id)
        if not reach.allows(call.coverage, digest):
            raise call.miss(
                ApiError(Fault.BLOB_UNKNOWN),
                digest,
                exists=reach.has(repository.name, digest),
                on_sale=reach.allows(ON_SALE, digest),
            )
