"""Counting pulls. A request only notes a digest; which release that is, is worked out later."""

import asyncio
from collections import defaultdict
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.windows import Release
from gateway.catalog.usage import Counts, Use, write_usage
from gateway.guard.call import Call
from gateway.runtime.context import Context, system_context
from gateway.runtime.instance import Instance
from gateway.storage.database import batched
from gateway.storage.tables import usage
from gateway.storage.write_behind import WriteBehind
from registry.content.release_index import ReleaseIndex
from registry.content.windows import release_index_of

_PRODUCTS_AT_ONCE = 100


class _Fetch(NamedTuple):
    day: date
    user_id: str
    tenant_id: str
    product_id: str
    digest: str
    reference: str


class PullLog(WriteBehind[_Fetch, Counts]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance

    def merge(self, earlier: Counts, later: Counts) -> Counts:
        earlier += later
        return earlier

    async def write(self, batch: dict[_Fetch, Counts]) -> None:
        context = await system_context(self._instance, "job")
        by_product: defaultdict[str, list[tuple[_Fetch, Counts]]] = defaultdict(list)
        for fetch, counts in batch.items():
            by_product[fetch.product_id].append((fetch, counts))
        totals: dict[Use, Counts] = {}
        for products in batched(list(by_product), _PRODUCTS_AT_ONCE):
            indexes = await asyncio.gather(*(release_index_of(context, each) for each in products))
            for product_id, index in zip(products, indexes, strict=True):
                await _add_up(context, index, by_product[product_id], totals)
        await write_usage(context.db, totals)


def note_fetch(call: Call, digest: str, size: int, reference: str = "") -> None:
    """A `reference` marks a manifest. Staff are not counted."""
    account, snapshot, _ = call.actor
    if tenant := account.tenant:
        now = snapshot.now
        fetch = _Fetch(now.date(), account.id, tenant.id, call.product.id, digest, reference)
        call.instance.service(PullLog).add(fetch, Counts(1 if reference else 0, 0, size, now))


async def _add_up(
    context: Context,
    index: ReleaseIndex,
    fetches: list[tuple[_Fetch, Counts]],
    totals: dict[Use, Counts],
) -> None:
    """Add fetches to the totals in order of arrival, so that a layer follows its manifest."""
    pulled: defaultdict[str, list[str]] = defaultdict(list)
    for turn in batched(fetches):
        for fetch, counts in turn:
            version, is_pull = await _release(context, index, fetch, pulled[fetch.user_id])
            use = Use(fetch.day, fetch.user_id, fetch.tenant_id, fetch.product_id, version)
            # A copy, since the batch is kept for another try if this write fails.
            added = Counts(counts.pulls if is_pull else 0, 0, counts.bytes, counts.last_at)
            if use in totals:
                added += totals[use]
            totals[use] = added
        await asyncio.sleep(0)


async def _release(
    context: Context, index: ReleaseIndex, fetch: _Fetch, earlier: list[str]
) -> tuple[str, bool]:
    """A fetch's version, and whether it begins a pull. A platform or a signature does not."""
    is_part = fetch.digest == fetch.reference and fetch.digest in index.followers
    if not is_part and (releases := index.roots.get(fetch.digest)):
        earlier.insert(0, _named(releases, fetch.reference))
        return earlier[0], True
    return await _owner(context, fetch, index.releases.get(fetch.digest, []), earlier), False


def _named(releases: list[Release], reference: str) -> str:
    """Choose among an image's releases: the one asked for, or else the highest."""
    return max(
        releases, key=lambda each: (each.name == reference, each.core or (), -len(each.name))
    ).name


async def _owner(
    context: Context, fetch: _Fetch, releases: list[Release], earlier: list[str]
) -> str:
    """The version that a shared layer counts toward: whichever the user pulled last."""
    names = {release.name for release in releases}
    if len(names) <= 1:
        earlier[:0] = names - set(earlier[:1])
        return min(names, default="")
    if names.isdisjoint(earlier):
        theirs = select(usage.c.version).filter_by(
            user_id=fetch.user_id, product_id=fetch.product_id
        )
        recent = theirs.where(usage.c.pulls > 0).order_by(usage.c.last_at.desc()).limit(20)
        earlier += await context.db.scalars(recent)
    return next((name for name in earlier if name in names), "")
