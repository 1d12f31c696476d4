"""Who may read the audit log, and how much of it."""

from gateway.access.definitions import TENANT_AUDIT
from gateway.access.model import Role
from gateway.access.principal import Principal
from gateway.audit.refusals import IS_STAFF_ONLY
from gateway.runtime.denial_log import DENIED, RATE_LIMITED
from gateway.runtime.policy import Policy, Scope, Verdict, nobody
from gateway.runtime.roles import changed_by, fields, is_staff, staff, tenant_admin
from gateway.storage.tables import audit

# An allow-list: an override's row, say, can name a product that the tenant must not know of.
_SHOWN_TO_TENANTS = (
    DENIED,
    RATE_LIMITED,
    "credential.created",
    "credential.updated",
    "credential.deleted",
    "entitlements.tenant_toggle.updated",
    "grant.created",
    "grant.expired",
    "grant.revoked",
    "invitation.created",
    "invitation.deleted",
    "license.issued",
    "order.created",
    "order.ended",
    "order.renewed",
    "service_account.created",
    "service_account.deleted",
    "service_account.updated",
    "stripe.fallback.granted",
    "stripe.fallback.updated",
    "stripe.grants.updated",
    "user.created",
    "user.left",
    "user.updated",
    "user.deleted",
)
_TENANTS_OWN_SURFACES = ("tenant", "portal")


def _rows(actor: Principal) -> Scope:
    if tenant_admin(actor) and actor.snapshot.holds(TENANT_AUDIT):
        is_shown = audit.c.action.in_(_SHOWN_TO_TENANTS) & ~IS_STAFF_ONLY
        return (audit.c.tenant_id == actor.tenant_id) & is_shown
    return staff(Role.SUPPORT)(actor)


def _sees_origin(actor: Principal) -> Verdict:
    """Who sees where a request came from. A tenant sees that of its own people only."""
    return is_staff(actor) or (
        lambda row: (
            row["action"] in (DENIED, RATE_LIMITED) or row["surface"] in _TENANTS_OWN_SURFACES
        )
    )


def _sees_product(actor: Principal) -> Verdict:
    """Who sees the product in a row.

    A tenant sees it in a denial, where it is only what was typed. It does not see it in a
    colleague's own grant, which would show that the product exists.
    """
    return is_staff(actor) or (
        lambda row: row["action"] in (DENIED, RATE_LIMITED) or row["user_id"] in (None, actor.id)
    )


POLICIES = (
    Policy(
        entity="audit",
        rows=_rows,
        see=fields("reason detail before after request", is_staff)
        | fields("actor credential address user_agent", _sees_origin)
        | fields("product", _sees_product),
        actions=changed_by(nobody) | {"history": tenant_admin},
    ),
)
