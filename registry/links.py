"""Which blobs each repository holds."""

from sqlalchemy import bindparam, delete, select

from gateway.access.context import Context
from gateway.storage.blobs import BLOB_COLUMNS, Blob
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Change, Reader
from gateway.web.errors import ApiError, Fault
from registry.repositories import BOUND_ID, Repository
from registry.tables import repository_blobs

_LINKED = (
    select(*BLOB_COLUMNS)
    .join(repository_blobs)
    .where(
        repository_blobs.c.repository_id == BOUND_ID,
        repository_blobs.c.digest == bindparam("digest"),
    )
)


async def _linked(db: Reader, repository: Repository, digest: str) -> Blob | None:
    row = await db.first(_LINKED, {**repository._asdict(), "digest": digest})
    return Blob(*row) if row else None


async def _load(db: Reader, key: tuple[Repository, str]) -> Loaded[Blob | None]:
    return Loaded(await _linked(db, *key), [key[0].blobs_topic])


_LINKS = Fact(_load, capacity=10_000)


async def find_blob(context: Context, repository: Repository, digest: str) -> Blob:
    blob = await context.instance.cache.get(_LINKS, (repository, digest))
    if blob is None:
        raise ApiError(Fault.BLOB_UNKNOWN)
    return blob


async def link(context: Context, change: Change, repository: Repository, digest: str) -> None:
    row = {"repository_id": await repository.ensure(change), "digest": digest}
    await change.put(repository_blobs, {**row, "linked_at": context.now()})
    change.touch(repository.blobs_topic)


async def mount(context: Context, source: Repository, target: Repository, digest: str) -> bool:
    """Share a blob from a repository that the caller may pull. False if that does not hold it."""
    async with context.db.change() as change:
        if await _linked(change, source, digest) is None:
            return False
        await link(context, change, target, digest)
        return True


async def unlink(context: Context, repository: Repository, digest: str) -> None:
    async with context.db.change() as change:
        remove = delete(repository_blobs).filter_by(repository_id=repository.id, digest=digest)
        if not await change.execute(remove):
            raise ApiError(Fault.BLOB_UNKNOWN)
        change.touch(repository.blobs_topic)
        before = {"repository": repository.name, "digest": digest}
        await context.audit(change, "blob.deleted", product=repository.slug, before=before)
