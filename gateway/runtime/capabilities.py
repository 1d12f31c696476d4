"""How code and plugins ask what the caller has: `has`, `require`, `value` and `list`."""

from gateway.access.decision import is_allowed
from gateway.access.definitions import PRODUCT_PREFIX, Value, product_id_of, product_key
from gateway.access.model import Products, Reason
from gateway.access.principal import Principal
from gateway.runtime.denied import Denied, NoCaller
from gateway.web.errors import ApiError, Fault


def key_of(capability_id: str, products: Products) -> str | None:
    """The key under which a capability is stored, or None if it names an unknown product."""
    if not capability_id.startswith(PRODUCT_PREFIX):
        return None if product_id_of(capability_id) else capability_id
    product = products.by_slug.get(capability_id.removeprefix(PRODUCT_PREFIX))
    return product_key(product.id) if product else None


def id_of(key: str, products: Products) -> str | None:
    """The capability's id for a stored key, or None if its product has been deleted."""
    product_id = product_id_of(key)
    if product_id is None:
        return key
    product = products.by_id.get(product_id)
    return PRODUCT_PREFIX + product.slug if product else None


class Capabilities:
    """What one user has, or nothing if there is no user. For products, the decision answers."""

    def __init__(self, principal: Principal | None, products: Products) -> None:
        self._principal = principal
        self._products = products

    def has(self, capability_id: str) -> bool:
        return self._reason(capability_id) is Reason.ALLOWED

    def require(self, capability_id: str) -> None:
        """Refuse the request unless it is held. See `denial` for the answer."""
        reason = self._reason(capability_id)
        if reason is not Reason.ALLOWED:
            raise self.denial(capability_id, reason)

    def require_room(self, limit_id: str, used: int, things: str) -> None:
        """Refuse the request unless a limit is held, and allows one more than `used`."""
        if self._principal and not self._principal.snapshot.member:
            message = f"Your account has no access at present, so it can have no new {things}."
            raise self.denial(limit_id, self._reason(limit_id), message)
        self.require(limit_id)
        limit = self.value(limit_id)
        if isinstance(limit, int | float) and used + 1 > limit:
            message = f"Your plan allows {limit} {things}: delete one first."
            raise self.denial(limit_id, message=message)

    def value(self, capability_id: str) -> Value | None:
        """The capability's value. None if it is not held, or is held without a value."""
        if self._principal is None or not self.has(capability_id):
            return None
        return self._principal.snapshot.value(capability_id)

    def list(self) -> list[str]:
        """The ids of all that are held. An open product is listed only if it is also granted."""
        if self._principal is None:
            return []
        snapshot = self._principal.snapshot
        keys = [*snapshot.definitions.capabilities, *map(product_key, self._products.by_id)]
        held = (id_of(key, self._products) for key in keys if snapshot.holds(key))
        return sorted(each for each in held if each and self.has(each))

    def denial(
        self, capability_id: str, reason: Reason = Reason.NOT_ENTITLED, message: str | None = None
    ) -> Denied:
        """The refusal to raise: 401 with no caller, the uniform 404 for a product, else 403."""
        if self._principal is None:
            return NoCaller()
        if capability_id.startswith(PRODUCT_PREFIX):
            return Denied(reason, product=capability_id.removeprefix(PRODUCT_PREFIX))
        meta = {
            "capabilityId": capability_id,
            "tenantId": self._principal.tenant_id,
            "userId": self._principal.id,
        }
        answer = ApiError(Fault.CAPABILITY_DENIED, message, meta=meta)
        return Denied(reason, answer, detail={"capability": capability_id})

    def _reason(self, capability_id: str) -> Reason:
        if self._principal is None:
            return Reason.UNAUTHENTICATED
        if capability_id.startswith(PRODUCT_PREFIX):
            slug = capability_id.removeprefix(PRODUCT_PREFIX)
            return is_allowed(self._principal, self._products.by_slug.get(slug)).reason
        snapshot = self._principal.snapshot
        if capability_id in snapshot.definitions.capabilities and snapshot.holds(capability_id):
            return Reason.ALLOWED
        return snapshot.why_lacking(capability_id)
