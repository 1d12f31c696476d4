"""Writing a large backfill's grants in small changes, where they have no effect until the last.

While a backfill has a row in `staged_backfills`, `IS_GIVEN` hides its grants from everything.
"""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, select, update

from gateway.access.model import GrantKind, GrantSource
from gateway.entitlements.backfill.plan import Owed, Plan
from gateway.entitlements.bulk_grants import touch_holders
from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.events import ChangedGrant, GrantEvent
from gateway.storage.database import BATCH_ROWS, Change, batched
from gateway.storage.index_reads import among
from gateway.storage.pacing import delete_in_batches, paced
from gateway.storage.packing import PackedRows
from gateway.storage.tables import grants, staged_backfills, tenants, users
from gateway.web.errors import ApiError, Fault

KEPT_FOR = timedelta(hours=1)
"""How long after its last step a backfill is taken to be abandoned."""
# So few grants are left to the last change.
_UNSTAGED = BATCH_ROWS // 2


class Stage:
    """The grants that have been written for one plan."""

    def __init__(self, context: Context, plan: Plan) -> None:
        self._context = context
        self._plan = plan
        self._id = new_id("bkf")
        self._is_open = False
        self._written: dict[str, ChangedGrant] = {}

    async def write_ahead(self) -> None:
        """Stage what the plan asks for, unless that is little enough for the last change."""
        if len(self._plan.rewritten) <= _UNSTAGED:
            return
        async for holders in paced(batched(sorted(self._plan.rewritten))):
            async with self._context.change() as change:
                await self._keep(change)
                await self._write(change, holders)

    async def give(self, change: Change) -> int:
        """Write the rest of a finished plan, and give all its grants. Return how many there are."""
        if self._is_open:
            await self._keep(change)
            await change.execute(delete(staged_backfills).filter_by(id=self._id))
        await self._write(change, sorted(self._plan.rewritten))
        given = list(self._written.values())
        await self._context.announce(change, GrantEvent("grant.created", given))
        touch_holders(change, self._written)
        return len(given)

    async def _keep(self, change: Change) -> None:
        """Put off the stage's expiry. It cannot go on once its grants are being discarded."""
        until = self._context.now() + KEPT_FOR
        if not self._is_open:
            row = {"id": self._id, "product_id": self._plan.product_id, "keep_until": until}
            await change.insert(staged_backfills, row)
            self._is_open = True
            return
        alive = update(staged_backfills).where(staged_backfills.c.keep_until.is_not(None))
        if not await change.execute(alive.filter_by(id=self._id).values(keep_until=until)):
            raise ApiError(Fault.CONFLICT, "Restricting stalled, and changed nothing. Try again.")

    async def _write(self, change: Change, holders: Sequence[str]) -> None:
        """Replace these holders' staged grants with what they are owed."""
        self._plan.rewritten.difference_update(holders)
        if outdated := [self._written.pop(id_).id for id_ in holders if id_ in self._written]:
            await change.execute(delete(grants).where(grants.c.id.in_(outdated)))
        owed = {id_: self._plan.owed[id_] for id_ in holders if id_ in self._plan.owed}
        rows = [self._row(id_, owed[id_]) for id_ in await _not_deleted(change, owed)]
        packed = PackedRows(self._context.db, grants)
        for row in rows:
            packed.add(row)
        await packed.insert(change)
        for grant in GrantEvent.about("grant.created", rows).items:
            self._written[grant.user_id or grant.tenant_id or ""] = grant

    def _row(self, holder_id: str, owed: Owed) -> dict[str, object]:
        return {
            "id": new_id("grt"),
            "user_id": holder_id if owed.holder == "user" else None,
            "tenant_id": holder_id if owed.holder == "tenant" else None,
            "kind": GrantKind.PRODUCT.value,
            "target_id": self._plan.product_id,
            "source": GrantSource.BACKFILL.value,
            "expires_at": owed.duration.expires_at,
            "expired": False,
            "order_id": owed.duration.order_id,
            "created_at": self._context.now(),
            "backfill_id": self._id,
        }


async def _not_deleted(change: Change, owed: dict[str, Owed]) -> list[str]:
    """The holders that are still there. The plan hears of the others when it next catches up."""
    found: list[str] = []
    for holder, table in (("user", users), ("tenant", tenants)):
        if ids := [id_ for id_, each in owed.items() if each.holder == holder]:
            found += await change.scalars(
                select(table.c.id).where(among(table.c.id, "ids")), {"ids": ids}
            )
    return sorted(found)


async def discard_abandoned(context: Context) -> None:
    """Remove what a restriction staged before it failed, or before its process died."""
    db, keep_until = context.db, staged_backfills.c.keep_until
    is_abandoned = keep_until.is_(None) | (keep_until <= context.now())
    for stage in await db.rows(select(staged_backfills).where(is_abandoned)):
        async with db.transaction() as tx:
            condemned = update(staged_backfills).filter_by(id=stage.id).where(is_abandoned)
            if not await tx.execute(condemned.values(keep_until=None)):
                continue
        own = grants.c.target_id == stage.product_id, grants.c.backfill_id == stage.id
        await delete_in_batches(db, grants, *own)
        async with db.transaction() as tx:
            await tx.execute(delete(staged_backfills).filter_by(id=stage.id))
