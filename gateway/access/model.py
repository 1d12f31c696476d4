"""The plain values that a decision is made from.

Those that are made for each request or by the thousand are named tuples, which cost a third of a
frozen dataclass.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from gateway.access.definitions import Setting
from gateway.access.windows import EVERYTHING, Window

NEVER = datetime.max.replace(tzinfo=UTC)


class Action(StrEnum):
    """What a credential may be used for."""

    PULL = "pull"
    PUSH = "push"
    DELETE = "delete"
    MANAGE = "manage"


class Role(StrEnum):
    MEMBER = "member"
    TENANT_ADMIN = "tenant_admin"
    ADMIN = "admin"
    BILLING = "billing"
    SUPPORT = "support"
    PUBLISHER = "publisher"

    @cached_property
    def is_staff(self) -> bool:
        return self not in CUSTOMER_ROLES

    @cached_property
    def actions(self) -> frozenset[Action]:
        """The most that a credential of this role can do."""
        return _ACTIONS.get(self, _PULL_AND_MANAGE)


CUSTOMER_ROLES = frozenset({Role.MEMBER, Role.TENANT_ADMIN})
_PULL_AND_MANAGE = frozenset({Action.PULL, Action.MANAGE})
_ACTIONS = {Role.ADMIN: frozenset(Action), Role.PUBLISHER: _PULL_AND_MANAGE | {Action.PUSH}}


class GrantKind(StrEnum):
    MEMBERSHIP = "membership"
    PRODUCT = "product"
    PLAN = "plan"


class GrantSource(StrEnum):
    ADMIN = "admin"
    STRIPE = "stripe"
    TRIAL = "trial"
    BACKFILL = "backfill"
    FALLBACK = "fallback"


class Billing(StrEnum):
    """How a tenant stands with Stripe. It chooses a refusal's reason, but never yes or no."""

    NO_SUBSCRIPTION = "no_subscription"
    UNMAPPED = "unmapped"
    MAPPED = "mapped"


class Reason(StrEnum):
    ALLOWED = "allowed"
    UNAUTHENTICATED = "unauthenticated"
    NOT_MEMBER = "not_member"
    UNKNOWN_PRODUCT = "unknown_product"
    NOT_ENTITLED = "not_entitled"
    NO_ACTIVE_SUBSCRIPTION = "no_active_subscription"
    UNMAPPED_PLAN = "unmapped_plan"
    OUT_OF_SCOPE = "out_of_scope"
    UNKNOWN_RELEASE = "unknown_release"
    OUTSIDE_WINDOW = "outside_window"
    ERROR = "error"


def has_ended(expires_at: datetime | None, now: datetime) -> bool:
    """Whether an expiry has been reached. It binds at its very instant."""
    return expires_at is not None and expires_at <= now


def last_end(ends: Iterable[datetime | None]) -> datetime | None:
    """The latest of some expiries, where None is never. There must be at least one."""
    return max(ends, key=lambda end: end or NEVER)


def first_end(ends: Iterable[datetime | None]) -> datetime | None:
    """The earliest of some expiries, where None is never."""
    return min(filter(None, ends), default=None)


def outlasts(end: datetime | None, other: datetime | None) -> bool:
    """Whether one expiry is later than another, where None is never."""
    return (end or NEVER) > (other or NEVER)


@dataclass(frozen=True, slots=True)
class Product:
    id: str
    slug: str
    name: str
    description: str
    restricted: bool
    archived: bool
    has_yanks: bool = False
    has_drafts: bool = False


class Products:
    """Every product, archived ones included."""

    def __init__(self, found: Iterable[Product] = ()) -> None:
        self.by_slug = {product.slug: product for product in found}
        self.by_id = {product.id: product for product in self.by_slug.values()}


class Grant(NamedTuple):
    """A grant that has not been revoked. It may have expired."""

    id: str
    kind: GrantKind
    target_id: str | None
    source: GrantSource
    expires_at: datetime | None
    window: Window = EVERYTHING
    seats: int | None = None

    @classmethod
    def supposed(
        cls, kind: GrantKind, target_id: str | None = None, window: Window = EVERYTHING
    ) -> "Grant":
        """An endless grant that is not stored, for asking what an account would have with it."""
        return cls("", kind, target_id, GrantSource.ADMIN, None, window)


@dataclass(frozen=True, slots=True)
class Tenant:
    id: str
    slug: str
    name: str
    suspended: bool
    billing: Billing | None = None
    billing_ends_at: datetime | None = None
    overrides: Mapping[str, Setting] = field(default_factory=dict)
    modules: frozenset[str] = frozenset()
    toggled_off: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Account:
    """A user or a service account, with all that it and its tenant hold."""

    id: str
    email: str
    """Empty for a service account."""
    role: Role
    disabled: bool = False
    tenant: Tenant | None = None
    grants: Mapping[tuple[GrantKind, str | None], Sequence[Grant]] = field(default_factory=dict)
    service_name: str | None = None
    """None for a person."""
    plan_ids: Sequence[str] = field(init=False)
    first_expiry: datetime | None = field(init=False)
    has_windows: bool = field(init=False)

    def __post_init__(self) -> None:
        """Summarise the grants once, so that most requests need not look at each."""
        held = self.all_grants
        plans = [target for kind, target in self.grants if kind is GrantKind.PLAN and target]
        ends = [grant.expires_at for grant in held if grant.expires_at]
        object.__setattr__(self, "plan_ids", tuple(plans))
        object.__setattr__(self, "first_expiry", min(ends, default=None))
        object.__setattr__(self, "has_windows", any(grant.window != EVERYTHING for grant in held))

    @property
    def all_grants(self) -> list[Grant]:
        return [grant for group in self.grants.values() for grant in group]

    @property
    def label(self) -> str:
        """A person's address, or a service account's name."""
        return self.service_name or self.email

    def unbarred(self) -> "Account":
        """The same account, as it would be if it were enabled and its tenant not suspended."""
        tenant = self.tenant and replace(self.tenant, suspended=False)
        return replace(self, disabled=False, tenant=tenant)

    def with_grants(self, *more: Grant) -> "Account":
        """The same account, as it would be with these grants too."""
        return replace(self, grants=by_target([*self.all_grants, *more]))


def by_target(held: Iterable[Grant]) -> dict[tuple[GrantKind, str | None], list[Grant]]:
    """Group grants by their kind and target."""
    found: dict[tuple[GrantKind, str | None], list[Grant]] = {}
    for grant in held:
        found.setdefault((grant.kind, grant.target_id), []).append(grant)
    return found


@dataclass(frozen=True, slots=True)
class CredentialLimits:
    """How a credential narrows its user's rights. It never adds to them."""

    product_ids: frozenset[str] | None = None
    actions: frozenset[Action] = frozenset(Action)
    expires_at: datetime | None = None

    def covers(self, product_id: str) -> bool:
        return self.product_ids is None or product_id in self.product_ids

    def exceeded_by(self, other: "CredentialLimits") -> str | None:
        """The name of the first limit that the other exceeds, or None if it is within these."""
        if self.product_ids is not None and (
            other.product_ids is None or not other.product_ids <= self.product_ids
        ):
            return "products"
        if not other.actions <= self.actions:
            return "actions"
        if self.expires_at and (other.expires_at is None or other.expires_at > self.expires_at):
            return "expires_at"
        return None


NO_LIMITS = CredentialLimits()


class Viewing(NamedTuple):
    """The customer's user as whom a staff user's browser sees the portal."""

    user_id: str
    tenant_id: str
    expires_at: datetime


class Identity(NamedTuple):
    """Who a request was verified to come from, and how its proof narrows it."""

    user_id: str
    credential_id: str | None = None
    limits: CredentialLimits = NO_LIMITS
    resources: frozenset[str] | None = None
    """What a registry token was issued for; None for any other proof."""
    session_id: str | None = None
    viewing: Viewing | None = None
