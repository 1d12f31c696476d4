"""Counting what customers fetch, by user, release and day."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import NamedTuple

from gateway.access.instance import Instance
from gateway.access.principal import Principal
from gateway.storage.database import Database, batched
from gateway.storage.tables import usage
from gateway.storage.write_behind import WriteBehind


class Use(NamedTuple):
    day: date
    user_id: str
    tenant_id: str
    product_id: str
    version: str
    """Empty where no release can be named."""


class Counts(NamedTuple):
    pulls: int
    downloads: int
    bytes: int
    last_at: datetime

    def plus(self, other: "Counts") -> "Counts":
        return Counts(
            self.pulls + other.pulls,
            self.downloads + other.downloads,
            self.bytes + other.bytes,
            max(self.last_at, other.last_at),
        )


class UsageLog(WriteBehind[Use, Counts]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._db = instance.db

    def note(self, principal: Principal, product_id: str, version: str, counts: Counts) -> None:
        """Staff are not counted."""
        if tenant_id := principal.tenant_id:
            self.add(
                Use(counts.last_at.date(), principal.id, tenant_id, product_id, version), counts
            )

    def merge(self, earlier: Counts, later: Counts) -> Counts:
        return earlier.plus(later)

    async def write(self, batch: dict[Use, Counts]) -> None:
        await write_usage(self._db, batch)


async def write_usage(db: Database, batch: Mapping[Use, Counts]) -> None:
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
            await tx.execute(statement, [use._asdict() | batch[use]._asdict() for use in uses])
