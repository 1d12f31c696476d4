"""Upstreams, what has been copied from each, and where a release's date came from."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("releases", sa.Column("date_source", KEY))
    op.create_table(
        "upstreams",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("kind", KEY, nullable=False),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("repository", KEY),
        sa.Column("username", sa.Text),
        sa.Column("secret", sa.Text),
        sa.Column("token_service", sa.Text),
        sa.Column("tags", sa.Text, nullable=False),
        sa.Column("every_minutes", sa.Integer),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("next_sync_at", MOMENT),
        sa.Column("is_requested", sa.Boolean, nullable=False),
        sa.Column("paused_until", MOMENT),
        sa.Column("lease", KEY),
        sa.Column("leased_until", MOMENT),
        sa.Column("progress", sa.Text, nullable=False),
        sa.Column("history_until", MOMENT),
        sa.Column("synced_at", MOMENT),
        sa.Column("last_error", sa.Text),
        sa.Column("problems", sa.Text, nullable=False),
        sa.Column("etags", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_upstreams"),
        sa.UniqueConstraint("product_id", "name", name="uq_upstreams_product_id_name"),
        sa.ForeignKeyConstraint(
            ["product_id"], ["products.id"], name="fk_upstreams_product_id", ondelete="CASCADE"
        ),
    )
    _create_part(
        "upstream_items",
        sa.Column("history", KEY),
        sa.Column("copied", KEY),
        sa.Column("detail", sa.Text),
        sa.Column("undated_as", KEY),
    )
    is_undated = sa.text("undated_as IS NOT NULL")
    op.create_index(
        "ix_upstream_items_undated",
        "upstream_items",
        ["upstream_id", "undated_as"],
        sqlite_where=is_undated,
        postgresql_where=is_undated,
    )
    _create_part(
        "upstream_fetches",
        sa.Column("digest", KEY, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger, nullable=False),
        sa.Column("key", KEY, nullable=False),
    )


def _create_part(table: str, *columns: sa.schema.SchemaItem) -> None:
    op.create_table(
        table,
        sa.Column("upstream_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        *columns,
        sa.PrimaryKeyConstraint("upstream_id", "name", name=f"pk_{table}"),
        sa.ForeignKeyConstraint(
            ["upstream_id"], ["upstreams.id"], name=f"fk_{table}_upstream_id", ondelete="CASCADE"
        ),
    )
