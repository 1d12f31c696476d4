"""What staff have said of a release, applied to its content. Images and files share this."""

from collections.abc import Iterable
from datetime import datetime

from sqlalchemy import select

from gateway.access.windows import Channel, Release, channel_of, parse_version
from gateway.storage.database import AnyRow, Reader
from registry.tables import manifest_parts, repositories, tags


def release_of(name: str, entered: datetime, row: AnyRow | None) -> Release:
    """`entered` is when this content first came into the product, and `row` is from `releases`."""
    version = parse_version(name)
    core = version.core if version else None
    if row is None:
        return Release(name, core, channel_of(name), entered)
    # A date that staff set is for what was there, and not for whatever is pushed there later.
    is_dated = row.dated_at is not None and entered <= row.dated_at
    published_at = row.published_at if is_dated else entered
    return Release(name, core, Channel(row.channel), published_at, row.yanked_at is not None)


def spelling(name: str) -> str:
    """The same for `v1.2.0+a` and `1.2.0_a`. A tag cannot hold a '+', so helm writes '_'."""
    return name.lstrip("vV").replace("_", "+") if parse_version(name) else name


def spellings(name: str) -> set[str]:
    plain = spelling(name)
    forms = {plain, plain.replace("+", "_")} if parse_version(name) else set()
    return {name, *forms, *(f"v{form}" for form in forms)}


def is_alias(name: str, others: Iterable[str]) -> bool:
    """`2.1` beside `2.1.5` is a moving tag, and says nothing of its own."""
    version = parse_version(name)
    if version is None or len(version.core) > 2:
        return False
    longer = (each.core for each in map(parse_version, others) if each and len(each.core) > 2)
    return any(core[:2] == version.core for core in longer)


async def same_bytes(db: Reader, product_id: str, version: str) -> set[str]:
    """The versions that go with this one in a yank: its spellings, other version tags on its
    images, and the tags of their platforms that share its number, such as `2.0.0-amd64`."""
    theirs = tags.c.repository_id.in_(select(repositories.c.id).filter_by(product_id=product_id))
    images = select(tags.c.manifest).where(theirs, tags.c.name.in_(spellings(version)))
    platforms = select(manifest_parts.c.digest).where(manifest_parts.c.manifest.in_(images))
    beside = await db.scalars(select(tags.c.name).where(theirs, tags.c.manifest.in_(images)))
    within = await db.scalars(select(tags.c.name).where(theirs, tags.c.manifest.in_(platforms)))
    cores = {each.core for each in map(parse_version, beside) if each}
    names = [name for name in beside if parse_version(name) and not is_alias(name, beside)]
    names += [name for name in within if (each := parse_version(name)) and each.core in cores]
    return {spelt for name in (version, *names) for spelt in spellings(name)}
