"""Whether one account gets a backfill when an open product is restricted, and until when.

A backfill keeps what somebody had. It does not widen a limited grant, outlast a trial or undo a
revoke.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import bindparam, func, select, union_all

from gateway.access.decision import is_allowed
from gateway.access.definitions import product_key
from gateway.access.model import (
    Account,
    Grant,
    GrantKind,
    GrantSource,
    Product,
    by_target,
    has_ended,
)
from gateway.access.principal import Principal
from gateway.access.windows import EVERYTHING
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Reader
from gateway.storage.index_reads import among
from gateway.storage.tables import IS_GIVEN, grants, orders

Case = Literal["limited", "trial", "revoked"]

_IS_OF_PRODUCT = (grants.c.kind == GrantKind.PRODUCT) & (grants.c.target_id == bindparam("product"))
_OF_PRODUCT_OR_TRIAL = (
    select(
        func.coalesce(grants.c.user_id, grants.c.tenant_id).label("holder"),
        *(grants.c[name] for name in ("id", "source", "expires_at", "revoked_at", "order_id")),
        orders.c.trial_until,
        _IS_OF_PRODUCT.label("is_of_product"),
    )
    .outerjoin_from(grants, orders, orders.c.id == grants.c.order_id)
    .where(
        IS_GIVEN,
        _IS_OF_PRODUCT | (grants.c.source == GrantSource.TRIAL) | orders.c.trial_until.is_not(None),
    )
)
_HISTORY = union_all(
    *(
        _OF_PRODUCT_OR_TRIAL.where(among(by, "holders"))
        for by in (grants.c.user_id, grants.c.tenant_id)
    )
)


class Narrowed(BaseModel):
    """Somebody who can reach the product now, and does not keep all of it for good."""

    user: str | None = Field(description="An id. Null for a tenant that has no user.")
    name: str = Field(description="The address, or the service account's or the tenant's name.")
    tenant: str | None
    case: Case
    because: str


class Duration(NamedTuple):
    """How long a backfill lasts: for good, or as long as a trial."""

    expires_at: datetime | None = None
    trial_id: str | None = None
    """The trial's membership grant."""
    order_id: str | None = None
    """The trial's order. It owns the backfill, so that the two are extended and ended together."""


FOR_GOOD = Duration()


class Standing(NamedTuple):
    """Where a user stands, or a tenant by its stand-in."""

    holder: str
    tenant_id: str | None
    is_reached: bool
    """Whether it can reach the open product."""
    duration: Duration | None
    """What backfill it may have. None for no backfill."""
    narrowed: Narrowed | None
    earlier: Duration | None
    """The active backfill that it holds from an earlier restriction."""
    true_until: datetime | None
    """The next expiry of one of its grants."""


class _Ruling(NamedTuple):
    duration: Duration | None
    case: Case | None = None
    because: str = ""


_PLAIN = _Ruling(FOR_GOOD)


async def judge(
    context: Context, db: Reader, product: Product, accounts: Sequence[Account]
) -> list[Standing]:
    """Rule on one batch of accounts and stand-ins, for a product that is still open."""
    holders = {each.id for each in accounts} | {each.tenant.id for each in accounts if each.tenant}
    history = await db.rows(_HISTORY, {"holders": list(holders), "product": product.id})
    return list(map(_Judge(context, product, history).standing, accounts))


class _Judge:
    def __init__(self, context: Context, product: Product, history: Sequence[AnyRow]) -> None:
        self._definitions, self._now = context.definitions, context.now()
        self._product, self._key = product, product_key(product.id)
        self._orders = {row.id: row.order_id for row in history}
        self._stripe_trials = {
            row.id: row.trial_until
            for row in history
            if row.source == GrantSource.STRIPE and row.trial_until and row.trial_until > self._now
        }
        of_product = sorted((row for row in history if row.is_of_product), key=lambda row: row.id)
        # A renewal revokes a grant too, but puts a newer one in its place.
        newest = {row.holder: row for row in of_product}
        self._revoked = {holder for holder, row in newest.items() if row.revoked_at}
        self._earlier = {
            row.holder: Duration(row.expires_at)
            for row in of_product
            if row.source == GrantSource.BACKFILL
            and not (row.revoked_at or has_ended(row.expires_at, self._now))
        }

    def standing(self, account: Account) -> Standing:
        ends = list(self._coming_ends(account))
        principal = Principal.of(self._with_stripe_trials(account), self._definitions, self._now)
        holder, ruling = account.id or principal.tenant_id or "", self._rule_on(principal)
        is_reached = bool(is_allowed(principal, self._product))
        return Standing(
            holder,
            principal.tenant_id,
            is_reached,
            ruling.duration,
            _narrowed(account, ruling) if is_reached else None,
            self._earlier.get(holder),
            min(ends, default=None),
        )

    def _coming_ends(self, account: Account) -> Iterator[datetime]:
        for grant in account.all_grants:
            for end in (grant.expires_at, self._stripe_trials.get(grant.id)):
                if end and end > self._now:
                    yield end

    def _with_stripe_trials(self, account: Account) -> Account:
        """The account with the grants of a subscription on trial as any other trial's."""
        ends, held = self._stripe_trials, account.all_grants
        if not any(grant.id in ends for grant in held):
            return account
        as_trials = (
            grant._replace(source=GrantSource.TRIAL, expires_at=ends[grant.id])
            if grant.id in ends
            else grant
            for grant in held
        )
        return replace(account, grants=by_target(as_trials))

    def _rule_on(self, principal: Principal) -> _Ruling:
        tenant, sources = principal.account.tenant, principal.snapshot.sources(self._key)
        if withheld := self._withheld(principal, sources):
            keeps_all = any(each.window == EVERYTHING and not each.expires_at for each in sources)
            return _Ruling(None) if keeps_all else withheld
        ruling, memberships = _PLAIN, principal.snapshot.active(GrantKind.MEMBERSHIP)
        if tenant and memberships and all(map(_is_trial, memberships)):
            last = max(memberships, key=lambda grant: grant.expires_at or self._now)
            because = f"Their trial ends on {last.expires_at:%Y-%m-%d}, and the backfill with it."
            duration = Duration(last.expires_at, last.id, self._orders.get(last.id))
            ruling = _Ruling(duration, "trial", because)
        if tenant and tenant.overrides.get(self._key) is False:
            return _Ruling(
                ruling.duration, "revoked", "An override denies it, and beats the backfill."
            )
        if tenant and self._key in tenant.toggled_off:
            return _Ruling(ruling.duration, "revoked", "The tenant has turned it off.")
        return ruling

    def _withheld(self, principal: Principal, sources: list[Grant]) -> _Ruling | None:
        """The ruling on an account that gets no backfill, or None if it gets one."""
        if sold := [grant for grant in sources if grant.source is not GrantSource.BACKFILL]:
            if any(grant.window != EVERYTHING for grant in sold):
                return _Ruling(None, "limited", "They keep only what their grants cover.")
            if all(map(_is_trial, sold)):
                return _Ruling(None, "trial", "They keep it until their trial of it ends.")
        if principal.id in self._revoked or principal.tenant_id in self._revoked:
            left = "keep it while another grant lasts" if sources else "lose it"
            return _Ruling(None, "revoked", f"Their grant of it was revoked, so they {left}.")
        return None


def _is_trial(grant: Grant) -> bool:
    return grant.source is GrantSource.TRIAL


def _narrowed(account: Account, ruling: _Ruling) -> Narrowed | None:
    if ruling.case is None:
        return None
    tenant = account.tenant
    return Narrowed(
        user=account.id or None,
        name=account.label or (tenant.name if tenant else ""),
        tenant=tenant.slug if tenant else None,
        case=ruling.case,
        because=ruling.because,
    )
