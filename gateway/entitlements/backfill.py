"""Who gets a backfill when an open product is restricted, and until when.

A backfill keeps what somebody had. It does not widen a limited grant, outlast a trial or undo a
revoke.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import true

from gateway.access.accounts import all_accounts, stand_ins
from gateway.access.decision import is_allowed
from gateway.access.definitions import product_key
from gateway.access.model import Account, Grant, GrantKind, GrantSource, Product, Role
from gateway.access.principal import Principal
from gateway.access.snapshot import Snapshot
from gateway.access.windows import EVERYTHING
from gateway.entitlements.grants import revoked_holders
from gateway.runtime.context import Context
from gateway.storage.database import Reader
from gateway.storage.tables import users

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


@dataclass
class Backfill:
    users: dict[str, Term] = field(default_factory=dict)
    tenants: dict[str, Term] = field(default_factory=dict)
    reached: int = 0
    """How many users it is for, whoever holds it."""
    narrowed: list[Narrowed] = field(default_factory=list)


async def plan_backfill(context: Context, db: Reader, product: Product, holder: Holder) -> Backfill:
    """Work out the backfill of a product that is still open. Admins need none."""
    revoked = await revoked_holders(db, GrantKind.PRODUCT, product.id)
    plan, judge = Backfill(), _Judge(context, product, revoked)
    by_tenant: defaultdict[str, dict[str, Term]] = defaultdict(dict)
    inhabited, divided = set(), set()
    async for account in all_accounts(db, users.c.role != Role.ADMIN.value):
        tenant_id = account.tenant.id if account.tenant else ""
        ruling = judge.rule_on(account)
        inhabited.add(tenant_id)
        if ruling.term is None:
            # Even if they are disabled now, the tenant's grant would reach them some day.
            divided.add(tenant_id)
        if judge.reaches(account):
            plan.narrowed += _listed(account, ruling)
            if ruling.term:
                by_tenant[tenant_id][account.id] = plan.users[account.id] = ruling.term
    plan.reached = len(plan.users)
    if holder == "user":
        return plan
    async for account in stand_ins(db, true()):
        tenant_id = account.tenant.id if account.tenant else ""
        ruling, theirs = judge.rule_on(account), by_tenant[tenant_id]
        terms = list(theirs.values())
        if judge.reaches(account):
            terms += [ruling.term] if ruling.term else []
            plan.narrowed += [] if tenant_id in inhabited else _listed(account, ruling)
        if terms and ruling.term and tenant_id not in divided:
            _give_to_tenant(plan, tenant_id, terms, theirs)
    return plan


def _give_to_tenant(
    plan: Backfill, tenant_id: str, terms: list[Term], theirs: dict[str, Term]
) -> None:
    """The tenant gets the shortest term. A user with a longer one keeps a grant of their own."""
    trials = [term for term in terms if term.expires_at]
    plan.tenants[tenant_id] = shortest = min(trials, default=Term())
    for user_id, term in theirs.items():
        if term == shortest:
            del plan.users[user_id]


class _Judge:
    def __init__(self, context: Context, product: Product, revoked: set[str]) -> None:
        self._definitions, self._now = context.definitions, context.now()
        self._product, self._key = product, product_key(product.id)
        self._revoked = revoked

    def reaches(self, account: Account) -> bool:
        principal = Principal.of(account, self._definitions, self._now)
        return is_allowed(principal, self._product).allowed

    def rule_on(self, account: Account) -> Ruling:
        snapshot = Snapshot(account, self._definitions, self._now)
        sources = snapshot.sources(self._key)
        if withheld := self._withheld(account, sources):
            keeps_all = any(
                grant.window == EVERYTHING and not grant.expires_at for grant in sources
            )
            return Ruling(None) if keeps_all else withheld
        tenant, memberships = account.tenant, snapshot.active(GrantKind.MEMBERSHIP)
        ruling = Ruling(Term())
        if tenant and memberships and all(map(_is_trial, memberships)):
            last = max(memberships, key=lambda grant: grant.expires_at or self._now)
            because = f"Their trial ends on {last.expires_at:%Y-%m-%d}, and the backfill with it."
            ruling = Ruling(Term(last.expires_at, last.id), "trial", because)
        if tenant and tenant.overrides.get(self._key) is False:
            return Ruling(ruling.term, "revoked", "An override denies it, and beats the backfill.")
        if tenant and self._key in tenant.toggled_off:
            return Ruling(ruling.term, "revoked", "The tenant has turned it off.")
        return ruling

    def _withheld(self, account: Account, sources: list[Grant]) -> Ruling | None:
        """The ruling on an account that gets no backfill, or None if it gets one."""
        sold = [grant for grant in sources if grant.source is not GrantSource.BACKFILL]
        if any(grant.window != EVERYTHING for grant in sold):
            return Ruling(None, "limited", "They keep only what their limited grant covers.")
        if sold and all(map(_is_trial, sold)):
            return Ruling(None, "trial", "They keep it until their trial of it ends.")
        if self._revoked & {account.id, account.tenant and account.tenant.id}:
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
