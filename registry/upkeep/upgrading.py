"""Reporting to the catalog the manifests and tags that were stored before it had an index."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from itertools import groupby

from sqlalchemy import Text, select, type_coerce

from gateway.catalog.index.contents import Content, add_contents
from gateway.catalog.index.holdings import Name
from gateway.catalog.index.importing import Importer, Stored, add_stored
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.standings import RELEASES_BY_VERSION
from gateway.storage.database import BATCH_ROWS, AnyRow, Reader, batched
from gateway.storage.digests import algorithm_of, digest_of
from gateway.storage.tables import audit
from registry.content.documents import IMAGE_CONFIGS, Document
from registry.content.names import attached_to, slug_of
from registry.content.references import MAX_DEPTH
from registry.content.reporting import content_of
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags

# Few enough to hold in memory, since a manifest may be 4 MiB.
_BYTES_AT_ONCE = 16 * 2**20

_Move = tuple[str, str, str]
"""A repository, a tag, and a digest that the tag was moved to from another."""


async def import_registry(importer: Importer) -> None:
    db = importer.context.db
    theirs = await db.rows(select(repositories).filter_by(product_id=importer.product_id))
    # An index comes after all that it lists.
    for depth in range(MAX_DEPTH + 1):
        for repository in theirs:
            query = select(manifests.c.digest).filter_by(repository_id=repository.id, depth=depth)
            await importer.each(await db.scalars(query), partial(_add_manifests, repository))
    moves = await _logged_moves(db, slug_of(theirs[0].name)) if theirs else set()
    for repository in theirs:
        names = select(tag_history.c.name).filter_by(repository_id=repository.id).distinct()
        await importer.each(await db.scalars(names), partial(_add_tags, repository, moves))


async def _add_manifests(repository: AnyRow, recording: Recording, digests: Sequence[str]) -> None:
    stored = select(manifests).filter_by(repository_id=repository.id)
    sizes = stored.with_only_columns(manifests.c.size).where(manifests.c.digest.in_(digests))
    for batch in batched(
        digests, max(1, _BYTES_AT_ONCE // max(await recording.change.scalars(sizes)))
    ):
        rows = await recording.change.rows(stored.where(manifests.c.digest.in_(batch)))
        await add_contents(
            recording, [await _content(recording.change, repository, r) for r in rows]
        )


async def _content(db: Reader, repository: AnyRow, row: AnyRow) -> Content:
    if digest_of(row.content, algorithm_of(row.digest)) == row.digest:
        document = Document.model_validate_json(row.content)
        return content_of(repository.name, row.digest, document, row.created_at)
    # It is damaged. Its row still says what it will need once a push has repaired it.
    named = select(manifest_parts.c.digest).filter_by(
        repository_id=repository.id, manifest=row.digest
    )
    parts = await db.scalars(named)
    content = Content(repository.name, row.digest, row.created_at, subject=row.subject)
    if row.depth:
        return content._replace(manifests=parts)
    return content._replace(is_image=row.artifact_type in IMAGE_CONFIGS, blobs=parts)


async def _add_tags(
    repository: AnyRow, moves: set[_Move], recording: Recording, names: Sequence[str]
) -> None:
    here, history = {"repository_id": repository.id}, tag_history.c
    current = select(tags).filter_by(**here).where(tags.c.name.in_(names))
    pointing = {tag.name: tag for tag in await recording.change.rows(current)}
    query = (
        select(tag_history).filter_by(**here).join(manifests).add_columns(manifests.c.created_at)
    )
    rows = await recording.change.rows(
        query.where(history.name.in_(names)).order_by(history.name, history.id)
    )
    releases = {row.version: row for row in await recording.rows(RELEASES_BY_VERSION, names)}
    stored = []
    for tag, group in groupby(rows, lambda row: row.name):
        name, now = Name.of_tag(recording, repository.name, tag), pointing.get(tag)
        targets = list(group)
        first = min(targets, key=lambda row: row.created_at)
        placed = [row.created_at for row in targets]
        if now:
            # Last, even if the clocks of two replicas have put the history out of order.
            targets.sort(key=lambda row: row.manifest == now.manifest)
            placed = [*(row.created_at for row in targets[:-1]), now.updated_at]
        positions = sorted(row.id.partition("_")[2] for row in targets)
        for row, position, placed_at, replaced_at in zip(
            targets, positions, placed, [*placed[1:], None], strict=True
        ):
            was_moved_here = (repository.name, tag, row.manifest) in moves
            is_update = row is not first or (was_moved_here and row is targets[0])
            stored.append(
                Stored(
                    name,
                    row.manifest,
                    position=position,
                    placed_at=placed_at,
                    updated_at=row.created_at if is_update else _own_date(row, releases.get(tag)),
                    replaced_at=replaced_at,
                    deleted=now is None,
                    attached_to=attached_to(tag),
                )
            )
    for batch in batched(stored):
        await add_stored(recording, batch)


def _own_date(manifest: AnyRow, release: AnyRow | None) -> datetime | None:
    """A release may be stored with the date of an older image that it shares.

    That date stays, but the release's newer images must not take it.
    """
    if release is None or release.dated_at or manifest.created_at <= release.published_at:
        return None
    date: datetime = min(manifest.created_at, release.created_at)
    return date if date > release.published_at else None


async def _logged_moves(db: Reader, slug: str) -> set[_Move]:
    """The log still knows of an update whose earlier manifest has been removed since."""
    query = select(audit.c.id, audit.c.before, audit.c.after).where(
        audit.c.action == "manifest.pushed",
        audit.c.product == slug,
        type_coerce(audit.c.before, Text).contains(': "sha'),
    )
    found, last = set(), ""
    while rows := await db.rows(
        query.where(audit.c.id > last).order_by(audit.c.id).limit(BATCH_ROWS)
    ):
        for _, before, after in rows:
            moved = (
                tag for tag, old in before["tags"].items() if old not in (None, after["digest"])
            )
            found |= {(after["repository"], tag, after["digest"]) for tag in moved}
        last = rows[-1].id
    return found
