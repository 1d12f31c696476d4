"""Finding a product's releases and files, through the cache."""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import exists, select

from downloads.names import LATEST, latest_of
from downloads.tables import files, releases
from gateway.access.context import Context
from gateway.access.model import Product
from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault


def releases_topic(product_id: str) -> str:
    return f"releases:{product_id}"


class _Release(NamedTuple):
    product_id: str
    id: str


async def _load_releases(db: Reader, product_id: str) -> Loaded[Mapping[str, _Release]]:
    query = select(releases.c.version, releases.c.id).where(
        releases.c.product_id == product_id, exists().where(files.c.release_id == releases.c.id)
    )
    rows = await db.rows(query.order_by(releases.c.id))
    by_version = {row.version: _Release(product_id, row.id) for row in rows}
    if latest := latest_of(by_version):
        by_version[LATEST] = by_version[latest]
    return Loaded(by_version, [releases_topic(product_id)], weight=1 + len(rows))


async def _load_files(db: Reader, release: _Release) -> Loaded[Mapping[str, Blob]]:
    query = select(files.c.name, *BLOB_COLUMNS).join(blobs).where(files.c.release_id == release.id)
    by_name = {name: Blob(*blob) for name, *blob in await db.rows(query.order_by(files.c.name))}
    return Loaded(
        by_name, [releases_topic(release.product_id), REPAIRS_TOPIC], weight=1 + len(by_name)
    )


_RELEASES = Fact(_load_releases, capacity=50_000)
_FILES = Fact(_load_files, capacity=20_000)


async def files_of(context: Context, product: Product, version: str) -> Mapping[str, Blob]:
    """A release's files, by name and in that order."""
    cache = context.instance.cache
    release = (await cache.get(_RELEASES, product.id)).get(version)
    if release is None:
        raise ApiError(Fault.NOT_FOUND)
    return await cache.get(_FILES, release)
