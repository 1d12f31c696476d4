"""Who may read and change orders, grants, capabilities, plans, tenants' rules and licences."""

from sqlalchemy import or_

from gateway.access.model import GrantKind, Role
from gateway.access.principal import Principal
from gateway.runtime.policy import CREATE, DELETE, UPDATE, Policy, Record, Scope, Verdict, nobody
from gateway.runtime.roles import (
    admin,
    back_office,
    changed_by,
    fields,
    is_staff,
    staff,
    tenant_admin,
)
from gateway.storage.tables import grants

_billing_or_support = staff(Role.BILLING, Role.SUPPORT)
_billing = staff(Role.BILLING)
_support = staff(Role.SUPPORT)


def _grant_rows(actor: Principal) -> Scope:
    limited = actor.limits.product_ids
    in_reach = limited is None or or_(
        grants.c.kind != GrantKind.PRODUCT, grants.c.target_id.in_(limited)
    )
    if back_office(actor):
        return in_reach
    own = grants.c.user_id == actor.id
    if actor.tenant_id is not None:
        own |= grants.c.tenant_id == actor.tenant_id
    return own & in_reach


def _changes_grants(actor: Principal) -> Verdict:
    """Who may give and revoke a grant. Only an admin may where staff hold it."""
    if admin(actor) or not back_office(actor):
        return admin(actor)

    def on(grant: Record) -> bool:
        is_staffs = grant["user_role"] is not None and Role(grant["user_role"]).is_staff
        is_in_reach = actor.limits.product_ids is None or (
            grant["kind"] == GrantKind.PRODUCT and actor.limits.covers(grant["target_id"])
        )
        return is_in_reach and (actor.role is Role.ADMIN or not is_staffs)

    return on


def _edits_plans(actor: Principal) -> Verdict:
    """Who may change a plan. Only an admin may where staff hold it."""
    return admin(actor) or (_billing(actor) and (lambda plan: not plan["held_by_staff"]))


POLICIES = (
    Policy(
        entity="grants",
        rows=_grant_rows,
        see=fields("source_ref", is_staff),
        actions={
            CREATE: _changes_grants,
            UPDATE: nobody,
            DELETE: _changes_grants,
            "list": back_office,
        },
        write=fields(
            "user tenant kind target expires_at source source_ref updates_until versions channels",
            back_office,
        ),
    ),
    Policy(
        entity="orders",
        rows=_billing_or_support,
        actions=changed_by(_billing_or_support),
        write=fields(
            "tenant products plan expires_at updates_until versions channels seats trial reference",
            _billing_or_support,
        ),
    ),
    Policy(
        entity="capabilities",
        rows=_billing_or_support,
        actions=changed_by(admin),
        write=fields("id description owner default module", admin),
    ),
    Policy(
        entity="plans",
        rows=_billing_or_support,
        actions={CREATE: _billing, UPDATE: _edits_plans, DELETE: _billing},
        write=fields("id name capabilities", _billing),
    ),
    Policy(
        entity="grant_sets",
        rows=_billing_or_support,
        actions={CREATE: _billing, UPDATE: nobody, DELETE: nobody},
        write=fields("capabilities note", _billing),
    ),
    Policy(
        entity="overrides",
        rows=_billing_or_support,
        actions=changed_by(_support),
        write=fields("granted value reason", _support),
    ),
    Policy(entity="modules", rows=_billing_or_support, actions=changed_by(admin)),
    Policy(entity="toggles", rows=tenant_admin, actions=changed_by(tenant_admin)),
    # Those who may give a tenant a product may issue its licence. None is stored.
    Policy(
        entity="licenses",
        rows=nobody,
        actions={CREATE: _billing_or_support, UPDATE: nobody, DELETE: nobody},
    ),
    Policy(
        entity="license_keys",
        rows=admin,
        actions={CREATE: admin, UPDATE: admin, DELETE: nobody},
        write=fields("signs", admin),
    ),
)
