"""The people whom imports have added, and the queue of mail."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "imported_people",
        sa.Column("email_hash", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.PrimaryKeyConstraint("email_hash", "tenant_id", name="pk_imported_people"),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_imported_people_tenant_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_imported_people_tenant_id", "imported_people", ["tenant_id"])
    op.create_table(
        "queued_mail",
        sa.Column("about", KEY, nullable=False),
        sa.Column("kind", KEY, nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True)),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("tried_at", sa.DateTime(timezone=True)),
        sa.PrimaryKeyConstraint("about", "kind", name="pk_queued_mail"),
    )
    op.create_index("ix_queued_mail_due_at", "queued_mail", ["due_at"])
    op.create_index("ix_queued_mail_tried_at", "queued_mail", ["tried_at"])
