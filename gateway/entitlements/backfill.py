"""Who gets a backfill when an open product is restricted, and until when.

A backfill keeps what somebody had. It does not widen a limited grant, outlast a trial or undo a
revoke.
"""

from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import chain
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.access.accounts import all_accounts, stand_ins
from gateway.access.decision import is_allowed
from gateway.access.definitions import product_key
from gateway.access.model import Account, Grant, GrantKind, GrantSource, Product, Role, by_target
from gateway.access.principal import Principal
from gateway.access.windows import EVERYTHING
from gateway.entitlements.grants import revoked_holders
from gateway.runtime.context import Context
from gateway.storage.database import Reader, batched
from gateway.storage.tables import grants, orders, tenants, users

Case = Literal["limited", "trial", "revoked"]
Holder = Literal["user", "tenant"]


class Narrowed(BaseModel):
    """Somebody who can reach the product now, and does not keep all of it for good."""

    user: str | None = Field(description="An id. Null for a tenant that has no user.")
    name: str = Field(description="The address, or the service account's or the tenant's name.")
    tenant: str | None
    case: Case
    because: str


class Term(NamedTuple):
    """How long a backfill lasts: for good, or as long as a trial."""

    expires_at: datetime | None = None
    trial_id: str | None = None
    """The trial's membership grant."""


class Ruling(NamedTuple):
    term: Term | None
    """None for no backfill."""
    case: Case | None = None
    because: str = ""


_FOR_GOOD = Term()
_PLAIN = Ruling(_FOR_GOOD)


@dataclass
class Backfill:
    users: dict[str, Term] = field(default_factory=dict)
    tenants: dict[str, Term] = field(default_factory=dict)
    reached: int = 0
    """How many users it is for, whoever holds it."""
    narrowed: list[Narrowed] = field(default_factory=list)


async def plan_backfill(context: Context, db: Reader, product: Product, holder: Holder) -> Backfill:
    """Work out the backfill of a product that is still open. Admins need none."""
    planner = _Planner(context, product, await revoked_holders(db, GrantKind.PRODUCT, product.id))
    trials = await _stripe_trials(context, db)
    async for account in all_accounts(db, users.c.role != Role.ADMIN.value):
        planner.add_user(_with_trials(account, trials))
    if holder == "tenant":
        for batch in batched(await db.scalars(select(tenants.c.id))):
            doubtful = [id_ for id_ in batch if not planner.add_plain_tenant(id_)]
            async for account in stand_ins(db, tenants.c.id.in_(doubtful)):
                planner.add_tenant(_with_trials(account, trials))
    return planner.plan


async def _stripe_trials(context: Context, db: Reader) -> dict[str, dict[str, datetime]]:
    """When each grant of a subscription on trial stops being a trial, by tenant and grant."""
    found: dict[str, dict[str, datetime]] = {}
    query = select(grants.c.tenant_id, grants.c.id, orders.c.trial_until).filter_by(
        source=GrantSource.STRIPE, revoked_at=None
    )
    query = query.join(orders, orders.c.id == grants.c.order_id)
    for tenant_id, id_, until in await db.rows(query.where(orders.c.trial_until > context.now())):
        found.setdefault(tenant_id, {})[id_] = until
    return found


def _with_trials(account: Account, trials: dict[str, dict[str, datetime]]) -> Account:
    """The account with those grants as any other trial's."""
    ends = trials.get(account.tenant.id) if account.tenant else None
    if not ends:
        return account
    held = (
        grant._replace(source=GrantSource.TRIAL, expires_at=ends[grant.id])
        if grant.id in ends
        else grant
        for grant in chain(*account.grants.values())
    )
    return replace(account, grants=by_target(held))


class _Planner:
    """Takes all users, and then the tenants, which take over from those users that they can."""

    def __init__(self, context: Context, product: Product, revoked: set[str]) -> None:
        self.plan = Backfill()
        self._definitions, self._now = context.definitions, context.now()
        self._product, self._key = product, product_key(product.id)
        self._revoked = revoked
        self._reached: dict[str, list[str]] = {}
        """For each tenant that has users, those who get a backfill."""
        self._divided: set[str] = set()
        """The tenants with a user who gets none. Even a disabled one may be enabled some day."""
        self._trying: set[str] = set()
        """The tenants in which anybody has a trial."""

    def add_user(self, account: Account) -> None:
        tenant_id = account.tenant.id if account.tenant else ""
        colleagues = self._reached.setdefault(tenant_id, [])
        is_reached, ruling = self._judge(account)
        if ruling.term is None:
            self._divided.add(tenant_id)
        if account.first_expiry and any(map(_is_trial, chain(*account.grants.values()))):
            self._trying.add(tenant_id)
        if is_reached:
            self.plan.narrowed += _listed(account, ruling)
            if ruling.term:
                colleagues.append(account.id)
                self.plan.users[account.id] = ruling.term
                self.plan.reached += 1

    def add_plain_tenant(self, tenant_id: str) -> bool:
        """Add a tenant if its users settle it, as most do. False if its own grants must be read."""
        if tenant_id in self._divided:
            return True
        if tenant_id in self._trying or not self._reached.get(tenant_id):
            return False
        self._give_to_tenant(tenant_id, _FOR_GOOD)
        return True

    def add_tenant(self, stand_in: Account) -> None:
        """The tenant gets the shortest term that it or any of its users has."""
        tenant_id = stand_in.tenant.id if stand_in.tenant else ""
        is_reached, ruling = self._judge(stand_in)
        if is_reached and tenant_id not in self._reached:
            self.plan.narrowed += _listed(stand_in, ruling)
        if ruling.term is None:
            return
        terms = [self.plan.users[id_] for id_ in self._reached.get(tenant_id, ())]
        if terms := terms + [ruling.term] * is_reached:
            trials = [term for term in terms if term.expires_at]
            self._give_to_tenant(tenant_id, min(trials, default=_FOR_GOOD))

    def _give_to_tenant(self, tenant_id: str, term: Term) -> None:
        """A user with a longer term keeps a grant of their own."""
        self.plan.tenants[tenant_id] = term
        for user_id in self._reached.get(tenant_id, ()):
            if self.plan.users[user_id] == term:
                del self.plan.users[user_id]

    def _judge(self, account: Account) -> tuple[bool, Ruling]:
        """Whether an account can reach the open product, and what backfill it would get."""
        principal = Principal.of(account, self._definitions, self._now)
        return bool(is_allowed(principal, self._product)), self._rule_on(principal)

    def _rule_on(self, principal: Principal) -> Ruling:
        tenant, sources = principal.account.tenant, principal.snapshot.sources(self._key)
        if withheld := self._withheld(principal, sources):
            keeps_all = any(each.window == EVERYTHING and not each.expires_at for each in sources)
            return Ruling(None) if keeps_all else withheld
        ruling, memberships = _PLAIN, principal.snapshot.active(GrantKind.MEMBERSHIP)
        if tenant and memberships and all(map(_is_trial, memberships)):
            last = max(memberships, key=lambda grant: grant.expires_at or self._now)
            because = f"Their trial ends on {last.expires_at:%Y-%m-%d}, and the backfill with it."
            ruling = Ruling(Term(last.expires_at, last.id), "trial", because)
        if tenant and tenant.overrides.get(self._key) is False:
            return Ruling(ruling.term, "revoked", "An override denies it, and beats the backfill.")
        if tenant and self._key in tenant.toggled_off:
            return Ruling(ruling.term, "revoked", "The tenant has turned it off.")
        return ruling

    def _withheld(self, principal: Principal, sources: list[Grant]) -> Ruling | None:
        """The ruling on an account that gets no backfill, or None if it gets one."""
        if sold := [grant for grant in sources if grant.source is not GrantSource.BACKFILL]:
            if any(grant.window != EVERYTHING for grant in sold):
                return Ruling(None, "limited", "They keep only what their grants cover.")
            if all(map(_is_trial, sold)):
                return Ruling(None, "trial", "They keep it until their trial of it ends.")
        if principal.id in self._revoked or principal.tenant_id in self._revoked:
            left = "keep it while another grant lasts" if sources else "lose it"
            return Ruling(None, "revoked", f"Their grant of it was revoked, so they {left}.")
        return None


def _is_trial(grant: Grant) -> bool:
    return grant.source is GrantSource.TRIAL


def _listed(account: Account, ruling: Ruling) -> list[Narrowed]:
    if ruling.case is None:
        return []
    tenant = account.tenant
    return [
        Narrowed(
            user=account.id or None,
            name=account.label or (tenant.name if tenant else ""),
            tenant=tenant.slug if tenant else None,
            case=ruling.case,
            because=ruling.because,
        )
    ]
