"""What would cure a refusal. Each proposal is tried on the decision first, and gives no more."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from gateway.access.decision import Decision, is_allowed
from gateway.access.definitions import product_key
from gateway.access.model import (
    Account,
    Grant,
    GrantKind,
    GrantSource,
    Product,
    Reason,
    Tenant,
    has_ended,
)
from gateway.access.principal import Principal
from gateway.access.snapshot import Snapshot
from gateway.access.windows import EVERYTHING, Release, Window
from gateway.entitlements.grants import held_by
from gateway.entitlements.orders.records import ORDERS
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import IS_GIVEN, grants, orders

Remedy = Literal[
    "unsuspend", "remove_override", "map_price", "stripe", "renew", "membership", "product", "order"
]

# For what has run out, or was never bought: time for a sale, and no gift.
_STOPGAP = timedelta(days=14)
_MEMBERSHIP = Grant.supposed(GrantKind.MEMBERSHIP)
_BY_STRIPE: dict[Reason, Remedy] = {
    Reason.UNMAPPED_PLAN: "map_price",
    Reason.NO_ACTIVE_SUBSCRIPTION: "stripe",
}


class Fix(NamedTuple):
    remedy: Remedy
    order: str | None = None
    """The order to renew."""
    window: Window = EVERYTHING
    expires_at: datetime | None = None
    is_stopgap: bool = False
    """Whether the grant's end is only a proposal, and not the end of the membership."""


@dataclass(frozen=True)
class FixFinder:
    """Finds what would help an account that is refused a product, or one release of it."""

    context: Context
    account: Account
    product: Product
    release: Release | None

    async def fix(self) -> Fix | None:
        """The least that lets the account in. None where nothing would, as with a yank."""
        tenant, key = self.account.tenant, product_key(self.product.id)
        if tenant and tenant.suspended:
            return self._if_cured(Fix("unsuspend"), replace(tenant, suspended=False))
        if tenant and tenant.overrides.get(key) is False:
            others = {name: value for name, value in tenant.overrides.items() if name != key}
            return self._if_cured(Fix("remove_override"), replace(tenant, overrides=others))
        if not self._is_cured_by(_MEMBERSHIP, Grant.supposed(GrantKind.PRODUCT, self.product.id)):
            return None
        for order_id, renewed in (await _renewed_orders(self.context, self.account)).items():
            if self._is_cured_by(*renewed):
                return Fix("renew", order=order_id)
        # A grant from staff would go on when the customer stops paying.
        reason = self._decide(self.account).reason
        return Fix(_BY_STRIPE[reason]) if reason in _BY_STRIPE else await self._grant()

    async def _grant(self) -> Fix:
        """One narrow grant, if one will do, and otherwise an order."""
        now = self.context.now()
        snapshot = Snapshot(self.account, self.context.definitions, now)
        if not snapshot.member:
            stopgap = Fix("membership", expires_at=now + _STOPGAP, is_stopgap=True)
            return stopgap if self._is_cured_by(_MEMBERSHIP) else Fix("order")
        last = await self._last_grant()
        had = Window.of(last.updates_until, last.versions, last.channels) if last else EVERYTHING
        window = _only(self.release) if self.release else had
        if not window or not self._is_cured_by(
            Grant.supposed(GrantKind.PRODUCT, self.product.id, window)
        ):
            return Fix("order")
        if last and (last.revoked_at or has_ended(last.expires_at, now)):
            return Fix("product", window=window, expires_at=now + _STOPGAP, is_stopgap=True)
        return Fix("product", window=window, expires_at=snapshot.membership_end())

    async def _last_grant(self) -> AnyRow | None:
        """Their newest grant of the product. A revoked one too: it says what they had bought."""
        tenant = self.account.tenant
        theirs = grants.select().where(
            held_by(self.account.id, tenant.id if tenant else None),
            unindexed(IS_GIVEN, grants.c.target_id == self.product.id),
        )
        return max(await self.context.db.rows(theirs), key=lambda row: row.id, default=None)

    def _decide(self, account: Account) -> Decision:
        principal = Principal.of(account, self.context.definitions, self.context.now())
        return is_allowed(principal, self.product, release=self.release)

    def _is_cured_by(self, *more: Grant) -> bool:
        return self._decide(self.account.with_grants(*more)).allowed

    def _if_cured(self, fix: Fix, tenant: Tenant) -> Fix | None:
        return fix if self._decide(replace(self.account, tenant=tenant)) else None


async def _renewed_orders(context: Context, account: Account) -> dict[str, list[Grant]]:
    """For each order that can be renewed, newest first, its grants without their dates."""
    if account.tenant is None:
        return {}
    theirs = orders.c.tenant_id == account.tenant.id, orders.c.ended_at.is_(None)
    renewable = await Records(context, ORDERS).all(*theirs, orders.c.stripe_id.is_(None))
    renewed: dict[str, list[Grant]] = {order["id"]: [] for order in reversed(renewable)}
    owned = grants.select().where(grants.c.order_id.in_(renewed), grants.c.revoked_at.is_(None))
    for row in await context.db.rows(owned.where(grants.c.source != GrantSource.BACKFILL)):
        window = Window.of(None, row.versions, row.channels)
        renewed[row.order_id].append(Grant.supposed(GrantKind(row.kind), row.target_id, window))
    return renewed


def _only(release: Release) -> Window | None:
    """The window of just this release. None if no range can name it."""
    if release.core is None or release.own_numbering:
        return None
    return Window.of(None, f"=={'.'.join(map(str, release.core))}", [release.channel])
