"""Letting one worker at a time sync an upstream, whichever replica it is on."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import ColumnElement, Update, or_, select, update

from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Transaction
from registry.mirror.tables import upstreams
from registry.mirror.upstreams import UPSTREAMS, Progress

# How long a sync that has died keeps others from its upstream.
LEASE = timedelta(seconds=20)


class LeaseLost(Exception):
    """The upstream was changed or removed, or another worker has taken it over."""


@dataclass(frozen=True)
class Lease:
    context: Context
    upstream: Record
    """As it was when the lease was taken."""
    token: str

    async def renew_in(self, tx: Transaction, **values: object) -> None:
        """Extend the lease and write these columns, or raise `LeaseLost`."""
        until = self.context.now() + LEASE
        if not await tx.execute(self._row().values({"leased_until": until, **values})):
            raise LeaseLost

    async def renew(self, **values: object) -> None:
        async with self.context.db.transaction() as tx:
            await self.renew_in(tx, **values)

    async def end(self, **values: object) -> None:
        async with self.context.db.transaction() as tx:
            await tx.execute(self._row().values(lease=None, leased_until=None, **values))

    def _row(self) -> Update:
        return update(upstreams).filter_by(id=self.upstream["id"], lease=self.token)


async def due_upstreams(context: Context) -> list[str]:
    query = select(upstreams.c.id).where(*_is_due(context)).order_by(upstreams.c.next_sync_at)
    return await context.db.scalars(query)


async def take_lease(context: Context, upstream_id: str) -> Lease | None:
    """None if the upstream is no longer due."""
    row, token = update(upstreams).filter_by(id=upstream_id), new_id("syn")
    taken = row.values(lease=token, leased_until=context.now() + LEASE)
    async with context.db.transaction() as tx:
        if not await tx.execute(taken.where(*_is_due(context))):
            return None
        upstream = await Records(context, UPSTREAMS, tx).get(upstream_id)
        await tx.execute(row.values(is_requested=False, progress=Progress().model_dump()))
    return Lease(context, upstream, token)


def _is_due(context: Context) -> list[ColumnElement[bool]]:
    now, column = context.now(), upstreams.c
    waits = (column.leased_until, column.paused_until)
    return [column.next_sync_at <= now, *(or_(each.is_(None), each <= now) for each in waits)]
