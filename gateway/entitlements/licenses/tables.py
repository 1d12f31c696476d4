"""The table of the keys that sign licences."""

from sqlalchemy import Boolean, Column, Table, Text

from gateway.storage.columns import Key, Moment, metadata

# Here and not in the data folder, so that every replica and every backup has them.
license_keys = Table(
    "license_keys",
    metadata,
    Column("id", Key, primary_key=True),
    # Each half is the raw key, in base64url.
    Column("public_key", Text, nullable=False),
    Column("private_key", Text, nullable=False),
    # True of exactly one.
    Column("signs", Boolean, nullable=False),
    Column("created_at", Moment, nullable=False),
)
