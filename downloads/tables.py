"""Releases' files. The releases themselves are the catalog's, since images have them too."""

from sqlalchemy import Boolean, Column, ForeignKey, Table

from gateway.storage.columns import Key, Moment, metadata

files = Table(
    "files",
    metadata,
    Column("release_id", Key, ForeignKey("releases.id", ondelete="CASCADE"), primary_key=True),
    Column("name", Key, primary_key=True),
    # Empty for the file itself. Otherwise, bytes that it replaced, kept for a lapsed customer.
    Column("superseded", Key, primary_key=True),
    Column("digest", Key, ForeignKey("blobs.digest"), nullable=False, index=True),
    # True if it came with an artifact, and so follows that artifact's tag.
    Column("pushed", Boolean, nullable=False),
    Column("created_at", Moment, nullable=False),
)
