"""Removing untagged manifests, for the products that ask for it."""

import asyncio
from dataclasses import replace
from datetime import timedelta

from sqlalchemy import select, true

from gateway.access.accounts import all_accounts
from gateway.access.decision import Coverage, is_allowed
from gateway.access.principal import Principal
from gateway.runtime.context import Context
from gateway.runtime.events import ManifestEvent
from gateway.storage.database import Reader
from gateway.storage.tables import products
from registry.content.manifests import remove_manifests
from registry.content.release_index import Contents, ReleaseIndex, parts_and_attachments, reachable
from registry.content.repositories import Repository
from registry.content.tables import repositories
from registry.content.windows import load_contents

_WITH_A_RULE = (
    select(repositories.c.product_id, repositories.c.name)
    .join(products)
    .where(products.c.untagged_retention_days.is_not(None))
)


async def expire_manifests(context: Context, *, dry_run: bool) -> int:
    removed = 0
    for repository in (Repository(*row) for row in await context.db.rows(_WITH_A_RULE)):
        async with context.db.snapshot() as moment:
            expired = await _expired(context, moment, repository)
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
    [contents] = await load_contents(db, [repository.product_id])
    # Never less than the grace period: an index is pushed after its untagged platforms.
    cutoff = context.now() - max(timedelta(days=days), context.instance.settings.gc_grace)
    here = [row for row in contents.manifests if row.repository == repository.name]
    wanted = {digest for (name, _), digest in contents.tags.items() if name == repository.name}
    wanted |= {row.digest for row in here if row.kept_at > cutoff}
    held, edges = {row.digest for row in here}, parts_and_attachments(contents)
    if held - reachable(wanted, edges):
        coverages = await _coverages(context, db, repository.product_id)
        wanted |= await asyncio.to_thread(
            _targets_still_served, contents, repository.name, coverages
        )
    return sorted(held - reachable(wanted, edges))


async def _coverages(context: Context, db: Reader, product_id: str) -> set[Coverage]:
    """What each customer's windows cover. Suspensions and archiving are ignored: they may end."""
    product, now = context.products.by_id.get(product_id), context.now()
    found = set()
    async for account in all_accounts(db, true()):
        tenant = account.tenant and replace(
            account.tenant, suspended=False, toggled_off=frozenset()
        )
        principal = Principal.of(
            replace(account, disabled=False, tenant=tenant), context.definitions, now
        )
        found.add(is_allowed(principal, product and replace(product, archived=False)).coverage)
    return {coverage for coverage in found if coverage}


def _targets_still_served(
    contents: Contents, repository: str, coverages: set[Coverage]
) -> set[str]:
    """The earlier targets of moved tags that some customer's window still resolves to."""
    index = ReleaseIndex(contents)
    moved = {
        tag
        for row in contents.history
        if contents.tags.get(tag := (repository, row.name)) != row.manifest
    }
    resolved = (index.resolve(coverage, tag) for coverage in coverages for tag in moved)
    return {digest for digest in resolved if digest}
