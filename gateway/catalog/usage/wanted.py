"""Announcing that a tenant whose updates have ended has asked for a newer release."""

from collections.abc import Sequence
from datetime import timedelta
from functools import lru_cache

from sqlalchemy import select

from gateway.access.decision import Coverage
from gateway.access.windows import Release
from gateway.catalog.index.lookups import Answer
from gateway.catalog.tables import wanted_releases
from gateway.guard.call import Call
from gateway.runtime.context import Context, system_context
from gateway.runtime.events import Fetch, FetchEvent
from gateway.runtime.instance import Instance
from gateway.storage.database import Reader, batched
from gateway.storage.tables import tenants
from gateway.storage.write_behind import WriteBehind

_AT_MOST_EVERY = timedelta(days=1)


def note_if_wanted(call: Call, answer: Answer) -> None:
    """Note the release on sale as wanted, if a renewal would give it to the caller.

    Call this where a caller was refused, or got an older release than that one.
    """
    tenant_id, newest = call.actor.tenant_id, answer.on_sale
    if tenant_id and newest and call.coverage and _needs_renewal(call.coverage, newest.release):
        call.instance.service(WantedLog).add((tenant_id, call.product.id), newest.release.name)


@lru_cache(4096)
def _needs_renewal(coverage: Coverage, release: Release) -> bool:
    """Whether the release's date is what keeps it from the caller.

    It is not, if they still get new releases of that version in some other channel.
    The answer is cached, since every pull that gets an older release asks.
    """
    is_current = any(each._replace(channels=None).covers(release) for each in coverage.windows)
    would_cover = any(
        each._replace(updates_until=None).covers(release) for each in coverage.windows
    )
    return would_cover and not is_current


class WantedLog(WriteBehind[tuple[str, str], str]):
    """The version that was last wanted, by the ids of a tenant and a product."""

    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance

    def merge(self, earlier: str, later: str) -> str:
        return later

    async def write(self, batch: dict[tuple[str, str], str]) -> None:
        context = await system_context(self._instance, "job")
        for wanted in batched([Fetch(*ids, version) for ids, version in batch.items()]):
            # Asked first outside the lock, since the answer is nearly always none.
            if await _not_announced_today(context, context.db, wanted):
                await _announce(context, wanted)


async def _announce(context: Context, wanted: Sequence[Fetch]) -> None:
    async with context.change() as change:
        news = await _not_announced_today(context, change, wanted)
        for each in news:
            row = {"tenant_id": each.tenant_id, "product_id": each.product_id}
            change.defer(context.db.putting(wanted_releases, row | {"announced_at": context.now()}))
        await context.announce(change, FetchEvent("release.wanted", news))


async def _not_announced_today(
    context: Context, db: Reader, wanted: Sequence[Fetch]
) -> list[Fetch]:
    """The fetches that have not been announced in the last day, of tenants that still exist."""
    mark = wanted_releases.c
    is_recent = (mark.tenant_id == tenants.c.id) & (
        mark.announced_at > context.now() - _AT_MOST_EVERY
    )
    query = select(tenants.c.id, mark.product_id).outerjoin(wanted_releases, is_recent)
    rows = await db.rows(query.where(tenants.c.id.in_({each.tenant_id for each in wanted})))
    existing, announced = {row.id for row in rows}, {tuple(row) for row in rows}
    return [
        each
        for each in wanted
        if each.tenant_id in existing and (each.tenant_id, each.product_id) not in announced
    ]
