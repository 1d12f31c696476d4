"""Deleted credentials, so that their refusals have an owner, and staff's views of the portal."""

import sqlalchemy as sa
from alembic import op

revision = "0018"
down_revision = "0017"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "deleted_credentials",
        sa.Column("id", KEY, nullable=False),
        sa.Column("secret_hash", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("tenant_id", KEY),
        sa.Column("tenant", KEY),
        sa.Column("deleted_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_deleted_credentials"),
        sa.UniqueConstraint("secret_hash", name="uq_deleted_credentials_secret_hash"),
    )
    op.create_index("ix_deleted_credentials_deleted_at", "deleted_credentials", ["deleted_at"])
    op.create_table(
        "portal_views",
        sa.Column("session_id", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("session_id", name="pk_portal_views"),
        sa.ForeignKeyConstraint(
            ["session_id"],
            ["browser_sessions.id"],
            name="fk_portal_views_session_id",
            ondelete="CASCADE",
        ),
    )
