"""The tables of releases. `index` keeps what each one holds."""

from enum import StrEnum

from sqlalchemy import (
    Boolean,
    Column,
    ForeignKey,
    Index,
    Table,
    Text,
    UniqueConstraint,
    false,
    true,
)

from gateway.storage.columns import Key, Moment, metadata, partial_index


class DateSource(StrEnum):
    """Where a mirror found a release's date."""

    FORGE = "forge"
    IMAGE = "image"
    COPYING = "copying"
    """It came with no date that can be believed, and so has the time of copying."""
    ARRIVAL = "arrival"
    """It is no history: a mirror saw it appear."""


def is_history(date_source: str | None) -> bool:
    """Whether a release with this `date_source` came out elsewhere, before a mirror copied it."""
    return date_source not in (None, DateSource.ARRIVAL)


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False, server_default=false())


releases = Table(
    "releases",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False),
    Column("version", Key, nullable=False),
    Column("notes", Text, nullable=False),
    # `chosen_channel`, or else what the name says.
    Column("channel", Key, nullable=False),
    Column("published_at", Moment, nullable=False),
    # When staff last set `published_at`, if they have.
    Column("dated_at", Moment),
    # A `DateSource`, if a mirror has dated it.
    Column("date_source", Key),
    Column("yanked_at", Moment),
    Column("yank_reason", Text),
    Column("created_at", Moment, nullable=False),
    # See `keys.py`. Each spelling of a version has a row, and those rows are kept alike.
    Column("key", Key, nullable=False, server_default=""),
    Column("chosen_channel", Key),
    # The key of the release whose date this one took, with its image.
    Column("promoted_from", Key),
    _flag("draft"),
    _flag("uploading"),
    # The yank is of what a moving tag pointed to, and not of all that comes under the name.
    _flag("is_tag_yank"),
    # A deleted release stays, unlisted, so that its yank, draft, channel and date still bind.
    _flag("deleted"),
    # Only an admin undoes a yank that an admin made.
    _flag("yanked_by_publisher"),
    UniqueConstraint("product_id", "version"),
    Index(None, "product_id", "id"),
    Index(None, "product_id", "key"),
)
partial_index([releases.c.product_id], releases.c.yanked_at.is_not(None), "ix_releases_yanked")
partial_index([releases.c.product_id], releases.c.draft == true(), "ix_releases_drafts")

# When each tenant's wish for a newer release was last announced. See `wanted.py`.
wanted_releases = Table(
    "wanted_releases",
    metadata,
    Column("tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), primary_key=True),
    Column("product_id", Key, primary_key=True),
    Column("announced_at", Moment, nullable=False),
)


def releases_topic(product_id: str) -> str:
    """Anything that any release of the product holds."""
    return f"releases:{product_id}"
