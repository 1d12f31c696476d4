"""The mirror's tables. They go with their upstream, and what was copied stays."""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ForeignKey,
    Integer,
    Table,
    Text,
    UniqueConstraint,
)

from gateway.storage.columns import Json, Key, Moment, metadata, partial_index

upstreams = Table(
    "upstreams",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False),
    Column("name", Key, nullable=False),
    Column("kind", Key, nullable=False),
    Column("url", Text, nullable=False),
    Column("repository", Key),
    Column("username", Text),
    Column("secret", Text),
    Column("token_service", Text),
    Column("tags", Json, nullable=False),
    Column("every_minutes", Integer),
    Column("created_at", Moment, nullable=False),
    # It stays in the past while a sync runs, so that one which dies is taken up again.
    Column("next_sync_at", Moment),
    # Staff have asked for a sync that has not begun.
    Column("is_requested", Boolean, nullable=False),
    # The end of the upstream's rate limit.
    Column("paused_until", Moment),
    # The sync that may write. It has died if `leased_until` passes.
    Column("lease", Key),
    Column("leased_until", Moment),
    Column("progress", Json, nullable=False),
    # When the first sync listed what the upstream had.
    Column("history_until", Moment),
    Column("synced_at", Moment),
    Column("last_error", Text),
    Column("problems", Json, nullable=False),
    # By URL, the pages of a list of which everything is here.
    Column("etags", Json, nullable=False),
    UniqueConstraint("product_id", "name"),
)


def _of_an_upstream(name: str, *columns: Column[Any]) -> Table:
    owner = ForeignKey("upstreams.id", ondelete="CASCADE")
    key = Column("upstream_id", Key, owner, primary_key=True), Column("name", Key, primary_key=True)
    return Table(name, metadata, *key, *columns)


# Each tag, attachment or forge's release that was there at the first sync, or has been copied.
upstream_items = _of_an_upstream(
    "upstream_items",
    # What it stood for at the first sync, if it was there. Empty if that was not asked.
    Column("history", Key),
    # What it stood for when it was last copied, such as a digest.
    Column("copied", Key),
    # Whatever else the upstream's kind has to remember of that.
    Column("detail", Json),
    # The release that it made with the time of copying, for want of a date.
    Column("undated_as", Key),
)
partial_index(
    [upstream_items.c.upstream_id, upstream_items.c.undated_as],
    upstream_items.c.undated_as.is_not(None),
    "ix_upstream_items_undated",
)

# Verified parts of a release that is not whole yet. Each is a loose object, as a chunk is.
upstream_fetches = _of_an_upstream(
    "upstream_fetches",
    Column("digest", Key, nullable=False),
    Column("sha256", Key, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("key", Key, nullable=False),
)
