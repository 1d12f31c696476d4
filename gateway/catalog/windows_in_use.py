"""The windows that a product's customers have, so that retention keeps what those still get."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, select, true

from gateway.access.accounts import all_accounts
from gateway.access.decision import Coverage, is_allowed
from gateway.access.following import Follower
from gateway.access.principal import Principal
from gateway.runtime.context import Context
from gateway.storage.database import BATCH_ROWS, Change, Reader, batched
from gateway.storage.tables import users


class WindowsInUse:
    """What each customer's windows cover. Every account is read once, and then those that change.

    Suspensions and archiving are ignored: they may end.
    """

    def __init__(self, context: Context, product_id: str) -> None:
        self._context = context
        self._product_id = product_id
        self._follower = Follower(product_id)
        self._coverages: set[Coverage] = set()
        self._stale: set[str] | None = None
        """The holders to read again. None for all."""

    async def coverages(self) -> set[Coverage]:
        """Call this outside any change."""
        db = self._context.db
        await self._note_changes(db)
        if self._stale is None:
            self._coverages.clear()
            await self._add(db, true())
        for holders in batched(sorted(self._stale or ())):
            await self._add(db, _among(holders))
        self._stale = set()
        return set(self._coverages)

    async def may_have_grown(self, change: Change) -> bool:
        """Whether somebody may now have a window that `coverages` did not return."""
        await self._note_changes(change)
        if self._stale is None or len(self._stale) > BATCH_ROWS:
            return True
        if not self._stale:
            return False
        changed, known = _among(sorted(self._stale)), len(self._coverages)
        if await change.first(select(users.c.id).where(changed).offset(BATCH_ROWS).limit(1)):
            return True
        await self._add(change, changed)
        self._stale = set()
        return len(self._coverages) > known

    async def _note_changes(self, db: Reader) -> None:
        product = self._context.products.by_id.get(self._product_id)
        changed = await self._follower.changed_holders(db, self._context.definitions, product)
        self._stale = None if changed is None or self._stale is None else self._stale | changed

    async def _add(self, db: Reader, where: ColumnElement[bool]) -> None:
        context = self._context
        product = context.products.by_id.get(self._product_id)
        product, now = product and replace(product, archived=False), context.now()
        async for account in all_accounts(db, where):
            tenant = account.tenant and replace(
                account.tenant, suspended=False, toggled_off=frozenset()
            )
            principal = Principal.of(
                replace(account, disabled=False, tenant=tenant), context.definitions, now
            )
            if coverage := is_allowed(principal, product).coverage:
                self._coverages.add(coverage)


def _among(holders: Sequence[str]) -> ColumnElement[bool]:
    return users.c.id.in_(holders) | users.c.tenant_id.in_(holders)
