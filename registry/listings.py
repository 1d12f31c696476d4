"""Lists of repositories, tags and referrers, each in order and from a given point on."""

from typing import Any

from sqlalchemy import exists, select

from gateway.access.context import Context
from gateway.web.errors import ApiError, Fault
from registry.repositories import Repository
from registry.tables import manifests, repositories, tags


async def repository_names(context: Context, after: str, limit: int) -> list[str]:
    """Those that the caller may pull from and that hold a manifest."""
    allowed = [product.id for product in context.allowed_products()]
    query = select(repositories.c.name).where(
        repositories.c.product_id.in_(allowed),
        repositories.c.name > after,
        exists().where(manifests.c.repository_id == repositories.c.id),
    )
    return await context.db.scalars(query.order_by(repositories.c.name).limit(limit))


async def tag_names(context: Context, repository: Repository, after: str, limit: int) -> list[str]:
    query = select(tags.c.name).where(tags.c.repository_id == repository.id, tags.c.name > after)
    names = await context.db.scalars(query.order_by(tags.c.name).limit(limit))
    # A product's own repository exists with the product; any other, from its first push.
    is_nested = repository.name != repository.slug
    if not names and is_nested and await context.db.scalar(select(repository.id)) is None:
        raise ApiError(Fault.NOT_FOUND)
    return names


async def referrers(
    context: Context, repository: Repository, subject: str, kind: str | None, after: str, limit: int
) -> list[dict[str, Any]]:
    """Descriptors of the manifests whose subject is that digest."""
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
    rows = await context.db.rows(query.order_by(columns.digest).limit(limit))
    return [{name: value for name, value in row._asdict().items() if value} for row in rows]
