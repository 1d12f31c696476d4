"""Who may read and change products, grants, capabilities and plans."""

from sqlalchemy import or_

from gateway.access.model import Action, GrantKind, Role
from gateway.access.policies.policy import (
    CREATE,
    DELETE,
    UPDATE,
    Policy,
    Record,
    Scope,
    Verdict,
    nobody,
)
from gateway.access.policies.roles import (
    admin,
    back_office,
    changed_by,
    fields,
    has_role,
    is_staff,
    staff,
    tenant_admin,
)
from gateway.access.principal import Principal
from gateway.storage.tables import grants, products

_office = staff(Role.BILLING, Role.SUPPORT)
_billing = staff(Role.BILLING)
_support = staff(Role.SUPPORT)


def product_rows(actor: Principal) -> Scope:
    """For staff. What a customer sees of products is the decision's to say."""
    limited = actor.limits.product_ids
    return back_office(actor) and (limited is None or products.c.id.in_(limited))


def _deletes_products(actor: Principal) -> bool:
    """Their content goes with them, so this takes what deleting a single file does."""
    return actor.can(Action.DELETE)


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
    """What staff hold is an admin's to change, through a plan as through a grant."""
    return admin(actor) or (_billing(actor) and (lambda plan: not plan["held_by_staff"]))


POLICIES = (
    Policy(
        entity="products",
        rows=product_rows,
        actions={CREATE: admin, UPDATE: has_role(), DELETE: _deletes_products},
        write=fields(
            "slug name description restricted archived immutable_tags untagged_retention_days",
            has_role(),
        ),
    ),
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
        entity="capabilities",
        rows=_office,
        actions=changed_by(admin),
        write=fields("id description owner default module", admin),
    ),
    Policy(
        entity="plans",
        rows=_office,
        actions={CREATE: _billing, UPDATE: _edits_plans, DELETE: _billing},
        write=fields("id name capabilities", _billing),
    ),
    Policy(
        entity="grant_sets",
        rows=_office,
        actions={CREATE: _billing, UPDATE: nobody, DELETE: nobody},
        write=fields("capabilities note", _billing),
    ),
    Policy(
        entity="overrides",
        rows=_office,
        actions=changed_by(_support),
        write=fields("granted value reason", _support),
    ),
    Policy(entity="console", rows=is_staff, actions=changed_by(nobody)),
    Policy(entity="usage", rows=_office, actions=changed_by(nobody)),
    Policy(entity="modules", rows=_office, actions=changed_by(admin)),
    Policy(entity="toggles", rows=tenant_admin, actions=changed_by(tenant_admin)),
)
