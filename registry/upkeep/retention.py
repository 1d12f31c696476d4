"""Removing untagged manifests, for the products that ask for it."""

from collections import defaultdict
from datetime import timedelta

from sqlalchemy import select

from gateway.catalog.index.lookups import find_tag
from gateway.catalog.windows_in_use import coverages_in_use
from gateway.runtime.context import Context
from gateway.runtime.events import ManifestEvent
from gateway.storage.database import Reader
from gateway.storage.tables import products
from registry.content.manifests import remove_manifests
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags
from registry.upkeep.reachability import reachable

_WITH_A_RULE = (
    select(repositories.c.product_id, repositories.c.name)
    .join(products)
    .where(products.c.untagged_retention_days.is_not(None))
)


async def expire_manifests(context: Context, *, dry_run: bool) -> int:
    removed = 0
    for repository in (Repository(*row) for row in await context.db.rows(_WITH_A_RULE)):
        expired = await _expired(context, context.db, repository)
        if expired and not dry_run:
            async with context.change() as change:
                # Again, now that nothing can be pushed, tagged or granted.
                expired = await _expired(context, change, repository)
                await remove_manifests(context, change, repository, expired)
                before = {"repository": repository.name, "digests": expired}
                event = ManifestEvent("manifest.expired", repository.changed(expired))
                await context.record(change, event, product=repository.slug, before=before)
        removed += len(expired)
    return removed


async def _expired(context: Context, db: Reader, repository: Repository) -> list[str]:
    """The manifests to remove: neither tagged nor recent, nor part of or attached to a kept one."""
    rule = select(products.c.untagged_retention_days).filter_by(id=repository.product_id)
    days = await db.scalar(rule)
    if days is None:
        return []
    here = {"repository_id": repository.id}
    async with db.snapshot() as moment:
        held = await moment.rows(select(manifests.c.digest, manifests.c.kept_at).filter_by(**here))
        current = await moment.rows(select(tags.c.name, tags.c.manifest).filter_by(**here))
        history = await moment.rows(select(tag_history).filter_by(**here))
        edges = await _parts_and_attachments(moment, repository.product_id)
    # Never less than the grace period: an index is pushed after its untagged platforms.
    cutoff = context.now() - max(timedelta(days=days), context.instance.settings.gc_grace)
    wanted = {tag.manifest for tag in current} | {
        row.digest for row in held if row.kept_at > cutoff
    }
    unwanted = {row.digest for row in held} - reachable(wanted, edges)
    if moved := {row.name for row in history if row.manifest in unwanted}:
        served = await _still_served(context, db, repository, moved & {tag.name for tag in current})
        unwanted -= reachable(served, edges)
    return sorted(unwanted)


async def _still_served(
    context: Context, db: Reader, repository: Repository, names: set[str]
) -> set[str]:
    """What these tags give to any customer."""
    product_id, served = repository.product_id, set()
    for coverage in await coverages_in_use(context, db, product_id):
        for name in names:
            answer = await find_tag(context, product_id, repository.name, name, coverage)
            if answer.found:
                served.add(answer.found.digest)
    return served


async def _parts_and_attachments(db: Reader, product_id: str) -> dict[str, list[str]]:
    """Map each digest of a product to its parts, and to whatever is attached to it."""
    theirs = select(repositories.c.id).filter_by(product_id=product_id)
    parts = select(manifest_parts.c.manifest, manifest_parts.c.digest)
    referrers = select(manifests.c.subject, manifests.c.digest).where(manifests.c.subject != "")
    tagged = select(tag_history.c.name, tag_history.c.manifest)
    edges: defaultdict[str, list[str]] = defaultdict(list)
    for query, table in ((parts, manifest_parts), (referrers, manifests)):
        for parent, child in await db.rows(query.where(table.c.repository_id.in_(theirs))):
            edges[parent].append(child)
    for name, manifest in await db.rows(tagged.where(tag_history.c.repository_id.in_(theirs))):
        if subject := attached_to(name):
            edges[subject].append(manifest)
    return edges
