"""Reporting to the catalog the manifests and tags that were stored before it had an index."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import partial
from itertools import groupby

from sqlalchemy import select, tuple_

from gateway.catalog.index.contents import Content, add_contents
from gateway.catalog.index.held_names import Name
from gateway.catalog.index.importing import Importer, Stored, add_stored
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.standings import RELEASES_BY_VERSION
from gateway.storage.database import BATCH_ROWS, AnyRow, Reader, batched
from gateway.storage.digests import algorithm_of, digest_of
from gateway.storage.tables import audit, products
from registry.content.documents import IMAGE_CONFIGS, Document
from registry.content.names import attached_to
from registry.content.references import MAX_DEPTH
from registry.content.reporting import content_of
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags

# Few enough to hold in memory, since a manifest may be 4 MiB.
_BYTES_AT_ONCE = 16 * 2**20

_FirstPushes = dict[tuple[str, str], str]
"""By repository and tag, the first digest that the tag is known to have had."""


async def import_registry(importer: Importer) -> None:
    db = importer.context.db
    theirs = await db.rows(select(repositories).filter_by(product_id=importer.product_id))
    # An index comes after all that it lists.
    for depth in range(MAX_DEPTH + 1):
        for repository in theirs:
            query = select(manifests.c.digest).filter_by(repository_id=repository.id, depth=depth)
            await importer.each(await db.scalars(query), partial(_add_manifests, repository))
    first_pushes = await _logged_first_pushes(db, importer.product_id)
    for repository in theirs:
        names = select(tag_history.c.name).filter_by(repository_id=repository.id).distinct()
        await importer.each(await db.scalars(names), partial(_add_tags, repository, first_pushes))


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
    repository: AnyRow, first_pushes: _FirstPushes, recording: Recording, names: Sequence[str]
) -> None:
    current = select(tags).filter_by(repository_id=repository.id).where(tags.c.name.in_(names))
    pointing = {tag.name: tag for tag in await recording.change.rows(current)}
    releases = {row.version: row for row in await recording.rows(RELEASES_BY_VERSION, names)}
    stored = []
    for name, history in (await _histories(recording.change, repository, names)).items():
        first_push = first_pushes.get((repository.name, name))
        dates = _own_dates(history, first_push, releases.get(name))
        tag = Name.of_tag(recording, repository.name, name)
        stored += _targets(tag, history, pointing.get(name), dates)
    for batch in batched(stored):
        await add_stored(recording, batch)


async def _histories(
    db: Reader, repository: AnyRow, names: Sequence[str]
) -> dict[str, list[AnyRow]]:
    """The manifests that each tag has pointed to, in that order, each with the date it came."""
    query = (
        select(tag_history, manifests.c.created_at)
        .join_from(tag_history, manifests)
        .where(tag_history.c.repository_id == repository.id, tag_history.c.name.in_(names))
        .order_by(tag_history.c.name, tag_history.c.id)
    )
    by_name = groupby(await db.rows(query), lambda row: row.name)
    return {name: list(rows) for name, rows in by_name}


def _targets(
    name: Name, history: Sequence[AnyRow], tag: AnyRow | None, dates: Mapping[str, datetime | None]
) -> list[Stored]:
    """One entry for each manifest in a tag's history. `tag` is None if it has been deleted."""
    # Only the last move has a stored time. For the others, the manifest's own date stands in.
    placed = {row.manifest: row.created_at for row in history}
    if tag:
        # It goes last, even if the clocks of two replicas have put the history out of order.
        del placed[tag.manifest]
        placed[tag.manifest] = tag.updated_at
    positions = [row.id.partition("_")[2] for row in history]
    replaced = [*list(placed.values())[1:], None]
    return [
        Stored(
            name,
            digest,
            position=position,
            placed_at=placed[digest],
            updated_at=dates[digest],
            replaced_at=replaced_at,
            deleted=tag is None,
            attached_to=attached_to(name.name),
        )
        for digest, position, replaced_at in zip(placed, positions, replaced, strict=True)
    ]


def _own_dates(
    history: Sequence[AnyRow], first_push: str | None, release: AnyRow | None
) -> dict[str, datetime | None]:
    """The date of each manifest under a tag. All but the tag's first are updates."""
    dates: dict[str, datetime | None] = {row.manifest: row.created_at for row in history}
    oldest = min(history, key=lambda row: row.created_at)
    if release and first_push in (None, oldest.manifest):
        dates[oldest.manifest] = _date_of_first(oldest.created_at, release)
    return dates


def _date_of_first(entered_at: datetime, release: AnyRow) -> datetime | None:
    """The date of a tag's first manifest, or None if it is as old as its release.

    A release may be stored with the date of an older image that it shares. That date stays, but
    the release's newer images must not take it: they date from when the release was made.
    """
    date: datetime = min(entered_at, release.created_at)
    if release.dated_at or date <= release.published_at:
        return None
    return date


async def _logged_first_pushes(db: Reader, product_id: str) -> _FirstPushes:
    """Read the log, which still knows of a tag's first manifest after that has been removed."""
    [product] = await db.rows(select(products).filter_by(id=product_id))
    order = audit.c["at", "id"]
    query = select(*order, audit.c.before, audit.c.after).filter_by(product=product.slug)
    page = query.filter_by(action="manifest.pushed").order_by(*order).limit(BATCH_ROWS)
    # Not from the start of the log: a deleted product may have had the same slug.
    last = (product.created_at, "")
    found: _FirstPushes = {}
    while rows := await db.rows(page.where(tuple_(*order) > last)):
        for _, _, before, after in rows:
            for tag, earlier in before["tags"].items():
                found.setdefault((after["repository"], tag), earlier or after["digest"])
        last = (rows[-1].at, rows[-1].id)
    return found
