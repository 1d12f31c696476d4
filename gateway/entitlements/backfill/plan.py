"""Who is to get a backfill: worked out outside the lock, and kept up to date as accounts change."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from heapq import heappop, heappush
from typing import Literal, NamedTuple

from sqlalchemy import select

from gateway.access.accounts import load_accounts, stand_ins
from gateway.access.following import Follower
from gateway.access.model import Product, Role, outlasts
from gateway.entitlements.backfill.rulings import FOR_GOOD, Duration, Narrowed, Standing, judge
from gateway.runtime.context import Context
from gateway.storage.database import BATCH_ROWS, Change, Reader, batched
from gateway.storage.pacing import in_pages
from gateway.storage.tables import tenants, users

Holder = Literal["user", "tenant"]


class Owed(NamedTuple):
    """A grant that the backfill must add."""

    holder: Holder
    duration: Duration


class Plan:
    """The backfill of one open product, as of the last time that it caught up."""

    def __init__(self, product_id: str, holder: Holder) -> None:
        self.product_id = product_id
        self.owed: dict[str, Owed] = {}
        """By the holder's id. One who has as long a backfill already is owed none."""
        self.rewritten: set[str] = set()
        """The holders whose grant must be written or removed. Whoever does that takes them out."""
        self.reached: set[str] = set()
        """The users that it is for, whoever holds it."""
        self.tenants: dict[str, Duration] = {}
        """The tenants that hold it."""
        self.narrowed: dict[str, Narrowed] = {}
        self._by_tenant = holder == "tenant"
        self._follower = Follower(product_id)
        self._standings: dict[str, Standing] = {}
        self._teams: defaultdict[str | None, set[str]] = defaultdict(set)
        self._expiries: list[tuple[datetime, str]] = []
        self._stale: set[str] = set()
        self._is_all_stale = False

    def exceptions(self) -> list[Narrowed]:
        """Users first, and then tenants that have none."""
        listed = [self.narrowed[holder] for holder in sorted(self.narrowed)]
        return sorted(listed, key=lambda each: each.user is None)

    async def catch_up(self, context: Context, product: Product) -> None:
        """Judge every account that is new or may have changed. Call this outside any change."""
        db = context.db
        await self._note_changes(context, db, product)
        if self._is_all_stale:
            self._is_all_stale = False
            self._stale.update(self._standings)
            for table in (users, tenants) if self._by_tenant else (users,):
                async for page in in_pages(db, select(table.c.id), table.c.id):
                    self._stale.update(id_ for (id_,) in page)
        await self._judge_stale(context, db, product)

    async def finish(self, context: Context, change: Change, product: Product) -> bool:
        """Catch up inside the change that restricts. False if that would be too much work."""
        await self._note_changes(context, change, product)
        if self._is_all_stale or len(self._stale) > BATCH_ROWS:
            return False
        await self._judge_stale(context, change, product)
        return len(self.rewritten) <= BATCH_ROWS

    async def _note_changes(self, context: Context, db: Reader, product: Product) -> None:
        changed = await self._follower.changed_holders(db, context.definitions, product.archived)
        if changed is None:
            self._is_all_stale, changed = True, set()
        # A backfill must be its holder's newest grant, since that tells a renewal from a revoke.
        self.rewritten |= changed & self.owed.keys()
        self._stale.update(changed, *(self._teams.get(holder, ()) for holder in changed))
        now = context.now()
        while self._expiries and self._expiries[0][0] <= now:
            self._stale.add(heappop(self._expiries)[1])

    async def _judge_stale(self, context: Context, db: Reader, product: Product) -> None:
        stale, self._stale = sorted(self._stale), set()
        unsettled: defaultdict[str | None, list[str]] = defaultdict(list)
        for holders in batched(stale):
            judged = await self._standings_of(context, db, product, holders)
            for old in filter(None, map(self._standings.get, holders)):
                self._forget(old)
                unsettled[old.tenant_id].append(old.holder)
            for new in judged:
                self._remember(new)
                unsettled[new.tenant_id].append(new.holder)
        for tenant_ids in batched(list(unsettled)):
            for tenant_id in tenant_ids:
                self._settle_team(tenant_id, unsettled[tenant_id])
            await asyncio.sleep(0)

    async def _standings_of(
        self, context: Context, db: Reader, product: Product, holders: Sequence[str]
    ) -> list[Standing]:
        """Admins need no backfill."""
        found = [each for each in await load_accounts(db, holders) if each.role is not Role.ADMIN]
        if self._by_tenant and len(found) < len(holders):
            found += [each async for each in stand_ins(db, tenants.c.id.in_(holders))]
        return await judge(context, db, product, found)

    def _remember(self, standing: Standing) -> None:
        self._standings[standing.holder] = standing
        if standing.holder != standing.tenant_id:
            self._teams[standing.tenant_id].add(standing.holder)
        if standing.true_until:
            heappush(self._expiries, (standing.true_until, standing.holder))

    def _forget(self, standing: Standing) -> None:
        del self._standings[standing.holder]
        self._teams[standing.tenant_id].discard(standing.holder)

    def _settle_team(self, tenant_id: str | None, judged: list[str]) -> None:
        """Work out what follows from new standings in one tenant, or among staff."""
        affected = set(judged)
        if tenant_id and self._by_tenant:
            before = self.tenants.get(tenant_id)
            self._settle_tenant(tenant_id)
            if self.tenants.get(tenant_id) != before:
                affected |= self._teams[tenant_id]
        for user_id in affected - {tenant_id or ""}:
            self._settle_user(user_id)

    def _settle_tenant(self, tenant_id: str) -> None:
        own = self._standings.get(tenant_id)
        team = [self._standings[user_id] for user_id in self._teams[tenant_id]]
        duration = _shared_duration([own, *team]) if own else None
        if duration:
            self.tenants[tenant_id] = duration
        else:
            self.tenants.pop(tenant_id, None)
        self._list(tenant_id, own.narrowed if own and not team else None)
        self._owe(tenant_id, Owed("tenant", duration) if duration else None)

    def _settle_user(self, user_id: str) -> None:
        """A user keeps a grant of their own unless their tenant's is the same."""
        own, owed = self._standings.get(user_id), None
        self.reached.discard(user_id)
        if own and own.is_reached and own.duration:
            self.reached.add(user_id)
            if own.duration != self.tenants.get(own.tenant_id or ""):
                owed = Owed("user", own.duration)
        self._list(user_id, own.narrowed if own else None)
        self._owe(user_id, owed)

    def _list(self, holder: str, narrowed: Narrowed | None) -> None:
        if narrowed:
            self.narrowed[holder] = narrowed
        else:
            self.narrowed.pop(holder, None)

    def _owe(self, holder: str, owed: Owed | None) -> None:
        earlier = self._standings[holder].earlier if owed else None
        if owed and earlier and not outlasts(owed.duration.expires_at, earlier.expires_at):
            owed = None
        if owed == self.owed.get(holder):
            return
        self.rewritten.add(holder)
        if owed:
            self.owed[holder] = owed
        else:
            del self.owed[holder]


def _shared_duration(standings: list[Standing]) -> Duration | None:
    """A tenant's duration: the shortest that it or any of its users has.

    It has none if one of them may have none. Even a disabled user may be enabled some day.
    """
    durations = [each.duration for each in standings if each.is_reached and each.duration]
    if not durations or any(each.duration is None for each in standings):
        return None
    return min((each for each in durations if each.expires_at), default=FOR_GOOD)
