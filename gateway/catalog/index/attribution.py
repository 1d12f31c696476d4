"""Which releases a fetched digest counts toward."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import BindParameter, bindparam, exists, select, true

from gateway.access.windows import Release
from gateway.catalog.index import places
from gateway.catalog.index.claims import release_of
from gateway.catalog.index.tables import State, claims, content_links, holdings, paths
from gateway.catalog.tables import releases, releases_topic
from gateway.runtime.context import Context
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader

_MOST = 20
_PLACE: BindParameter[str] = bindparam("place")

_JUDGES = select(paths.c.judge).where(paths.c.place == _PLACE).order_by(paths.c.rank).limit(_MOST)
_IS_LINKED = exists().where(content_links.c.child == _PLACE).label("is_linked")
_CLAIMS = (
    select(claims, _IS_LINKED)
    .where(claims.c.subject.in_(_JUDGES), claims.c.state != State.VOID)
    .order_by(claims.c.published_at.desc())
    .limit(_MOST)
)
_KEY = select(releases.c.key).filter_by(
    product_id=bindparam("product"), version=bindparam("version")
)
_ITS_HOLDINGS = select(holdings.c.id).where(
    holdings.c.product_id == bindparam("product"),
    holdings.c.key == _KEY.scalar_subquery(),
    holdings.c.in_release == true(),
)
_LEADS_THERE = (
    select(paths.c.judge).where(paths.c.judge == claims.c.subject, paths.c.place == _PLACE).exists()
)
_HOLDS = select(claims.c.subject).where(claims.c.source.in_(_ITS_HOLDINGS), _LEADS_THERE).limit(1)
_VERSION_TAG = select(holdings.c.version).where(
    holdings.c.id == bindparam("id"), holdings.c.in_release
)


class Holders(NamedTuple):
    releases: Sequence[Release]
    """A few of those that hold it. Content in none has one with a blank name."""
    is_part: bool
    """Whether it comes with another manifest, as a platform or a signature does."""


async def holders_of(context: Context, product_id: str, digest: str) -> Holders:
    return await context.instance.cache.get(_HOLDERS, (product_id, digest))


async def holds(context: Context, product_id: str, version: str, digest: str) -> bool:
    """Whether a release holds a manifest or a blob."""
    return await context.instance.cache.get(_HELD, (product_id, version, digest))


async def version_of_tag(
    context: Context, product_id: str, repository: str, tag: str, digest: str
) -> str | None:
    """The release that a tag puts a manifest in. None for a moving tag."""
    id_ = places.holding(places.tag(product_id, repository, tag), digest)
    return await context.instance.cache.get(_VERSIONS, id_)


async def _load_holders(db: Reader, key: tuple[str, str]) -> Loaded[Holders]:
    place = places.content(*key)
    rows = await db.rows(_CLAIMS, {"place": place})
    holders = Holders([release_of(row) for row in rows], any(row.is_linked for row in rows))
    return Loaded(holders, {place, *(row.subject for row in rows)}, 1 + len(rows))


async def _load_held(db: Reader, key: tuple[str, str, str]) -> Loaded[bool]:
    product_id, version, digest = key
    values = {
        "product": product_id,
        "version": version,
        "place": places.content(product_id, digest),
    }
    judges = await db.scalars(_HOLDS, values)
    return Loaded(bool(judges), judges or [releases_topic(product_id)])


async def _load_version(db: Reader, id_: str) -> Loaded[str | None]:
    return Loaded(await db.scalar(_VERSION_TAG, {"id": id_}), [id_])


_HOLDERS = Fact(_load_holders, capacity=30_000)
_HELD = Fact(_load_held, capacity=10_000)
_VERSIONS = Fact(_load_version, capacity=10_000)
