"""Manifests and tags: finding, storing and deleting them."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import Column, bindparam, delete, func, select, tuple_, update

from gateway.catalog.index.contents import add_contents, remove_contents
from gateway.catalog.index.holdings import lose_manifests
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.settling import recording_in
from gateway.catalog.tables import releases_topic
from gateway.runtime.context import Context
from gateway.runtime.events import ManifestEvent
from gateway.storage.cache import BulkFact, Loaded
from gateway.storage.database import AnySelect, Change, Reader, batched
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault
from registry.content.documents import Document, Manifest, Parsed
from registry.content.references import check_references
from registry.content.reporting import content_of
from registry.content.repositories import Repository
from registry.content.tables import manifest_parts, manifests, repositories, repository_blobs, tags
from registry.content.tags import change_tag, refuse_if_needed

_ENTRY_BYTES = 1024

_Key = tuple[Repository, str]
"""Where, and a tag or a digest."""


def _by_reference(reference: Column[str]) -> AnySelect:
    where = (repositories.c.product_id, repositories.c.name, reference)
    what = (manifests.c.digest, manifests.c.media_type, manifests.c.content)
    return select(*where, *what).where(
        # Only the last is needed for the answer, but SQLite would use no index for it.
        repositories.c.name.in_(bindparam("names", expanding=True)),
        reference.in_(bindparam("references", expanding=True)),
        tuple_(repositories.c.name, reference).in_(bindparam("pairs", expanding=True)),
        reference.table.c.repository_id == repositories.c.id,
    )


_BY_DIGEST = _by_reference(manifests.c.digest)
_BY_TAG = _by_reference(tags.c.name).join_from(tags, manifests)


async def _load(db: Reader, keys: Sequence[_Key]) -> list[Loaded[Manifest | None]]:
    wanted: defaultdict[AnySelect, list[tuple[str, str]]] = defaultdict(list)
    for repository, reference in keys:
        wanted[_BY_DIGEST if is_digest(reference) else _BY_TAG].append((repository.name, reference))
    found: dict[_Key, Manifest] = {}
    for query, pairs in wanted.items():
        names, references = (list(set(column)) for column in zip(*pairs, strict=True))
        values = {"names": names, "references": references, "pairs": pairs}
        for product_id, name, reference, *manifest in await db.rows(query, values):
            found[Repository(product_id, name), reference] = Manifest(*manifest)
    return [_cache_entry(key[0], found.get(key)) for key in keys]


def _cache_entry(repository: Repository, manifest: Manifest | None) -> Loaded[Manifest | None]:
    weight = _ENTRY_BYTES + (len(manifest.content) if manifest else 0)
    return Loaded(manifest, [repository.manifests_topic], weight)


_MANIFESTS = BulkFact(_load, capacity=24 * 2**20)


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

    async def store(change: Change) -> None:
        async with recording_in(context, change, repository.product_id) as recording:
            await put_manifest(recording, repository, manifest, document, names)

    await context.change_ahead(
        store,
        reads=[repository.manifests_topic, releases_topic(repository.product_id)],
        # Each layer that is pushed touches the topic of the blobs, so these are read again instead.
        check=lambda change: check_references(change, repository, document),
    )


async def put_manifest(
    recording: Recording,
    repository: Repository,
    manifest: Manifest,
    document: Document,
    names: Sequence[str],
) -> None:
    """The work of `store_manifest`, inside a change that may store several."""
    change = recording.change
    repository_id = await repository.ensure(change)
    depth = await check_references(change, repository, document)
    await _insert(recording, repository, repository_id, manifest, document, depth)
    moved = {name: await change_tag(recording, repository, name, manifest.digest) for name in names}
    repository.touch_manifests(change)
    await recording.caller.record(
        change,
        ManifestEvent("manifest.pushed", repository.changed([manifest.digest])),
        product=repository.slug,
        before={"tags": moved},
        after={"repository": repository.name, "digest": manifest.digest, "tags": names},
    )


async def _insert(
    recording: Recording,
    repository: Repository,
    repository_id: str,
    manifest: Manifest,
    document: Document,
    depth: int,
) -> None:
    context, change = recording.context, recording.change
    key = {"repository_id": repository_id, "digest": manifest.digest}
    # The content is written again so that a push repairs a damaged row.
    again = (
        update(manifests).filter_by(**key).values(kept_at=context.now(), content=manifest.content)
    )
    if await change.execute(again):
        return
    entered_at = await _entered_at(change, repository, manifest.digest) or recording.arrival()
    await change.insert(
        manifests,
        {
            **key,
            "media_type": manifest.media_type,
            "size": len(manifest.content),
            "depth": depth,
            "subject": document.subject and document.subject.digest,
            "artifact_type": document.kind,
            "annotations": document.annotations if document.subject else None,
            "created_at": entered_at,
            "kept_at": context.now(),
            "content": manifest.content,
        },
    )
    digests = {part.digest for part in (*document.named_blobs, *document.named_manifests)}
    owner = {"repository_id": repository_id, "manifest": manifest.digest}
    await change.insert(manifest_parts, *({**owner, "digest": digest} for digest in digests))
    await add_contents(
        recording, [content_of(repository.name, manifest.digest, document, entered_at)]
    )


async def stored_manifest(db: Reader, repository: Repository, digest: str) -> Parsed | None:
    """A manifest of the repository, parsed. Unlike `find_manifest`, it is never from the cache."""
    query = select(manifests.c.media_type, manifests.c.content)
    row = await db.first(query.filter_by(repository_id=repository.id, digest=digest))
    if row is None:
        return None
    return Parsed(Manifest(digest, *row), Document.model_validate_json(row.content))


async def _entered_at(db: Reader, repository: Repository, digest: str) -> datetime | None:
    """When a manifest first came into the product. Copying or retagging it changes nothing."""
    siblings = select(repositories.c.id).filter_by(product_id=repository.product_id)
    copies = manifests.c.repository_id.in_(siblings), manifests.c.digest == digest
    first: datetime | None = await db.scalar(
        select(func.min(manifests.c.created_at)).where(*copies)
    )
    return first


async def delete_manifest(context: Context, repository: Repository, reference: str) -> None:
    """Delete a tag or, given a digest, the manifest with all its tags."""
    by_digest = is_digest(reference)
    async with context.change() as change:
        if by_digest:
            await refuse_if_needed(change, repository, reference)
        named = (tags.c.manifest if by_digest else tags.c.name) == reference
        found = select(tags.c.name).where(tags.c.repository_id == repository.id, named)
        async with recording_in(context, change, repository.product_id) as recording:
            gone = {
                name: await change_tag(recording, repository, name, None)
                for name in await change.scalars(found)
            }
        if not (
            await remove_manifests(context, change, repository, [reference]) if by_digest else gone
        ):
            raise ApiError(Fault.MANIFEST_UNKNOWN)
        if by_digest:
            event = ManifestEvent("manifest.deleted", repository.changed([reference]))
            await context.announce(change, event)
        await context.audit(
            change,
            "manifest.deleted" if by_digest else "tag.deleted",
            product=repository.slug,
            before={"repository": repository.name, "reference": reference, "tags": gone},
        )


async def remove_manifests(
    context: Context, change: Change, repository: Repository, digests: Sequence[str]
) -> int:
    """Remove untagged manifests. Their blobs get a whole grace period, for pulls under way."""
    removed = 0
    here = {"repository_id": repository.id}
    for batch in batched(digests):
        parts = select(manifest_parts.c.digest).filter_by(**here)
        named = repository_blobs.c.digest.in_(parts.where(manifest_parts.c.manifest.in_(batch)))
        links = update(repository_blobs).filter_by(**here).where(named)
        await change.execute(links.values(linked_at=context.now()))
        rows = delete(manifests).filter_by(**here).where(manifests.c.digest.in_(batch))
        removed += await change.execute(rows)
    repository.touch_manifests(change)
    async with recording_in(context, change, repository.product_id) as recording:
        await remove_contents(recording, repository.name, digests)
        await lose_manifests(recording, repository.name, digests)
    return removed
