"""Manifests and tags: finding, storing and deleting them."""

from collections.abc import Sequence

from sqlalchemy import bindparam, delete, select

from gateway.access.context import Context
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Change, Reader
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault
from registry.documents import Document, Manifest
from registry.references import check_references
from registry.repositories import BOUND_ID, Repository
from registry.tables import manifest_parts, manifests, tags

_ENTRY_BYTES = 1024
_MANIFEST = select(manifests.c.digest, manifests.c.media_type, manifests.c.content).where(
    manifests.c.repository_id == BOUND_ID
)
_BY_DIGEST = _MANIFEST.where(manifests.c.digest == bindparam("reference"))
_BY_TAG = _MANIFEST.join(tags).where(tags.c.name == bindparam("reference"))


async def _load(db: Reader, key: tuple[Repository, str]) -> Loaded[Manifest | None]:
    repository, reference = key
    query = _BY_DIGEST if is_digest(reference) else _BY_TAG
    row = await db.first(query, {**repository._asdict(), "reference": reference})
    manifest = Manifest(*row) if row else None
    weight = _ENTRY_BYTES + (len(manifest.content) if manifest else 0)
    return Loaded(manifest, [repository.manifests_topic], weight)


_MANIFESTS = Fact(_load, capacity=24 * 2**20)


async def find_manifest(context: Context, repository: Repository, reference: str) -> Manifest:
    manifest = await context.instance.cache.get(_MANIFESTS, (repository, reference))
    if manifest is None:
        raise ApiError(Fault.MANIFEST_UNKNOWN)
    return manifest


async def store_manifest(
    context: Context,
    repository: Repository,
    manifest: Manifest,
    document: Document,
    names: Sequence[str],
) -> None:
    """Store a manifest, and point each of the named tags at it."""
    async with context.db.change() as change:
        repository_id = await repository.ensure(change)
        depth = await check_references(change, repository_id, document)
        await _insert(context, change, repository_id, manifest, document, depth)
        moved = {}
        for name in names:
            row = {"repository_id": repository_id, "name": name}
            moved[name] = await change.scalar(select(tags.c.manifest).filter_by(**row))
            await change.put(
                tags, {**row, "manifest": manifest.digest, "updated_at": context.now()}
            )
        change.touch(repository.manifests_topic)
        await context.audit(
            change,
            "manifest.pushed",
            product=repository.slug,
            before={"tags": moved},
            after={"repository": repository.name, "digest": manifest.digest, "tags": names},
        )


async def _insert(
    context: Context,
    change: Change,
    repository_id: str,
    manifest: Manifest,
    document: Document,
    depth: int,
) -> None:
    statement = change.upsert(manifests).values(
        repository_id=repository_id,
        digest=manifest.digest,
        media_type=manifest.media_type,
        size=len(manifest.content),
        depth=depth,
        subject=document.subject and document.subject.digest,
        artifact_type=document.kind,
        annotations=document.annotations if document.subject else None,
        created_at=context.now(),
        content=manifest.content,
    )
    if await change.execute(statement.on_conflict_do_nothing()):
        digests = {part.digest for part in (*document.named_blobs, *(document.manifests or ()))}
        owner = {"repository_id": repository_id, "manifest": manifest.digest}
        await change.insert(manifest_parts, *({**owner, "digest": digest} for digest in digests))


async def delete_manifest(context: Context, repository: Repository, reference: str) -> None:
    """By tag, only the tag goes. By digest, the manifest goes with all its tags."""
    by_digest = is_digest(reference)
    async with context.db.change() as change:
        named = (tags.c.manifest if by_digest else tags.c.name) == reference
        untag = delete(tags).where(tags.c.repository_id == repository.id, named)
        gone = {row.name: row.manifest for row in await change.rows(untag.returning(*tags.c))}
        remove = delete(manifests).filter_by(repository_id=repository.id, digest=reference)
        if not (await change.execute(remove) if by_digest else gone):
            raise ApiError(Fault.MANIFEST_UNKNOWN)
        change.touch(repository.manifests_topic)
        await context.audit(
            change,
            "manifest.deleted" if by_digest else "tag.deleted",
            product=repository.slug,
            before={"repository": repository.name, "reference": reference, "tags": gone},
        )
