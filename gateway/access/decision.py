"""The one decision: member AND (open product OR admin OR entitled)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final, Literal, NamedTuple

from gateway.access.definitions import product_key
from gateway.access.model import Action, Grant, GrantKind, GrantSource, Product, Reason, Role
from gateway.access.principal import Principal
from gateway.access.windows import UNLIMITED, Release, Windows, in_both

# Reading a product's name and description. No credential needs to list it.
DESCRIBE: Final = "describe"
Intent = Action | Literal["describe"]


class Coverage(NamedTuple):
    """The releases of one product that a caller may have.

    A release must be in a window of the caller's membership, and in one of their entitlement.
    """

    membership: Windows
    entitlement: Windows
    sees_yanked: bool
    sees_drafts: bool = False

    @property
    def has_windows(self) -> bool:
        """Whether a window narrows it, and not only yanks and drafts."""
        return (self.membership, self.entitlement) != (UNLIMITED, UNLIMITED)

    @property
    def windows(self) -> Windows:
        """Each window of the membership, narrowed by each of the entitlement."""
        if self.membership is UNLIMITED:
            return self.entitlement
        return in_both(self.membership, self.entitlement)

    def covers(self, release: Release) -> bool:
        if (release.yanked and not self.sees_yanked) or (release.draft and not self.sees_drafts):
            return False
        for window in self.windows:  # noqa: SIM110 - on every pull, and twice as fast as `any`
            if window.covers(release):
                return True
        return False


ON_SALE = Coverage(UNLIMITED, UNLIMITED, sees_yanked=False)
"""Every release that is published and not yanked: the most that a customer can have."""
EVERY_RELEASE = Coverage(UNLIMITED, UNLIMITED, sees_yanked=True, sees_drafts=True)
"""What a caller with no coverage has."""


class Grounds(NamedTuple):
    """Why a caller has a product, for working out how long that lasts.

    Any one membership with any one entitlement is enough, for as long as both last and for the
    releases that both cover. What needs no grant, such as an open product, has a supposed one.
    """

    memberships: Sequence[Grant]
    entitlements: Sequence[Grant]


@dataclass(frozen=True, slots=True)
class Decision:
    """A yes or a no, with its reason."""

    reason: Reason
    visible: bool = False
    """Whether the caller may know that the product exists."""
    coverage: Coverage | None = None
    """Which releases an allowed caller may have, if not all."""

    @property
    def allowed(self) -> bool:
        return self.reason is Reason.ALLOWED

    def __bool__(self) -> bool:
        """So that `if is_allowed(...)` means what it says."""
        return self.reason is Reason.ALLOWED


_ALLOWED = Decision(Reason.ALLOWED, visible=True)


def is_allowed(
    principal: Principal | None,
    product: Product | None,
    action: Intent = Action.PULL,
    release: Release | None = None,
) -> Decision:
    """Decide whether the caller may take the action on the product, or on one of its releases."""
    if product is not None and product.archived:
        product = None
    if action == DESCRIBE and product is not None and not product.restricted:
        return _ALLOWED
    if principal is None or principal.account.disabled:
        return Decision(Reason.UNAUTHENTICATED)
    account, snapshot, _ = principal
    if not snapshot.member:
        return Decision(snapshot.why_lacking())
    if product is None:
        return Decision(Reason.UNKNOWN_PRODUCT)
    key = product_key(product.id)
    needs_entitlement = _needs_entitlement(account.role, product)
    if needs_entitlement and not snapshot.holds(key):
        return Decision(snapshot.why_lacking(key))
    refusal = _refusal_of_action(principal, product, Action.PULL if action == DESCRIBE else action)
    if refusal is not None:
        return refusal
    if release is not None and action is Action.PUSH:
        is_covered = _publishes(principal, product, release)
        return _ALLOWED if is_covered else Decision(Reason.OUTSIDE_WINDOW, visible=True)
    coverage = _coverage(principal, product, key if needs_entitlement else None)
    if coverage is None:
        return _ALLOWED
    is_covered = release is None or coverage.covers(release)
    return Decision(Reason.ALLOWED if is_covered else Reason.OUTSIDE_WINDOW, True, coverage)


def grounds_of(principal: Principal, product: Product) -> Grounds:
    """The grants on which a pull is allowed. There are none if it is refused."""
    if not is_allowed(principal, product):
        return Grounds((), ())
    snapshot = principal.snapshot
    entitlements = [Grant.supposed(GrantKind.PRODUCT, product.id)]
    if _needs_entitlement(principal.role, product):
        entitlements = snapshot.entitlements(product_key(product.id))
    return Grounds(snapshot.memberships(), entitlements)


def _needs_entitlement(role: Role, product: Product) -> bool:
    return product.restricted and role is not Role.ADMIN


def _coverage(principal: Principal, product: Product, key: str | None) -> Coverage | None:
    """The releases that an allowed caller may have, or None for all of them."""
    account, snapshot, _ = principal
    membership = snapshot.membership_windows()
    entitlement = snapshot.windows(key) if key else UNLIMITED
    sees_yanked = account.role.is_staff
    sees_drafts = sees_yanked and (
        account.role is not Role.PUBLISHER or _publishes(principal, product)
    )
    is_withheld = (product.has_yanks and not sees_yanked) or (
        product.has_drafts and not sees_drafts
    )
    if membership is UNLIMITED and entitlement is UNLIMITED and not is_withheld:
        return None
    return Coverage(membership, entitlement, sees_yanked, sees_drafts)


def _refusal_of_action(principal: Principal, product: Product, action: Action) -> Decision | None:
    """Why the role or the credential forbids the action on a product that is held, if it does."""
    if not principal.limits.covers(product.id):
        return Decision(Reason.OUT_OF_SCOPE)
    if not principal.can(action):
        return Decision(Reason.OUT_OF_SCOPE, visible=principal.can(Action.PULL))
    if action is Action.PUSH and not _publishes(principal, product):
        return Decision(Reason.NOT_ENTITLED, visible=principal.can(Action.PULL))
    return None


def _publishes(principal: Principal, product: Product, release: Release | None = None) -> bool:
    # A backfill keeps what somebody had. It must not turn a publisher's pull into a push.
    return principal.role is Role.ADMIN or any(
        grant.source is not GrantSource.BACKFILL
        and (release is None or grant.window.covers(release))
        for grant in principal.snapshot.active(GrantKind.PRODUCT, product.id)
    )
