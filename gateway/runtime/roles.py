"""Checks of an actor's role, from which Tollport's own policies are built."""

from collections.abc import Callable

from gateway.access.model import Role
from gateway.access.principal import Principal
from gateway.runtime.policy import CREATE, DELETE, UPDATE, Permit

RoleCheck = Callable[[Principal], bool]


def has_role(*roles: Role) -> RoleCheck:
    """A check that passes for an admin, and for these roles."""
    allowed = frozenset({Role.ADMIN, *roles})
    return lambda actor: actor.role in allowed


def staff(*roles: Role) -> RoleCheck:
    """Like `has_role`, but a credential that is limited to products fails.

    Users, tenants and plans reach across products, so a credential for some cannot change them.
    """
    check = has_role(*roles)
    return lambda actor: check(actor) and actor.limits.product_ids is None


def is_staff(actor: Principal) -> bool:
    return actor.role.is_staff


def tenant_admin(actor: Principal) -> bool:
    return actor.role is Role.TENANT_ADMIN and actor.limits.product_ids is None


def changed_by(permit: Permit) -> dict[str, Permit]:
    """One rule for creating, updating and deleting."""
    return dict.fromkeys([CREATE, UPDATE, DELETE], permit)


def fields(names: str, permit: Permit) -> dict[str, Permit]:
    """One rule for several fields, named with spaces between."""
    return dict.fromkeys(names.split(), permit)


admin = staff()
back_office = has_role(Role.BILLING, Role.SUPPORT)
