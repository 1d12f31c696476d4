"""What the job that announces endings remembers between its runs."""

from sqlalchemy import Column, Integer, Table

from gateway.storage.columns import Key, Moment, metadata

# One row: the job has dealt with all that fell due until then.
ending_progress = Table(
    "ending_progress",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("done_until", Moment, nullable=False),
)

# Tenants and users whose grants have changed since the job last ran.
changed_holders = Table(
    "changed_holders",
    metadata,
    Column("id", Key, primary_key=True),
    Column("holder_id", Key, nullable=False),
    Column("at", Moment, nullable=False),
)

# So that each warning, and each end, is announced once.
announced_endings = Table(
    "announced_endings",
    metadata,
    Column("key", Key, primary_key=True),
    Column("at", Moment, nullable=False, index=True),
)
