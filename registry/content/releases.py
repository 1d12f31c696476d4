"""Finding the versions that share an image, and so are yanked together."""

from sqlalchemy import select

from gateway.catalog.versions import is_moving_tag, parse_version, spellings
from gateway.storage.database import Reader
from registry.content.tables import manifest_parts, repositories, tags


async def same_bytes(db: Reader, product_id: str, version: str) -> set[str]:
    """The versions that go with this one in a yank.

    They are its spellings, the other version tags on its images, and the tags of their platforms
    that share its number, such as `2.0.0-amd64`.
    """
    theirs = tags.c.repository_id.in_(select(repositories.c.id).filter_by(product_id=product_id))
    images = select(tags.c.manifest).where(theirs, tags.c.name.in_(spellings(version)))
    platforms = select(manifest_parts.c.digest).where(manifest_parts.c.manifest.in_(images))
    beside = await db.scalars(select(tags.c.name).where(theirs, tags.c.manifest.in_(images)))
    within = await db.scalars(select(tags.c.name).where(theirs, tags.c.manifest.in_(platforms)))
    cores = {each.core for each in map(parse_version, beside) if each}
    names = [name for name in beside if parse_version(name) and not is_moving_tag(name, beside)]
    names += [name for name in within if (each := parse_version(name)) and each.core in cores]
    return {spelt for name in (version, *names) for spelt in spellings(name)}
