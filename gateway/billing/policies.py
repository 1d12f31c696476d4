"""Who may map prices, reconcile, and buy."""

from gateway.access.model import Role
from gateway.runtime.policy import Policy, nobody
from gateway.runtime.roles import admin, changed_by, fields, staff, tenant_admin

_billing = staff(Role.BILLING)

POLICIES = (
    Policy(
        entity="prices",
        rows=staff(Role.BILLING, Role.SUPPORT),
        actions=changed_by(_billing) | {"reconcile": _billing, "confirm": admin},
        write=fields("products plan membership versions channels fallback offer", _billing)
        | fields("seats updates_months access_months", _billing),
    ),
    Policy(entity="billing", rows=tenant_admin, actions=changed_by(nobody)),
)
