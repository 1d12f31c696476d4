"""Removing untagged manifests, for the products that ask for it."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from sqlalchemy import select

from gateway.catalog.index.lookups import find_tag
from gateway.catalog.retention import Retention, products_with_a_rule
from gateway.runtime.context import Context
from gateway.runtime.events import ManifestEvent
from gateway.storage.database import Change, Reader
from gateway.storage.pacing import in_pages, paced
from registry.content.manifests import remove_manifests
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags
from registry.upkeep.reachability import reachable

_Edges = defaultdict[str, list[str]]
"""Maps each digest of a product to its parts, and to whatever is attached to it."""


class _Expired(NamedTuple):
    repository: Repository
    digest: str


@dataclass
class _Held:
    """What one repository holds."""

    depths: dict[str, int] = field(default_factory=dict)
    """Of every manifest, by digest."""
    wanted: set[str] = field(default_factory=set)
    """The manifests that are tagged or recent."""
    histories: dict[str, list[str]] = field(default_factory=dict)
    """The manifests that each present tag has pointed to."""


async def expire_manifests(context: Context, *, dry_run: bool) -> int:
    removed = 0
    for product_id in await products_with_a_rule(context.db):
        retention = _ManifestRetention(context, product_id)
        removed += len(await retention.expired()) if dry_run else await retention.apply()
    return removed


class _ManifestRetention(Retention[_Expired]):
    async def _search(self, kept_for: timedelta) -> list[_Expired]:
        """Manifests that are neither tagged nor recent, nor part of or attached to a kept one."""
        context, db = self._context, self._context.db
        # Never less than the grace period: an index is pushed after its untagged platforms.
        cutoff = context.now() - max(kept_for, context.instance.settings.gc_grace)
        edges: _Edges = defaultdict(list)
        holdings = {
            Repository(row.product_id, row.name): await _read(db, row.id, cutoff, edges)
            for row in await db.rows(select(repositories).filter_by(product_id=self._product_id))
        }
        expired: list[_Expired] = []
        for repository, held in holdings.items():
            unwanted = held.depths.keys() - await asyncio.to_thread(reachable, held.wanted, edges)
            if moved := [name for name, past in held.histories.items() if unwanted & {*past}]:
                served = await self._still_served(repository, moved)
                unwanted -= await asyncio.to_thread(reachable, served, edges)
            in_order = await asyncio.to_thread(_outermost_first, unwanted, held, edges)
            expired += (_Expired(repository, digest) for digest in in_order)
        return expired

    async def _still_served(self, repository: Repository, names: Sequence[str]) -> set[str]:
        """What these tags give to any customer."""
        served = set()
        async for coverage in paced(await self._coverages_in_use()):
            for name in names:
                answer = await find_tag(self._context, *repository, name, coverage)
                if answer.found:
                    served.add(answer.found.digest)
        return served

    async def _remove(self, change: Change, expired: Sequence[_Expired]) -> None:
        context = self._context
        for repository, theirs in groupby(expired, lambda each: each.repository):
            digests = [each.digest for each in theirs]
            await remove_manifests(context, change, repository, digests)
            before = {"repository": repository.name, "digests": digests}
            event = ManifestEvent("manifest.expired", repository.changed(digests))
            await context.record(change, event, product=repository.slug, before=before)


def _outermost_first(digests: set[str], held: _Held, edges: _Edges) -> list[str]:
    """Each before its parts and attachments, so that one which is wanted again midway is whole.

    A manifest leads to more than any of those does. In a ring, an index goes before what it lists.
    """
    return sorted(
        digests, key=lambda each: (-len(reachable([each], edges)), -held.depths[each], each)
    )


async def _read(db: Reader, repository_id: str, cutoff: datetime, edges: _Edges) -> _Held:
    """Read what a repository holds, and add its links to `edges`."""
    held, here = _Held(), {"repository_id": repository_id}
    manifest, part = manifests.c, manifest_parts.c
    stored = select(manifest.digest, manifest.depth, manifest.subject, manifest.kept_at > cutoff)
    async for page in in_pages(db, stored.filter_by(**here), manifest.digest):
        for digest, depth, subject, is_recent in page:
            held.depths[digest] = depth
            if is_recent:
                held.wanted.add(digest)
            if subject:
                edges[subject].append(digest)
    named = select(part.manifest, part.digest).filter_by(**here)
    async for page in in_pages(db, named, part.manifest, part.digest):
        for parent, child in page:
            edges[parent].append(child)
    await _read_tags(db, repository_id, held, edges)
    return held


async def _read_tags(db: Reader, repository_id: str, held: _Held, edges: _Edges) -> None:
    past, here = tag_history.c, {"repository_id": repository_id}
    current = select(tags.c.name, tags.c.manifest).filter_by(**here)
    async for page in in_pages(db, current, tags.c.name):
        held.wanted.update(digest for _, digest in page)
        held.histories.update((name, []) for name, _ in page)
    history = select(past.name, past.manifest).filter_by(**here)
    async for page in in_pages(db, history, past.name, past.manifest):
        for name, digest in page:
            if name in held.histories:
                held.histories[name].append(digest)
            if subject := attached_to(name):
                edges[subject].append(digest)
