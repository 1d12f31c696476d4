"""The words in which Tollport's own policies speak of roles."""

from collections.abc import Callable

from gateway.access.model import Role
from gateway.access.policies.policy import CREATE, DELETE, UPDATE, Permit
from gateway.access.principal import Principal

RoleCheck = Callable[[Principal], bool]


def has_role(*roles: Role) -> RoleCheck:
    """An admin, or one of these roles."""
    allowed = frozenset({Role.ADMIN, *roles})
    return lambda actor: actor.role in allowed


def staff(*roles: Role) -> RoleCheck:
    """The same, with a credential that is not limited to products.

    Users, tenants and plans reach across products, so a credential for some cannot change them.
    """
    check = has_role(*roles)
    return lambda actor: check(actor) and actor.limits.product_ids is None


def is_staff(actor: Principal) -> bool:
    return actor.role.is_staff


def tenant_admin(actor: Principal) -> bool:
    return actor.role is Role.TENANT_ADMIN and actor.limits.product_ids is None


def changed_by(permit: Permit) -> dict[str, Permit]:
    return dict.fromkeys([CREATE, UPDATE, DELETE], permit)


def fields(names: str, permit: Permit) -> dict[str, Permit]:
    """One rule for several fields, named with spaces between."""
    return dict.fromkeys(names.split(), permit)


admin = staff()
back_office = has_role(Role.BILLING, Role.SUPPORT)
