"""Noting when each tenant last got an older release than the newest, which is no denial."""

from datetime import datetime
from typing import NamedTuple

from gateway.access.principal import Principal
from gateway.runtime.instance import Instance
from gateway.storage.database import batched
from gateway.storage.tables import held_back
from gateway.storage.write_behind import WriteBehind


class _Place(NamedTuple):
    tenant_id: str
    product_id: str


class HeldBackLog(WriteBehind[_Place, datetime]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._db = instance.db

    def note(self, principal: Principal, product_id: str) -> None:
        """Note it for the caller's tenant. Staff have none."""
        if tenant_id := principal.tenant_id:
            self.add(_Place(tenant_id, product_id), principal.snapshot.now)

    def merge(self, earlier: datetime, later: datetime) -> datetime:
        return max(earlier, later)

    async def write(self, batch: dict[_Place, datetime]) -> None:
        async with self._db.transaction() as tx:
            first = tx.upsert(held_back)
            statement = first.on_conflict_do_update(
                index_elements=list(held_back.primary_key), set_={"last_at": first.excluded.last_at}
            )
            # In one order, so that two workers cannot deadlock on each other's rows.
            for places in batched(sorted(batch)):
                rows = [{**place._asdict(), "last_at": batch[place]} for place in places]
                await tx.execute(statement, rows)
