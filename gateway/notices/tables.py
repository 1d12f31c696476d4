"""The tables of notices: which are on, who wants them, and which are under way."""

from typing import Any

from sqlalchemy import Column, ForeignKey, Table

from gateway.storage.columns import Json, Key, Moment, metadata, partial_index
from gateway.storage.tables import credentials


def _owner(name: str, **options: Any) -> Column[str]:
    return Column(f"{name}_id", Key, ForeignKey(f"{name}s.id", ondelete="CASCADE"), **options)


# A notice with no row has always been on.
notice_switches = Table(
    "notice_switches",
    metadata,
    Column("notice", Key, primary_key=True),
    # Null while it is off.
    Column("on_since", Moment),
)

notice_opt_outs = Table(
    "notice_opt_outs",
    metadata,
    _owner("user", primary_key=True),
    Column("notice", Key, primary_key=True),
)

# Who has asked to hear of a product's new releases.
follows = Table(
    "follows",
    metadata,
    _owner("product", primary_key=True),
    _owner("user", primary_key=True, index=True),
    Column("channels", Json, nullable=False),
)

# Each version that came while its product had followers. The row stays, so that it is new once.
new_versions = Table(
    "new_versions",
    metadata,
    _owner("product", primary_key=True),
    # Shared by its spellings and variants. See `ReleaseName.base`.
    Column("key", Key, primary_key=True),
    # Null once it has been broadcast, or passed over.
    Column("waiting_since", Moment, index=True),
)

# A notice to many people. The row stays, so that none begins twice. See `broadcasts.py`.
broadcasts = Table(
    "broadcasts",
    metadata,
    Column("id", Key, primary_key=True),
    Column("notice", Key, nullable=False),
    _owner("product", nullable=False, index=True),
    Column("details", Json),
    # How far through its audience it has come.
    Column("reached", Key, nullable=False),
    # Null once it has ended.
    Column("due_at", Moment, index=True),
)

# Only the warning of an expiry looks credentials up this way.
partial_index(credentials.c["expires_at", "id"], credentials.c.expires_at.is_not(None))
