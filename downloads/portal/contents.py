"""What a product's page shows: only what the registry and downloads would give this caller."""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import select

from downloads.finding import allowed_files, allowed_releases
from gateway.catalog.tables import releases
from gateway.catalog.versions import parse_version
from gateway.guard.call import Call
from gateway.storage.blobs import Blob
from gateway.storage.database import AnyRow
from gateway.web.paging import PageQuery
from registry.content.listings import repository_names, tag_names
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifests, tags
from registry.content.windows import resolve_for_caller

_MOST_REPOSITORIES = 50
_MOST_TAGS = 20_000


class Images(NamedTuple):
    repository: str
    tags: list[str]
    """The one to recommend first."""
    kind: str | None


class ShownRelease(NamedTuple):
    row: AnyRow
    files: Mapping[str, Blob]


async def images_of(call: Call) -> list[Images]:
    found = []
    for name in await repository_names(call, "", _MOST_REPOSITORIES, only=call.product.id):
        repository = Repository(call.product.id, name)
        allowed = await tag_names(call, repository, "", _MOST_TAGS)
        if ranked := ranked_tags(allowed):
            found.append(Images(name, ranked, await _kind(call, repository, ranked[0])))
    return found


def ranked_tags(names: list[str]) -> list[str]:
    """Plain versions from the highest down, then other versions, then names. No signatures."""

    def rank(name: str) -> tuple[int, tuple[int, ...], bool]:
        version = parse_version(name)
        return (
            (0, (), name == "latest")
            if version is None
            else (1 if version.suffix else 2, version.core, False)
        )

    return sorted((name for name in names if attached_to(name) is None), key=rank, reverse=True)


async def releases_of(
    call: Call, images: list[Images], page: PageQuery
) -> tuple[list[ShownRelease], str | None]:
    """Newest first: those with a file or a tag that the caller may have."""
    with_files = {release.name for release in await allowed_releases(call)}
    visible = with_files.union(*(each.tags for each in images))
    theirs = select(releases.c.id, releases.c.version).filter_by(product_id=call.product.id)
    [before] = page.after() or ["~"]
    rows = await call.db.rows(theirs.where(releases.c.id < before).order_by(releases.c.id.desc()))
    ids, cursor = page.cut([row.id for row in rows if row.version in visible], lambda id_: [id_])
    chosen = await call.db.rows(
        select(releases).where(releases.c.id.in_(ids)).order_by(releases.c.id.desc())
    )
    return [
        ShownRelease(
            row, (await allowed_files(call, row.version))[1] if row.version in with_files else {}
        )
        for row in chosen
    ], cursor


async def _kind(call: Call, repository: Repository, tag: str) -> str | None:
    resolved = await resolve_for_caller(call, repository, tag)
    tagged = (
        select(tags.c.manifest).filter_by(repository_id=repository.id, name=tag).scalar_subquery()
    )
    query = select(manifests.c.artifact_type).filter_by(repository_id=repository.id)
    kind: str | None = await call.db.scalar(
        query.filter_by(digest=tagged if resolved == tag else resolved)
    )
    return kind
