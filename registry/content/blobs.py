"""Which blobs each repository holds."""

from collections.abc import Callable
from functools import cache

from sqlalchemy import Table, bindparam, delete, select, update

from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.events import BlobEvent
from gateway.storage.blobs import BLOB_COLUMNS, REPAIRS_TOPIC, Blob
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import AnyRow, Change, Reader
from gateway.storage.drivers import Upsert, Write
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault
from registry.content.repositories import BOUND_ID, Repository
from registry.content.tables import repositories, repository_blobs
from registry.content.tags import refuse_if_needed

_LINKED = (
    select(*BLOB_COLUMNS)
    .join(repository_blobs)
    .where(
        repository_blobs.c.repository_id == BOUND_ID,
        repository_blobs.c.digest == bindparam("digest"),
    )
)
_SOUND = _LINKED.add_columns(repository_blobs.c.linked_at).where(~blobs.c.damaged)


@cache
def _link(upsert: Callable[[Table], Upsert]) -> Upsert:
    """The statement that links a blob, or renews its link."""
    statement = upsert(repository_blobs).values(
        repository_id=BOUND_ID, digest=bindparam("blob"), linked_at=bindparam("now")
    )
    renewed = {"linked_at": statement.excluded.linked_at}
    return statement.on_conflict_do_update(
        index_elements=list(repository_blobs.primary_key), set_=renewed
    )


async def _load(db: Reader, key: tuple[Repository, str]) -> Loaded[Blob | None]:
    repository, digest = key
    row = await db.first(_LINKED, {**repository._asdict(), "digest": digest})
    return Loaded(Blob(*row) if row else None, [repository.blobs_topic, REPAIRS_TOPIC])


async def _sound_link(db: Reader, repository: Repository, digest: str) -> AnyRow | None:
    """The repository's row for a blob, unless the blob is missing or damaged."""
    return await db.first(_SOUND, {**repository._asdict(), "digest": digest})


_LINKS = Fact(_load, capacity=10_000)


async def find_blob(context: Context, repository: Repository, digest: str) -> Blob:
    blob = await context.instance.cache.get(_LINKS, (repository, digest))
    if blob is None:
        raise ApiError(Fault.BLOB_UNKNOWN)
    return blob


async def claim_blob(context: Context, repository: Repository, digest: str) -> Blob:
    """Find a blob for a publisher, who will not upload what is found.

    So a damaged or lost one is not found, and an old one is kept from collection until the
    manifest comes.
    """
    row = await _sound_link(context.db, repository, digest)
    if row and row.linked_at <= context.now() - context.instance.settings.gc_grace / 2:
        renew = update(repository_blobs).filter_by(repository_id=repository.id, digest=digest)
        async with context.db.transaction() as tx:
            row = row if await tx.execute(renew.values(linked_at=context.now())) else None
    if row is None or not await context.instance.blobs.is_present(row.key):
        raise ApiError(Fault.BLOB_UNKNOWN)
    return Blob(*row[:-1])


async def link(context: Context, change: Change, repository: Repository, digest: str) -> None:
    values = {**repository._asdict(), "blob": digest, "now": context.now()}
    change.defer(
        context.db.inserting(repositories, {"id": new_id("rep"), **repository._asdict()}),
        Write(_link(change.upsert), values),
    )
    change.touch(repository.blobs_topic)
    await context.announce(change, BlobEvent("blob.pushed", repository.changed([digest])))


async def mount(context: Context, source: Repository, target: Repository, digest: str) -> bool:
    """Share a blob from a repository that the caller may pull. False if that does not hold it."""
    row = await _sound_link(context.db, source, digest)
    if row and not await context.instance.blobs.is_present(row.key):
        return False
    async with context.change() as change:
        if await _sound_link(change, source, digest) is None:
            return False
        await link(context, change, target, digest)
        return True


async def unlink(context: Context, repository: Repository, digest: str) -> None:
    async with context.change() as change:
        await refuse_if_needed(change, repository, digest)
        remove = delete(repository_blobs).filter_by(repository_id=repository.id, digest=digest)
        if not await change.execute(remove):
            raise ApiError(Fault.BLOB_UNKNOWN)
        await context.instance.blobs.restart_grace(change, [digest])
        change.touch(repository.blobs_topic)
        before = {"repository": repository.name, "digest": digest}
        event = BlobEvent("blob.deleted", repository.changed([digest]))
        await context.record(change, event, product=repository.slug, before=before)
