"""The one decision: member AND (open product OR admin OR entitled)."""

from dataclasses import dataclass
from typing import Final, Literal

from gateway.access.model import Action, GrantKind, GrantSource, Product, Reason, Role
from gateway.access.principal import Principal
from gateway.access.rulebook import product_key

# Reading a product's name and description. No credential needs to list it.
DESCRIBE: Final = "describe"
Intent = Action | Literal["describe"]


@dataclass(frozen=True, slots=True)
class Decision:
    reason: Reason
    visible: bool = False
    """Whether the caller may know that the product exists."""

    @property
    def allowed(self) -> bool:
        return self.reason is Reason.ALLOWED

    def __bool__(self) -> bool:
        """So that `if is_allowed(...)` means what it says."""
        return self.reason is Reason.ALLOWED


_ALLOWED = Decision(Reason.ALLOWED, visible=True)


def is_allowed(
    principal: Principal | None, product: Product | None, action: Intent = Action.PULL
) -> Decision:
    if product is not None and product.archived:
        product = None
    if action == DESCRIBE and product is not None and not product.restricted:
        return _ALLOWED
    if principal is None or principal.account.disabled:
        return Decision(Reason.UNAUTHENTICATED)
    if not principal.snapshot.member:
        return Decision(principal.snapshot.why_lacking())
    if product is None:
        return Decision(Reason.UNKNOWN_PRODUCT)
    key = product_key(product.id)
    if not (
        not product.restricted or principal.role is Role.ADMIN or principal.snapshot.holds(key)
    ):
        return Decision(principal.snapshot.why_lacking(key))
    return _narrowed(principal, product, Action.PULL if action == DESCRIBE else action)


def _narrowed(principal: Principal, product: Product, action: Action) -> Decision:
    """The user may have the product. May this role, with this credential, do this to it?"""
    if not principal.limits.covers(product.id):
        return Decision(Reason.OUT_OF_SCOPE)
    if not principal.can(action):
        return Decision(Reason.OUT_OF_SCOPE, visible=principal.can(Action.PULL))
    if action is Action.PUSH and not _publishes(principal, product):
        return Decision(Reason.NOT_ENTITLED, visible=principal.can(Action.PULL))
    return _ALLOWED


def _publishes(principal: Principal, product: Product) -> bool:
    # A backfill keeps what somebody had. It must not turn a publisher's pull into a push.
    return principal.role is Role.ADMIN or any(
        grant.source is not GrantSource.BACKFILL
        for grant in principal.snapshot.active(GrantKind.PRODUCT, product.id)
    )
