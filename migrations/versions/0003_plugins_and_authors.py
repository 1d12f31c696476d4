"""A count of each plugin's migrations, and who made each grant set and tenant's rule."""

import json
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_BATCH = 500


def upgrade() -> None:
    op.create_table(
        "plugin_schemas",
        sa.Column("plugin", KEY, nullable=False),
        sa.Column("steps", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("plugin", name="pk_plugin_schemas"),
    )
    op.add_column("grant_sets", sa.Column("created_by", KEY))
    op.add_column("tenant_rules", sa.Column("created_by", KEY))
    _credit_grant_sets()
    _credit_overrides()


def _credit_grant_sets() -> None:
    """Credit each set to whoever first made it active.

    A set older than the log is left alone: pruning may have kept only a later rollback to it.
    """
    credit = sa.text(
        "UPDATE grant_sets SET created_by = :actor WHERE id = :id AND created_by IS NULL"
        " AND created_at >= (SELECT min(at) FROM audit)"
    )
    for row, after in _audit_rows("entitlements.plan_mapping.updated"):
        op.get_bind().execute(credit, {"actor": row.actor_id, "id": after["grant_set"]})


def _credit_overrides() -> None:
    """Credit each override to whoever set it last."""
    bind = op.get_bind()
    products = bind.execute(sa.text("SELECT id, slug FROM products"))
    keys = {f"product.{slug}": f"product:{id_}" for id_, slug in products}
    credit = sa.text(
        "UPDATE tenant_rules SET created_by = :actor"
        " WHERE tenant_id = :tenant AND kind = 'override' AND key = :key"
    )
    for row, after in _audit_rows("entitlements.tenant_override.updated"):
        key = keys.get(after["capability"], after["capability"])
        bind.execute(credit, {"actor": row.actor_id, "tenant": row.tenant_id, "key": key})


def _audit_rows(action: str) -> Iterator[tuple[Any, dict[str, Any]]]:
    """The rows of one action, oldest first, each with its `after` parsed."""
    query = sa.text(
        'SELECT id, actor_id, tenant_id, "after" FROM audit'
        " WHERE action = :action AND id > :last ORDER BY id LIMIT :batch"
    )
    values = {"action": action, "last": "", "batch": _BATCH}
    while rows := op.get_bind().execute(query, values).all():
        yield from ((row, json.loads(row.after)) for row in rows)
        values["last"] = rows[-1].id
