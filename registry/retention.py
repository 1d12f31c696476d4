"""Removing untagged manifests, for the products that ask for it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import timedelta

from sqlalchemy import select

from gateway.access.context import Context
from gateway.storage.database import Reader
from gateway.storage.tables import products
from registry.manifests import remove_manifests
from registry.repositories import Repository
from registry.tables import manifest_parts, manifests, repositories, tags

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
                # Again, now that nothing can be pushed or tagged.
                expired = await _expired(context, change, repository)
                await remove_manifests(context, change, repository, expired)
                before = {"repository": repository.name, "digests": expired}
                await context.audit(
                    change, "manifest.expired", product=repository.slug, before=before
                )
        removed += len(expired)
    return removed


async def _expired(context: Context, db: Reader, repository: Repository) -> list[str]:
    """Those that nothing tagged or recent reaches, as a part or as what it is attached to."""
    rule = select(products.c.untagged_retention_days).filter_by(id=repository.product_id)
    days = await db.scalar(rule)
    if days is None:
        return []
    here = {"repository_id": repository.id}
    columns = manifests.c
    held = await db.rows(select(columns.digest, columns.subject, columns.kept_at).filter_by(**here))
    keeps: defaultdict[str, list[str]] = defaultdict(list)
    for part in await db.rows(select(manifest_parts).filter_by(**here)):
        keeps[part.manifest].append(part.digest)
    for row in held:
        keeps[row.subject].append(row.digest)
    roots = await db.scalars(select(tags.c.manifest).filter_by(**here))
    # Never less than the grace period: an index is pushed after its untagged platforms.
    cutoff = context.now() - max(timedelta(days=days), context.instance.settings.gc_grace)
    roots += [row.digest for row in held if row.kept_at > cutoff]
    return sorted({row.digest for row in held} - reachable(roots, keeps))


def reachable(roots: Iterable[str], edges: Mapping[str, Iterable[str]]) -> set[str]:
    found = set(roots)
    frontier = list(found)
    while frontier:
        new = set(edges.get(frontier.pop(), ())) - found
        found |= new
        frontier += new
    return found
