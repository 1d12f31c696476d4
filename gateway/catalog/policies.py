"""Who may read and change products and releases, and who may read usage."""

from gateway.access.model import Action, Role
from gateway.access.principal import Principal
from gateway.runtime.policy import CREATE, DELETE, UPDATE, Policy, Scope, Verdict, nobody
from gateway.runtime.roles import admin, back_office, changed_by, fields, has_role, staff
from gateway.storage.tables import products


def _product_rows(actor: Principal) -> Scope:
    """The products that staff may read. For customers, the decision says."""
    limited = actor.limits.product_ids
    return back_office(actor) and (limited is None or products.c.id.in_(limited))


def _deletes_products(actor: Principal) -> bool:
    """Deleting a product deletes its content, so it needs the action `delete`."""
    return actor.can(Action.DELETE)


def _publishes(actor: Principal) -> bool:
    """Whether the actor may publish at all. Each route asks the decision about its product."""
    return actor.can(Action.PUSH)


def _yanks(actor: Principal) -> Verdict:
    """Who may yank and restore. A publisher can neither undo an admin's yank nor take it over."""
    if not _publishes(actor) or actor.role is Role.ADMIN:
        return _publishes(actor)
    return lambda release: release["yanked_at"] is None or release["yanked_by_publisher"]


POLICIES = (
    Policy(
        entity="products",
        rows=_product_rows,
        actions={CREATE: admin, UPDATE: has_role(), DELETE: _deletes_products},
        write=fields(
            "slug name description restricted archived immutable_tags untagged_retention_days "
            "naming license install_guide",
            has_role(),
        ),
    ),
    Policy(
        entity="releases",
        rows=lambda actor: _publishes(actor) or _product_rows(actor),
        actions={
            CREATE: _publishes,
            UPDATE: _publishes,
            "yank": _yanks,
            DELETE: lambda actor: actor.can(Action.DELETE),
        },
        write=fields("notes channel published_at draft", _publishes),
    ),
    Policy(entity="usage", rows=staff(Role.BILLING, Role.SUPPORT), actions=changed_by(nobody)),
)
