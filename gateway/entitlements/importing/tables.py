"""What an import remembers."""

from sqlalchemy import Column, ForeignKey, Table

from gateway.storage.columns import Key, metadata

# The people whom an import of orders has added, so that a rerun lets no leaver back in.
imported_people = Table(
    "imported_people",
    metadata,
    Column("email_hash", Key, primary_key=True),
    Column(
        "tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), primary_key=True, index=True
    ),
)
