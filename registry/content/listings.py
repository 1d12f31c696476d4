"""Lists of repositories, tags and referrers, each in order and from a given point on."""

from bisect import bisect_right
from itertools import islice
from typing import Any

from sqlalchemy import exists, select

from gateway.access.decision import ON_SALE
from gateway.guard.call import Call
from gateway.runtime.context import Context
from gateway.web.errors import ApiError, Fault
from registry.content.repositories import Repository
from registry.content.tables import manifests, repositories, tags
from registry.content.windows import release_index_of


async def repository_names(
    context: Context, after: str, limit: int, *, only: str | None = None
) -> list[str]:
    """The repositories with a manifest that the caller may pull, of `only` one product or all."""
    allowed = {id_: each for id_, each in context.coverages().items() if only in (None, id_)}
    query = select(repositories.c.product_id, repositories.c.name).where(
        repositories.c.product_id.in_(allowed),
        repositories.c.name > after,
        exists().where(manifests.c.repository_id == repositories.c.id),
    )
    query = query.order_by(repositories.c.name).limit(None if any(allowed.values()) else limit)
    names: list[str] = []
    for repository in (Repository(*row) for row in await context.db.rows(query)):
        coverage = allowed[repository.product_id]
        if len(names) < limit and (
            coverage is None
            or (await release_index_of(context, repository.product_id)).has_any(
                coverage, repository.name
            )
        ):
            names.append(repository.name)
    return names


async def tag_names(call: Call, repository: Repository, after: str, limit: int) -> list[str]:
    # A product's own repository exists with the product; any other, from its first push.
    is_nested = repository.name != repository.slug
    if coverage := call.coverage:
        index = await release_index_of(call, repository.product_id)
        if is_nested and not index.has_any(coverage, repository.name):
            raise call.miss(
                ApiError(Fault.NOT_FOUND),
                repository.name,
                exists=repository.name in index.held,
                on_sale=index.has_any(ON_SALE, repository.name),
            )
        held = index.tags.get(repository.name, [])
        later = held[bisect_right(held, after) :]
        return list(
            islice(
                (name for name in later if index.resolve(coverage, (repository.name, name))), limit
            )
        )
    query = select(tags.c.name).where(tags.c.repository_id == repository.id, tags.c.name > after)
    names = await call.db.scalars(query.order_by(tags.c.name).limit(limit))
    if not names and is_nested and await call.db.scalar(select(repository.id)) is None:
        raise ApiError(Fault.NOT_FOUND)
    return names


async def referrers(
    call: Call, repository: Repository, subject: str, kind: str | None, after: str, limit: int
) -> list[dict[str, Any]]:
    """Descriptors of the manifests whose subject is that digest. They follow their subject."""
    if call.coverage:
        index = await release_index_of(call, repository.product_id)
        if not index.allows(call.coverage, subject):
            # Audited as a miss, and answered as an unknown subject is.
            await call.record_denial(
                call.miss(
                    ApiError(Fault.NOT_FOUND),
                    subject,
                    exists=index.has(repository.name, subject),
                    on_sale=index.allows(ON_SALE, subject),
                    routine=True,
                )
            )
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
