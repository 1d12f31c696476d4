"""What each role may read and change. These policies are the only role checks for records."""

from collections.abc import Callable

from sqlalchemy import or_

from gateway.access.model import Action, GrantKind, Role
from gateway.access.policy import CREATE, DELETE, UPDATE, Policy, Record, Scope, Verdict, nobody
from gateway.access.principal import Principal
from gateway.storage.tables import grants, products

RoleCheck = Callable[[Principal], bool]


def staff(*roles: Role) -> RoleCheck:
    """An admin or one of these roles, with a credential that is not limited to products.

    Users, tenants and plans reach across products, so a credential for some cannot change them.
    """
    allowed = frozenset({Role.ADMIN, *roles})
    return lambda actor: actor.role in allowed and actor.limits.product_ids is None


def _has_role(*roles: Role) -> RoleCheck:
    allowed = frozenset({Role.ADMIN, *roles})
    return lambda actor: actor.role in allowed


admin = staff()
back_office = _has_role(Role.BILLING, Role.SUPPORT)


def product_rows(actor: Principal) -> Scope:
    limited = actor.limits.product_ids
    return back_office(actor) and (limited is None or products.c.id.in_(limited))


def _grant_rows(actor: Principal) -> Scope:
    limited = actor.limits.product_ids
    if not back_office(actor) or limited is None:
        return back_office(actor)
    return or_(grants.c.kind == GrantKind.MEMBERSHIP, grants.c.target_id.in_(limited))


def _changes_grants(actor: Principal) -> Verdict:
    if admin(actor) or not back_office(actor):
        return admin(actor)

    def on(grant: Record) -> bool:
        is_staffs = grant["user_role"] is not None and Role(grant["user_role"]).is_staff
        return (actor.role is Role.ADMIN or not is_staffs) and actor.limits.covers(
            grant["target_id"]
        )

    return on


_is_admin = _has_role()


def _deletes_products(actor: Principal) -> bool:
    """Their content goes with them, so this takes what deleting a single file does."""
    return actor.can(Action.DELETE)


POLICIES = (
    Policy(
        entity="products",
        rows=product_rows,
        actions={CREATE: admin, UPDATE: _is_admin, DELETE: _deletes_products},
        write=dict.fromkeys(
            [
                "slug",
                "name",
                "description",
                "restricted",
                "archived",
                "immutable_tags",
                "untagged_retention_days",
            ],
            _is_admin,
        ),
    ),
    Policy(
        entity="tenants",
        rows=back_office,
        actions={CREATE: admin, UPDATE: admin, DELETE: admin},
        write=dict.fromkeys(["slug", "name", "suspended", "stripe_customer_id", "notes"], admin),
    ),
    Policy(
        entity="users",
        rows=back_office,
        actions={CREATE: admin, UPDATE: admin, DELETE: admin, "explain": _has_role(Role.SUPPORT)},
        write=dict.fromkeys(["email", "tenant", "role", "disabled", "notes"], admin),
    ),
    Policy(
        entity="credentials",
        rows=staff(Role.SUPPORT),
        actions={CREATE: _is_admin, UPDATE: admin, DELETE: admin},
        write=dict.fromkeys(["name", "products", "actions", "expires_at"], _is_admin),
    ),
    Policy(
        entity="grants",
        rows=_grant_rows,
        actions={CREATE: _changes_grants, UPDATE: nobody, DELETE: _changes_grants},
        write=dict.fromkeys(
            ["user", "tenant", "kind", "target", "expires_at", "source", "source_ref"], back_office
        ),
    ),
    Policy(
        entity="audit",
        rows=staff(Role.SUPPORT),
        actions=dict.fromkeys([CREATE, UPDATE, DELETE], nobody),
    ),
)
