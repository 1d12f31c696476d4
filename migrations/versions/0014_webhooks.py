"""Webhooks and their deliveries, and what has been announced of endings and wanted releases."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _webhooks()
    _endings()
    op.create_table(
        "wanted_releases",
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("announced_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("tenant_id", "product_id", name="pk_wanted_releases"),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_wanted_releases_tenant_id", ondelete="CASCADE"
        ),
    )


def _webhooks() -> None:
    op.create_table(
        "webhooks",
        sa.Column("id", KEY, nullable=False),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("description", sa.Text, nullable=False),
        sa.Column("events", sa.Text),
        sa.Column("secret", sa.Text, nullable=False),
        sa.Column("old_secret", sa.Text),
        sa.Column("old_secret_until", MOMENT),
        sa.Column("enabled", sa.Boolean, nullable=False),
        sa.Column("disabled_because", sa.Text),
        sa.Column("paused_until", MOMENT),
        sa.Column("failing_since", MOMENT),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_webhooks"),
    )
    op.create_table(
        "webhook_deliveries",
        sa.Column("id", KEY, nullable=False),
        sa.Column("webhook_id", KEY, nullable=False),
        sa.Column("event_id", KEY, nullable=False),
        sa.Column("type", KEY, nullable=False),
        sa.Column("body", sa.Text, nullable=False),
        sa.Column("state", KEY, nullable=False),
        sa.Column("due_at", MOMENT),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("tried_at", MOMENT),
        sa.Column("status", sa.Integer),
        sa.Column("error", sa.Text),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_webhook_deliveries"),
    )
    for columns in (
        ["created_at"],
        ["webhook_id", "id"],
        ["webhook_id", "state", "id"],
        ["webhook_id", "due_at", "id"],
    ):
        name = f"ix_webhook_deliveries_{'_'.join(columns)}"
        op.create_index(name, "webhook_deliveries", columns)


def _endings() -> None:
    op.create_table(
        "ending_progress",
        sa.Column("id", sa.Integer, nullable=False, autoincrement=False),
        sa.Column("done_until", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_ending_progress"),
    )
    op.create_table(
        "changed_holders",
        sa.Column("id", KEY, nullable=False),
        sa.Column("holder_id", KEY, nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_changed_holders"),
    )
    op.create_table(
        "announced_endings",
        sa.Column("key", KEY, nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("key", name="pk_announced_endings"),
    )
    op.create_index("ix_announced_endings_at", "announced_endings", ["at"])
