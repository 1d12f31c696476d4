"""Releases and their files."""

from sqlalchemy import Boolean, Column, ForeignKey, Index, Table, Text, UniqueConstraint

from gateway.storage.columns import Key, Moment, metadata

releases = Table(
    "releases",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False),
    Column("version", Key, nullable=False),
    Column("notes", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    UniqueConstraint("product_id", "version"),
    Index(None, "product_id", "id"),
)

files = Table(
    "files",
    metadata,
    Column("release_id", Key, ForeignKey("releases.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Key, primary_key=True),
    Column("digest", Key, ForeignKey("blobs.digest"), nullable=False, index=True),
    # True if it came with an artifact, and so follows that artifact's tag.
    Column("pushed", Boolean, nullable=False),
    Column("created_at", Moment, nullable=False),
)
