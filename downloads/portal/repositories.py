"""A product's repositories and their tags: only what the registry would give this caller."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import select

from downloads.finding import coverage_of
from gateway.catalog.index import places
from gateway.catalog.index.lookups import find_tag
from gateway.catalog.index.recording import IDS, PRODUCT, rows_for
from gateway.catalog.index.searches import Found, listing
from gateway.catalog.names import LATEST
from gateway.guard.call import Call
from gateway.web.paging import MAX_PAGE
from registry.content.listings import repository_names, tag_names
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifests, repositories

_MOST_REPOSITORIES = 50
_TAGS_SHOWN = 12
_KINDS = select(manifests.c.digest, manifests.c.artifact_type).where(
    manifests.c.repository_id.in_(
        select(repositories.c.id).where(repositories.c.product_id == PRODUCT)
    ),
    manifests.c.digest.in_(IDS),
)


class Tags(NamedTuple):
    repository: str
    versions: list[Found]
    """Its first version tags, in the order that `latest` prefers."""
    others: list[str]
    """Its first tags that are in no release, such as `latest` and `edge`. No signatures."""


class Image(NamedTuple):
    """An image, a chart or another artifact, under one tag."""

    repository: str
    tag: str
    kind: str | None
    """Its artifact type."""


async def tags_of(call: Call) -> list[Tags]:
    found = []
    for name in await repository_names(call, "", _MOST_REPOSITORIES, only=call.product.id):
        repository = Repository(call.product.id, name)
        place = places.version_tags(*repository)
        versions = await listing(call.db, [place], coverage_of(call), _TAGS_SHOWN + 1)
        others = await _other_tags(call, repository, versions)
        if versions or others:
            found.append(Tags(name, versions[:_TAGS_SHOWN], others[:_TAGS_SHOWN]))
    return found


async def best_image(call: Call, tags: Tags) -> Image:
    """The tag to recommend of a repository."""
    name = tags.versions[0].name if tags.versions else tags.others[0]
    found = (await find_tag(call, call.product.id, tags.repository, name, coverage_of(call))).found
    digest = found.digest if found else ""
    return Image(tags.repository, name, (await kinds_of(call, [digest])).get(digest))


async def kinds_of(call: Call, digests: Iterable[str]) -> dict[str, str | None]:
    """The artifact type of each of these manifests."""
    rows = await rows_for(call.db, _KINDS, digests, product=call.product.id)
    return {row.digest: row.artifact_type for row in rows}


async def _other_tags(call: Call, repository: Repository, versions: list[Found]) -> list[str]:
    if len(versions) > _TAGS_SHOWN:
        # Listing the tags would read through all of its history.
        has_latest = (await find_tag(call, *repository, LATEST, coverage_of(call))).found
        return [LATEST] if has_latest else []
    released = {each.name for each in versions}
    names = await tag_names(call, repository, "", MAX_PAGE)
    others = [name for name in names if name not in released and attached_to(name) is None]
    return sorted(others, key=lambda name: name != LATEST)
