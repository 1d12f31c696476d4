"""Orders, service accounts, and who made each invitation, sign-in link and yank."""

import json
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)
_BATCH = 500


def upgrade() -> None:
    _create_orders()
    op.add_column("users", sa.Column("service_name", sa.Text))
    op.add_column("grants", sa.Column("seats", sa.Integer))
    op.add_column(
        "releases",
        sa.Column("yanked_by_publisher", sa.Boolean, nullable=False, server_default=sa.false()),
    )
    for table, column in [
        ("grants", "order_id"),
        ("invitations", "created_by"),
        ("invitations", "linked_by"),
        ("sign_in_links", "created_by"),
    ]:
        op.add_column(table, sa.Column(column, KEY))
        op.create_index(f"ix_{table}_{column}", table, [column])
    _credit_invitations()
    _credit_yanks()


def _create_orders() -> None:
    op.create_table(
        "orders",
        sa.Column("id", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("product_ids", sa.Text, nullable=False),
        sa.Column("plan", KEY),
        sa.Column("expires_at", MOMENT),
        sa.Column("updates_until", MOMENT),
        sa.Column("versions", sa.Text),
        sa.Column("channels", sa.Text),
        sa.Column("seats", sa.Integer),
        sa.Column("trial", sa.Boolean, nullable=False),
        sa.Column("reference", KEY),
        sa.Column("sold_as", sa.Text, nullable=False),
        sa.Column("ended_at", MOMENT),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_orders"),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_orders_tenant_id", ondelete="CASCADE"
        ),
        sa.UniqueConstraint("reference", "tenant_id", name="uq_orders_reference_tenant_id"),
    )
    op.create_index("ix_orders_tenant_id_id", "orders", ["tenant_id", "id"])


def _credit_invitations() -> None:
    """Read each inviter from the log. An invitation whose inviter has lost the right expires."""
    credit = sa.text("UPDATE invitations SET created_by = :actor WHERE id = :id")
    for actor, after in _logged("invitation.created"):
        op.get_bind().execute(credit, {"actor": actor, "id": after["id"]})
    op.execute(
        "UPDATE invitations SET expires_at = created_at"
        " WHERE created_by IS NOT NULL AND NOT EXISTS (SELECT 1 FROM users"
        "  WHERE users.id = invitations.created_by AND users.tenant_id = invitations.tenant_id"
        "  AND users.role = 'tenant_admin' AND NOT users.disabled)"
    )


def _credit_yanks() -> None:
    """A yank is a publisher's only if the log shows that no one else had a part in it."""
    bind = op.get_bind()
    publishers = set(bind.scalars(sa.text("SELECT id FROM users WHERE role = 'publisher'")))
    is_publishers: dict[tuple[str, str], bool] = {}
    for actor, after in _logged("release.yanked"):
        yank = after["id"], after["yanked_at"]
        is_publishers[yank] = is_publishers.get(yank, True) and actor in publishers
    latest = {id_: verdict for (id_, _), verdict in is_publishers.items()}
    credit = sa.text(
        "UPDATE releases SET yanked_by_publisher = TRUE WHERE id = :id AND yanked_at IS NOT NULL"
    )
    for id_ in filter(latest.get, latest):
        bind.execute(credit, {"id": id_})


def _logged(action: str) -> Iterator[tuple[str | None, dict[str, Any]]]:
    """Who took an action, and the record afterwards. The oldest comes first."""
    page = sa.text(
        'SELECT id, actor_id, "after" FROM audit'
        " WHERE action = :action AND id > :last ORDER BY id LIMIT :batch"
    )
    values = {"action": action, "last": "", "batch": _BATCH}
    while rows := op.get_bind().execute(page, values).all():
        yield from ((row.actor_id, json.loads(row.after)) for row in rows)
        values["last"] = rows[-1].id
