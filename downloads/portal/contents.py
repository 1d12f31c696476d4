"""What a product's page shows: only what the registry and downloads would give this caller."""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import select

from downloads.finding import allowed_files, coverage_of
from gateway.catalog.index import places
from gateway.catalog.index.lookups import find_tag
from gateway.catalog.index.searches import listing
from gateway.catalog.names import LATEST
from gateway.catalog.tables import releases
from gateway.guard.call import Call
from gateway.storage.blobs import Blob
from gateway.storage.database import AnyRow
from gateway.web.paging import MAX_PAGE, PageQuery
from registry.content.listings import repository_names, tag_names
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifests

_MOST_REPOSITORIES = 50
_TAGS_SHOWN = 13


class Images(NamedTuple):
    repository: str
    tags: list[str]
    """The one to recommend first."""
    has_more: bool
    kind: str | None


class ShownRelease(NamedTuple):
    row: AnyRow
    files: Mapping[str, Blob]


async def images_of(call: Call) -> list[Images]:
    found = []
    for name in await repository_names(call, "", _MOST_REPOSITORIES, only=call.product.id):
        repository = Repository(call.product.id, name)
        if tags := await _best_tags(call, repository):
            kind = await _kind(call, repository, tags[0])
            found.append(Images(name, tags[:_TAGS_SHOWN], len(tags) > _TAGS_SHOWN, kind))
    return found


async def _best_tags(call: Call, repository: Repository) -> list[str]:
    """Versions in the order that `latest` prefers, then other tags. No signatures."""
    place = places.version_tags(*repository)
    best = await listing(call.db, [place], coverage_of(call), _TAGS_SHOWN + 1)
    tags = [each.name for each in best]
    if len(tags) <= _TAGS_SHOWN:
        others = await tag_names(call, repository, "", MAX_PAGE)
        others = [name for name in others if name not in tags and attached_to(name) is None]
        tags += sorted(others, key=lambda name: name != LATEST)
    return tags


async def releases_of(call: Call, page: PageQuery) -> tuple[list[ShownRelease], str | None]:
    """Newest first: those with a file or a tag that the caller may have."""
    [after], place = page.after() or [""], places.releases(call.product.id)
    found = await listing(call.db, [place], coverage_of(call), page.limit + 1, after)
    shown, cursor = page.cut(found, lambda each: [each.item])
    query = select(releases).filter_by(product_id=call.product.id)
    rows = await call.db.rows(query.where(releases.c.version.in_([each.version for each in shown])))
    return [
        ShownRelease(row, await allowed_files(call, row.version))
        for row in sorted(rows, key=lambda row: row.id, reverse=True)
    ], cursor


async def _kind(call: Call, repository: Repository, tag: str) -> str | None:
    found = (await find_tag(call, *repository, tag, coverage_of(call))).found
    query = select(manifests.c.artifact_type).filter_by(repository_id=repository.id)
    kind: str | None = await call.db.scalar(query.filter_by(digest=found and found.digest))
    return kind
