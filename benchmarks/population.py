"""Filling a database row by row, since a million grants over REST would take hours."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import islice

from sqlalchemy import Table, text, update

from benchmarks.contenders import IMAGE, TAG, manifest_path
from benchmarks.servers import Tollport
from benchmarks.wrk import Request
from gateway.app import open_instance
from gateway.names import hash_secret, new_id
from gateway.prefixes import SECRET_PREFIX
from gateway.storage import tables
from gateway.storage.database import Database
from gateway.storage.postgres.driver import PostgreSQL
from registry.content import tables as registry
from tests.support.site import Image, digest

EPOCH = datetime(2020, 1, 1, tzinfo=UTC)
_BATCH = 20_000

Row = Mapping[str, object]


@dataclass(frozen=True)
class Population:
    """Customers, each in a tenant of its own that has a membership, and restricted products."""

    users: int
    products: int = 1
    products_each: int = 1

    async def settle(self, db: Database) -> None:
        everybody, catalog = range(self.users), range(self.products)
        await insert(db, tables.products, map(_product, catalog))
        await insert(db, tables.tenants, map(_tenant, everybody))
        await insert(db, tables.users, map(_user, everybody))
        await insert(db, tables.credentials, map(_credential, everybody))
        await insert(db, tables.grants, (row for n in everybody for row in self._grants(n)))
        await insert(db, registry.repositories, map(_repository, catalog))
        await add_tags(db, catalog, {TAG: IMAGE})

    def held_by(self, user: int) -> list[int]:
        return [(user + step) % self.products for step in range(self.products_each)]

    def pulls(self, server: Tollport, users: Iterable[int]) -> list[Request]:
        return [asking(server, user, slug(self.held_by(user)[0])) for user in users]

    def _grants(self, user: int) -> Iterator[Row]:
        terms = {"source": "admin", "created_at": EPOCH}
        membership = {"kind": "membership", "target_id": None, "user_id": None}
        yield {"id": new_id("grt"), "tenant_id": _id("ten", user), **membership, **terms}
        for product in self.held_by(user):
            held = {"kind": "product", "target_id": _id("prd", product), "tenant_id": None}
            yield {"id": new_id("grt"), "user_id": user_id(user), **held, **terms}


def slug(product: int) -> str:
    return f"held-{product:05}"


def product_id(product: int) -> str:
    return _id("prd", product)


def home_of(product: int) -> dict[str, object]:
    return {"repository_id": _id("rep", product)}


def tenant_id(user: int) -> str:
    return _id("ten", user)


def user_id(user: int) -> str:
    return _id("usr", user)


def secret_of(user: int) -> str:
    return f"{SECRET_PREFIX}{user:043}"


def asking(server: Tollport, user: int, product: str) -> Request:
    """For a manifest, with the token that the user would have been issued."""
    token = server.tokens.issue(_id("crd", user), [product])
    return Request(manifest_path(product), f"Bearer {token}")


async def add_tags(
    db: Database, products: Sequence[int], images: Mapping[str, Image], moving: str | None = None
) -> None:
    """Manifests without blobs, an hour apart from `EPOCH` on. A `moving` tag has followed them."""
    manifests, parts, tags, history = [], [], [], []
    for product in products:
        home = home_of(product)
        for hours, (tag, image) in enumerate(images.items()):
            at, own = EPOCH + timedelta(hours=hours), {**home, "manifest": image.digest}
            manifests.append(home | manifest_row(image, at))
            parts += (own | {"digest": digest(blob)} for blob in image.blobs)
            tags.append(own | {"name": tag, "updated_at": at})
            history += (own | {"name": name, "id": new_id("tag")} for name in (tag, moving) if name)
        if moving:
            tags.append(tags[-1] | {"name": moving})
    await insert(db, registry.manifests, manifests)
    await insert(db, registry.manifest_parts, parts)
    await insert(db, registry.tags, tags)
    await insert(db, registry.tag_history, history)
    await drop_caches(db)


def numbered_images(count: int) -> dict[str, Image]:
    """Versions from 2.0.0 on, which share two layers and have one of their own."""
    versions = (f"{2 + number // 100}.{number % 100}.0" for number in range(count))
    return {name: Image.of(b"base", b"libraries", name.encode()) for name in versions}


async def record_releases(server: Tollport) -> None:
    """Index what was written row by row, as the first start after an upgrade does."""
    async with server.db.transaction() as tx:
        await tx.execute(update(tables.products).values(unrecorded=True))
    async with open_instance(server.settings):
        await _analyze(server.db)
    await drop_caches(server.db)


async def drop_caches(db: Database) -> None:
    """A worker that finds a gap in the log of changes drops all that it has cached."""
    async with db.transaction() as tx:
        await tx.execute(update(tables.revision).values(value=tables.revision.c.value + 1))


async def insert(db: Database, table: Table, rows: Iterable[Row]) -> None:
    remaining = iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        async with db.transaction() as tx:
            await tx.insert(table, *batch)
    await _analyze(db, table.name)


async def _analyze(db: Database, table: str = "") -> None:
    """PostgreSQL would get round to this by itself, in the middle of some run."""
    if isinstance(db.driver, PostgreSQL):
        async with db.driver.engine(writes=False).connect() as connection:
            await connection.execute(text(f"VACUUM ANALYZE {table}"))
        await connection.engine.dispose()


def _id(prefix: str, number: int) -> str:
    return f"{prefix}_{number:028x}"


def _product(number: int) -> Row:
    names = {"id": _id("prd", number), "slug": slug(number), "name": slug(number)}
    plain = {"description": "", "archived": False, "immutable_tags": [], "created_at": EPOCH}
    return {**names, **plain, "restricted": True}


def _repository(number: int) -> Row:
    return {"id": _id("rep", number), "product_id": _id("prd", number), "name": slug(number)}


def _tenant(number: int) -> Row:
    names = {"id": _id("ten", number), "slug": f"tenant-{number}", "name": f"Tenant {number}"}
    return {**names, "suspended": False, "notes": "", "created_at": EPOCH}


def _user(number: int) -> Row:
    names = {"id": user_id(number), "email": f"user{number}@example.com", "role": "member"}
    plain = {"disabled": False, "disabled_by_staff": False, "notes": "", "created_at": EPOCH}
    return {**names, **plain, "tenant_id": _id("ten", number)}


def _credential(number: int) -> Row:
    names = {"id": _id("crd", number), "user_id": user_id(number), "name": "benchmark"}
    secret_hash = hash_secret(secret_of(number))
    return {**names, "secret_hash": secret_hash, "actions": ["pull"], "created_at": EPOCH}


def manifest_row(image: Image, at: datetime) -> dict[str, object]:
    content = {"media_type": image.media_type, "content": image.manifest, "digest": image.digest}
    return {**content, "size": len(image.manifest), "depth": 0, "created_at": at, "kept_at": at}
