"""The table of releases. `registry` and `downloads` keep what each one holds."""

from sqlalchemy import Column, ForeignKey, Index, Table, Text, UniqueConstraint

from gateway.storage.columns import Key, Moment, metadata

releases = Table(
    "releases",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False),
    Column("version", Key, nullable=False),
    Column("notes", Text, nullable=False),
    Column("channel", Key, nullable=False),
    Column("published_at", Moment, nullable=False),
    # When staff last set `published_at`, if they have.
    Column("dated_at", Moment),
    Column("yanked_at", Moment),
    Column("yank_reason", Text),
    Column("created_at", Moment, nullable=False),
    UniqueConstraint("product_id", "version"),
    Index(None, "product_id", "id"),
)


def releases_topic(product_id: str) -> str:
    return f"releases:{product_id}"
