"""Counting what customers fetch, by user, release and day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple, Self

from sqlalchemy import select

from gateway.access.principal import Principal
from gateway.runtime.context import Context, system_context
from gateway.runtime.events import Fetch, FetchEvent
from gateway.runtime.instance import Instance
from gateway.storage.database import Database, batched
from gateway.storage.index_reads import among, has_row
from gateway.storage.pacing import paced
from gateway.storage.tables import tenants, usage
from gateway.storage.write_behind import WriteBehind

_NEVER_FETCHED = select(tenants.c.id).where(
    among(tenants.c.id, "tenants"), ~has_row(usage.c.tenant_id, usage.c.tenant_id == tenants.c.id)
)


class Use(NamedTuple):
    day: date
    user_id: str
    tenant_id: str
    product_id: str
    version: str
    """Empty where no release can be named."""


@dataclass(slots=True)
class Counts:
    pulls: int
    downloads: int
    bytes: int
    last_at: datetime

    def __iadd__(self, other: "Counts") -> Self:
        self.pulls += other.pulls
        self.downloads += other.downloads
        self.bytes += other.bytes
        if other.last_at > self.last_at:
            self.last_at = other.last_at
        return self


class UsageLog(WriteBehind[Use, Counts]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance

    def note(self, principal: Principal, product_id: str, version: str, counts: Counts) -> None:
        """Count a customer's fetch. Staff are not counted."""
        if tenant_id := principal.tenant_id:
            self.add(
                Use(counts.last_at.date(), principal.id, tenant_id, product_id, version), counts
            )

    def merge(self, earlier: Counts, later: Counts) -> Counts:
        earlier += later
        return earlier

    async def write(self, batch: dict[Use, Counts]) -> None:
        await record_usage(await system_context(self._instance, "job"), batch)


async def record_usage(context: Context, batch: Mapping[Use, Counts]) -> None:
    """Store these counts, and announce each tenant that had never fetched anything."""
    firsts = {use.tenant_id: use for use in reversed(list(batch))}
    newcomers = await context.db.scalars(_NEVER_FETCHED, {"tenants": list(firsts)})
    async for some in paced(batched(newcomers)):
        async with context.change() as change:
            # Asked again, and marked by an empty row, so that only one worker announces each.
            uses = [firsts[id_] for id_ in await change.scalars(_NEVER_FETCHED, {"tenants": some})]
            empty = (_row(use, Counts(0, 0, 0, batch[use].last_at)) for use in uses)
            await change.insert(usage, *empty)
            fetches = [Fetch(use.tenant_id, use.product_id, use.version) for use in uses]
            await context.announce(change, FetchEvent("tenant.first_pull", fetches))
    await write_usage(context.db, batch)


async def write_usage(db: Database, batch: Mapping[Use, Counts]) -> None:
    """Add these counts to the stored ones."""
    async with db.transaction() as tx:
        first = tx.upsert(usage)
        sums = {
            name: usage.c[name] + first.excluded[name] for name in ("pulls", "downloads", "bytes")
        }
        statement = first.on_conflict_do_update(
            index_elements=list(usage.primary_key), set_={**sums, "last_at": first.excluded.last_at}
        )
        # In one order, so that two workers cannot deadlock on each other's rows.
        for uses in batched(sorted(batch)):
            await tx.execute(statement, [_row(use, batch[use]) for use in uses])


def _row(use: Use, counts: Counts) -> dict[str, object]:
    sums = {"pulls": counts.pulls, "downloads": counts.downloads, "bytes": counts.bytes}
    return {**use._asdict(), **sums, "last_at": counts.last_at}
