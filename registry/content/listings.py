"""Lists of repositories, tags and referrers, each in order and from a given point on."""

from typing import Any

from sqlalchemy import select

from gateway.catalog.index import places
from gateway.catalog.index.lookups import allowed_tags, find_digest, find_first
from gateway.guard.call import Call
from gateway.runtime.context import Context
from gateway.storage.digests import is_digest
from gateway.storage.index_reads import has_row
from gateway.web.errors import ApiError, Fault
from registry.content.repositories import Repository
from registry.content.tables import manifests, repositories, repository_blobs, tags
from registry.content.windows import refusal


async def repository_names(
    context: Context, after: str, limit: int, *, only: str | None = None
) -> list[str]:
    """The repositories with a manifest that the caller may pull, of `only` one product or all."""
    allowed = {id_: each for id_, each in context.coverages().items() if only in (None, id_)}
    query = select(repositories.c.product_id, repositories.c.name).where(
        repositories.c.product_id.in_(allowed),
        repositories.c.name > after,
        has_row(manifests.c.digest, manifests.c.repository_id == repositories.c.id),
    )
    query = query.order_by(repositories.c.name).limit(None if any(allowed.values()) else limit)
    names: list[str] = []
    for product_id, name in await context.db.rows(query):
        coverage, place = allowed[product_id], places.repository(product_id, name)
        if len(names) < limit and (
            coverage is None or (await find_first(context, product_id, place, coverage)).found
        ):
            names.append(name)
    return names


async def tag_names(call: Call, repository: Repository, after: str, limit: int) -> list[str]:
    # A product's own repository exists with the product; any other, from its first push.
    is_nested = repository.name != repository.slug
    if coverage := call.coverage:
        product_id, name = repository
        if is_nested:
            answer = await find_first(
                call, product_id, places.repository(product_id, name), coverage
            )
            if answer.found is None:
                raise refusal(call, answer, name, Fault.NOT_FOUND)
        return list(await allowed_tags(call, product_id, name, coverage, after, limit))
    query = select(tags.c.name).where(tags.c.repository_id == repository.id, tags.c.name > after)
    names = await call.db.scalars(query.order_by(tags.c.name).limit(limit))
    if not names and is_nested and await call.db.scalar(select(repository.id)) is None:
        raise ApiError(Fault.NOT_FOUND)
    return names


async def is_stored(context: Context, repository: Repository, name: str | None) -> bool:
    """Whether the repository has this tag, manifest or blob. With no name, whether it exists."""
    if name is None:
        is_products_own = repository.name == repository.slug
        return is_products_own or await context.db.scalar(select(repository.id)) is not None
    columns = [manifests.c.digest, repository_blobs.c.digest] if is_digest(name) else [tags.c.name]
    for column in columns:
        found = select(column).where(column.table.c.repository_id == repository.id, column == name)
        if await context.db.first(found):
            return True
    return False


async def referrers(
    call: Call, repository: Repository, subject: str, kind: str | None, after: str, limit: int
) -> list[dict[str, Any]]:
    """Descriptors of the manifests whose subject is that digest. They follow their subject."""
    if call.coverage:
        answer = await find_digest(call, repository.product_id, subject, call.coverage)
        if answer.found is None:
            # Audited as a miss, and answered as an unknown subject is.
            await call.record_denial(refusal(call, answer, subject, Fault.NOT_FOUND, routine=True))
            return []
    columns = manifests.c
    query = select(
        columns.media_type.label("mediaType"),
        columns.digest,
        columns.size,
        columns.artifact_type.label("artifactType"),
        columns.annotations,
    ).where(
        columns.repository_id == repository.id, columns.subject == subject, columns.digest > after
    )
    if kind is not None:
        query = query.where(columns.artifact_type == kind)
    rows = await call.db.rows(query.order_by(columns.digest).limit(limit))
    return [{name: value for name, value in row._asdict().items() if value} for row in rows]
