"""Notices, who wants them, and what the queue of mail needs to send every kind."""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _extend_the_queue()
    _create_switches()
    _create_choices()
    _create_broadcasts()
    expires = sa.text("expires_at IS NOT NULL")
    op.create_index(
        "ix_credentials_expires_at_id",
        "credentials",
        ["expires_at", "id"],
        sqlite_where=expires,
        postgresql_where=expires,
    )


def _extend_the_queue() -> None:
    op.add_column("queued_mail", sa.Column("details", sa.Text()))
    op.add_column("queued_mail", sa.Column("expires_at", MOMENT))
    op.drop_index("ix_queued_mail_due_at", "queued_mail")
    op.create_index("ix_queued_mail_kind_due_at", "queued_mail", ["kind", "due_at"])
    op.create_index("ix_queued_mail_expires_at", "queued_mail", ["expires_at"])
    failing = (sa.column("attempts") > 1) & sa.column("due_at").is_not(None)
    op.create_index(
        "ix_queued_mail_failing",
        "queued_mail",
        ["due_at"],
        sqlite_where=failing,
        postgresql_where=failing,
    )


def _create_switches() -> None:
    """A notice with no row is on. An instance that is in use already starts with all off."""
    switches = op.create_table(
        "notice_switches",
        sa.Column("notice", KEY, nullable=False),
        sa.Column("on_since", MOMENT),
        sa.PrimaryKeyConstraint("notice", name="pk_notice_switches"),
    )
    if op.get_bind().execute(sa.text("SELECT id FROM users LIMIT 1")).first():
        notices = ("access_ending", "credential_expiring", "new_release", "release_yanked")
        op.bulk_insert(switches, [{"notice": notice} for notice in notices])


def _create_choices() -> None:
    op.create_table(
        "notice_opt_outs",
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("notice", KEY, nullable=False),
        sa.PrimaryKeyConstraint("user_id", "notice", name="pk_notice_opt_outs"),
        _belongs_to("notice_opt_outs", "user"),
    )
    op.create_table(
        "follows",
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("channels", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("product_id", "user_id", name="pk_follows"),
        _belongs_to("follows", "product"),
        _belongs_to("follows", "user"),
    )
    op.create_index("ix_follows_user_id", "follows", ["user_id"])


def _create_broadcasts() -> None:
    op.create_table(
        "new_versions",
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("waiting_since", MOMENT),
        sa.PrimaryKeyConstraint("product_id", "key", name="pk_new_versions"),
        _belongs_to("new_versions", "product"),
    )
    op.create_index("ix_new_versions_waiting_since", "new_versions", ["waiting_since"])
    op.create_table(
        "broadcasts",
        sa.Column("id", KEY, nullable=False),
        sa.Column("notice", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("details", sa.Text()),
        sa.Column("reached", KEY, nullable=False),
        sa.Column("due_at", MOMENT),
        sa.PrimaryKeyConstraint("id", name="pk_broadcasts"),
        _belongs_to("broadcasts", "product"),
    )
    op.create_index("ix_broadcasts_product_id", "broadcasts", ["product_id"])
    op.create_index("ix_broadcasts_due_at", "broadcasts", ["due_at"])


def _belongs_to(table: str, owner: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(
        [f"{owner}_id"], [f"{owner}s.id"], name=f"fk_{table}_{owner}_id", ondelete="CASCADE"
    )
