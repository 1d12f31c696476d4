"""The rules that a route can declare. The guard runs one before every handler."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import ClassVar, Literal

from gateway.access.decision import DESCRIBE, Decision, Intent
from gateway.access.definitions import PRODUCT_PREFIX
from gateway.access.model import Action, Identity, Product, Reason
from gateway.guard.asked import Asked
from gateway.guard.call import Call
from gateway.guard.refusals import OnDeny
from gateway.names import recordable
from gateway.runtime.context import Context
from gateway.runtime.denied import Cause, Denied, Owner, forbidden
from gateway.runtime.policy import READ
from gateway.web.errors import ApiError, Fault

Resolver = Callable[[Call], Awaitable[Identity | None]]
"""Finds who is asking: None if no proof was offered. Raises `BadProof` if it does not hold."""

_HOW_TO_PUBLISH = (
    "No such product, or it is not yours to publish. A push never creates one: an admin does, "
    "with `tollport product create` or POST /v1/admin/products, "
    "and grants it to its publishers."
)


class BadProof(Exception):
    """The request offered credentials, and they are not valid."""

    def __init__(
        self,
        credential_id: str | None = None,
        *,
        cause: Cause | None = None,
        owner: Owner | None = None,
    ) -> None:
        self.cause = cause
        self.owner = owner
        self.credential_id = credential_id
        """The credential named by a token that was genuine, but no longer holds."""


@dataclass(frozen=True, kw_only=True)
class Rule(ABC):
    """What a route requires of its caller.

    `resolver` and `on_deny` fall back on a plugin's global choice, then on the built-in one.
    """

    kind: ClassVar[str] = "signed_in"
    resolver: Resolver | None = None
    on_deny: OnDeny | None = None
    cookie: Literal["never", "also", "only"] = "never"
    """Whether a browser's session counts as proof. Where it does, a 401 leads to signing in."""
    manage: bool = False
    """Also require the action `manage`, which a pull credential lacks and a session has."""

    def apply(self, call: Call) -> None:
        """Raise `Denied` unless the call passes `check`, and may manage if it has to."""
        self.check(call)
        if self.manage:
            _require_manage_action(call)

    def requirement(self, call: Call) -> str | None:
        """What a deny handler is told was required."""
        return self.product_named(call)

    @property
    def needs_caller(self) -> bool:
        return True

    @property
    def parameter(self) -> str | None:
        """The path parameter that the rule reads, if it reads one."""
        return None

    @abstractmethod
    def check(self, call: Call) -> None:
        """Raise `Denied` unless the call may go on."""

    def product_named(self, call: Call) -> str | None:
        """The product that the request asks for, for the audit row of any refusal."""
        return None

    def asked(self, call: Call) -> Asked:
        """What the request wants of that product, for the same row."""
        return Asked()

    async def has_content(self, context: Context, product: Product, asked: Asked) -> bool:
        """Whether what was asked for is stored, where the index of releases cannot tell."""
        return True

    def challenge(self, call: Call, error: str | None = None) -> str:
        """The `WWW-Authenticate` of a 401. wget sends a password only once it has seen Basic."""
        return 'Basic realm="Tollport", charset="UTF-8"'


@dataclass(frozen=True, kw_only=True)
class Public(Rule):
    """Anybody. Credentials, if there are any, must be valid."""

    @property
    def needs_caller(self) -> bool:
        return False

    def check(self, call: Call) -> None:
        """Nothing is required."""


@dataclass(frozen=True, kw_only=True)
class Unguarded(Public):
    """Anybody, with credentials ignored and the database not asked: for probes and documents."""


@dataclass(frozen=True, kw_only=True)
class SignedIn(Rule):
    """Any caller with valid credentials, member or not."""

    def check(self, call: Call) -> None:
        """The guard has found a caller, which is all that this asks."""


@dataclass(frozen=True)
class ProductAccess(Rule):
    """The decision, for the product that a path parameter names or for a fixed one."""

    kind = "product"
    action: Intent = Action.PULL
    param: str = "slug"
    slug: str | None = None

    @property
    def needs_caller(self) -> bool:
        return self.action != DESCRIBE

    @property
    def parameter(self) -> str | None:
        return None if self.slug else self.param

    def product_named(self, call: Call) -> str:
        return self.slug or call.params[self.param]

    def asked(self, call: Call) -> Asked:
        return Asked(self.action, version=call.params.get("version"), file=call.params.get("file"))

    def check(self, call: Call) -> None:
        slug = self.product_named(call)
        decision = call.decide(slug, self.action)
        if not decision:
            raise Denied(decision.reason, self.refusal(call, decision), product=slug)
        call.product, call.coverage = call.products.by_slug[slug], decision.coverage

    def refusal(self, call: Call, decision: Decision) -> ApiError:
        if not decision.visible:
            return not_available(call, publishing=self.action is Action.PUSH)
        if decision.reason is Reason.NOT_ENTITLED:
            return ApiError(Fault.FORBIDDEN, "Publishing to a product needs a grant of it.")
        return ApiError(Fault.FORBIDDEN, f"Your role or credential may not {self.action}.")


@dataclass(frozen=True)
class StaffProductAccess(ProductAccess):
    """`ProductAccess` for `/v1/admin`: a customer gets 404, and staff without the role 403."""

    def refusal(self, call: Call, decision: Decision) -> ApiError:
        if not call.actor.role.is_staff:
            return ApiError(Fault.NOT_FOUND)
        if not call.actor.can(Action(self.action)):
            return ApiError(Fault.FORBIDDEN)
        return super().refusal(call, decision)


@dataclass(frozen=True)
class CapabilityAccess(Rule):
    """A capability: a fixed one, or the one that a path parameter names."""

    kind = "capability"
    capability: str | None = None
    param: str | None = None

    def __post_init__(self) -> None:
        if (self.capability is None) == (self.param is None):
            raise TypeError("CapabilityAccess takes either a capability or a param")

    @property
    def parameter(self) -> str | None:
        return self.param

    def requirement(self, call: Call) -> str:
        return self.capability or call.params[self.param or ""]

    def check(self, call: Call) -> None:
        name = self.requirement(call)
        if not (name.startswith(PRODUCT_PREFIX) or name in call.definitions.capabilities):
            raise Denied(Reason.NOT_ENTITLED, detail={"capability": recordable(name)})
        call.capabilities.require(name)


@dataclass(frozen=True)
class PlanAccess(Rule):
    """A plan that the caller holds. For plugins: Tollport itself never asks for a plan by name."""

    kind = "plan"
    plan: str

    def requirement(self, call: Call) -> str:
        return self.plan

    def check(self, call: Call) -> None:
        if not call.actor.snapshot.holds_plan(self.plan):
            answer = ApiError(Fault.FORBIDDEN, "Your plan does not include this.")
            raise Denied(call.actor.snapshot.why_lacking(), answer, detail={"plan": self.plan})


@dataclass(frozen=True)
class Staff(Rule):
    """Staff whose policy for the entity allows the action, on at least some records."""

    kind = "staff"
    entity: str
    action: str = READ

    def product_named(self, call: Call) -> str | None:
        return call.params.get("slug")

    def check(self, call: Call) -> None:
        if not call.actor.role.is_staff:
            raise Denied(Reason.OUT_OF_SCOPE)
        require_management(call, self.entity, self.action)


@dataclass(frozen=True)
class Customer(Rule):
    """A user of an unsuspended tenant, whose policy for the entity allows the action."""

    kind = "customer"
    entity: str
    action: str = READ

    def check(self, call: Call) -> None:
        tenant = call.actor.account.tenant
        if tenant is None:
            raise forbidden("Staff belong to no tenant.")
        if tenant.suspended:
            raise Denied(Reason.NOT_MEMBER, ApiError(Fault.FORBIDDEN, "Your account is suspended."))
        require_management(call, self.entity, self.action)


def require_management(call: Call, entity: str, action: str) -> None:
    _require_manage_action(call)
    if not call.rights(entity).may(action):
        cause = (
            "role"
            if call.actor.limits.product_ids is None
            else "role, or your credential's limit to some products,"
        )
        raise forbidden(f"Your {cause} does not allow this on {entity}.")


def _require_manage_action(call: Call) -> None:
    if not call.actor.can(Action.MANAGE):
        raise forbidden("This needs a credential with the action 'manage'.")


def not_available(call: Call, *, publishing: bool) -> ApiError:
    """The uniform 404. Its words depend on who asks, never on what was asked for."""
    is_hint_due = publishing and call.principal is not None and call.actor.can(Action.PUSH)
    return ApiError(Fault.NOT_FOUND, _HOW_TO_PUBLISH if is_hint_due else None)
