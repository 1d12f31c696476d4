"""Which images a flawed blob or manifest spoils."""

from collections import defaultdict

from sqlalchemy import select

from gateway.storage.database import Reader
from gateway.storage.digests import algorithm_of, digest_of
from registry.content.tables import manifest_parts, manifests, repositories, tags
from registry.upkeep.reachability import reachable

# Few, since a manifest may be 4 MiB.
_AT_ONCE = 20


async def damaged_manifests(db: Reader) -> set[str]:
    found = set()
    for repository_id in await db.scalars(select(repositories.c.id)):
        held = select(manifests.c.digest, manifests.c.content).filter_by(
            repository_id=repository_id
        )
        query, last = held.order_by(manifests.c.digest).limit(_AT_ONCE), ""
        while rows := await db.rows(query.where(manifests.c.digest > last)):
            found |= {d for d, content in rows if digest_of(content, algorithm_of(d)) != d}
            last = rows[-1].digest
    return found


async def images_with(db: Reader, digests: set[str]) -> dict[str, list[str]]:
    """For each digest, the images that need it: by tag, or by digest where none is tagged."""
    affected: defaultdict[str, list[str]] = defaultdict(list)
    for repository in await db.rows(select(repositories).order_by(repositories.c.name)):
        here = {"repository_id": repository.id}
        named_by: defaultdict[str, list[str]] = defaultdict(list)
        for part in await db.rows(select(manifest_parts).filter_by(**here)):
            named_by[part.digest].append(part.manifest)
        tagged = await db.rows(select(tags).filter_by(**here).order_by(tags.c.name))
        for digest in digests:
            spoilt = reachable([digest], named_by)
            names = [f"{repository.name}:{tag.name}" for tag in tagged if tag.manifest in spoilt]
            affected[digest] += names or [
                f"{repository.name}@{d}" for d in sorted(spoilt - {digest})
            ]
    return affected
