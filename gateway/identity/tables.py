"""What is remembered of deleted credentials, and whose portal staff are viewing."""

from sqlalchemy import Column, ForeignKey, Table, Text

from gateway.storage.columns import Key, Moment, metadata

# No foreign keys: a row outlives its user. It opens nothing, and only says whose a refusal is.
deleted_credentials = Table(
    "deleted_credentials",
    metadata,
    Column("id", Key, primary_key=True),
    Column("secret_hash", Key, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("user_id", Key, nullable=False),
    Column("tenant_id", Key),
    Column("tenant", Key),
    Column("deleted_at", Moment, nullable=False, index=True),
)

portal_views = Table(
    "portal_views",
    metadata,
    Column(
        "session_id", Key, ForeignKey("browser_sessions.id", ondelete="CASCADE"), primary_key=True
    ),
    # The customer's user, and their tenant when the view began.
    Column("user_id", Key, nullable=False),
    Column("tenant_id", Key, nullable=False),
    Column("expires_at", Moment, nullable=False),
)
