"""Large work that is staged before its change or finished after it, and an index for `gc`."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("grants", sa.Column("backfill_id", KEY))
    op.create_table(
        "staged_backfills",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("keep_until", sa.DateTime(timezone=True)),
        sa.PrimaryKeyConstraint("id", name="pk_staged_backfills"),
    )
    op.create_table(
        "follow_ups",
        sa.Column("id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("subject", KEY, nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_follow_ups"),
    )
    if op.get_bind().dialect.name == "sqlite":
        _describe_manifest_parts()


def _describe_manifest_parts() -> None:
    """Untold, SQLite reads all of a repository's parts to find those with one digest."""
    statistics = sa.table("sqlite_stat1", sa.column("tbl"), sa.column("idx"), sa.column("stat"))
    # Of a million rows, how many share the index's first column, its first two, and so on.
    for index, stat in [
        ("sqlite_autoindex_manifest_parts_1", "1000000 100000 5 1"),
        ("ix_manifest_parts_repository_id_digest", "1000000 100000 2"),
    ]:
        op.execute(statistics.insert().values(tbl="manifest_parts", idx=index, stat=stat))
    op.execute("ANALYZE sqlite_master")
