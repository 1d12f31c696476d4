"""The tables of the index. The first four are what was reported, and the rest follow from them.

Rows refer to each other by the short ids of `places.py`. What is deleted keeps its rows here, so
that a deletion never lifts a limit.
"""

from enum import StrEnum
from typing import Any

from sqlalchemy import Boolean, Column, ForeignKey, Index, Integer, PrimaryKeyConstraint, Table

from gateway.storage.columns import Json, Key, Moment, metadata


class Kind(StrEnum):
    """What a digest is."""

    IMAGE = "image"
    ARTIFACT = "artifact"
    """A manifest that is neither an image nor a bundle, such as a chart."""
    FILE = "file"
    BUNDLE = "bundle"
    """An index, or an artifact of files. It is nothing but its members."""


ATTACHMENT = "attachment"


class State(StrEnum):
    LIVE = "live"
    DRAFT = "draft"
    YANKED = "yanked"
    VOID = "void"
    """It gives nothing to anybody."""


def _table(name: str, *parts: Any) -> Table:
    product = ForeignKey("products.id", ondelete="CASCADE")
    owner = Column("product_id", Key, product, nullable=False)
    return Table(name, metadata, owner, *parts, sqlite_with_rowid=False)


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False)


def _outline() -> list[Column[Any]]:
    """Bounds on a subject's claims: the first date, the channels as bits, the lowest numbers."""
    return [Column("earliest", Moment), Column("channels", Integer), Column("lowest", Key)]


# Each manifest of a product, once however many repositories have it.
contents = _table(
    "contents",
    Column("id", Key, primary_key=True),
    Column("digest", Key, nullable=False),
    Column("kind", Key, nullable=False),
    # The oldest first, since that is what the most windows cover.
    Column("position", Key, nullable=False),
    Column("entered_at", Moment, nullable=False),
    Column("blobs", Json, nullable=False),
    Column("repositories", Json, nullable=False),
    # The subjects whose claims judge it.
    Column("judges", Json, nullable=False),
    # It has no release, and bundles several things that have. A caller needs all of them.
    _flag("needs_members"),
    Index(None, "product_id", "position"),
)

# A bundle's members at any depth, each under its `Kind`; and what is attached to a digest.
content_links = _table(
    "content_links",
    Column("parent", Key, primary_key=True),
    Column("child", Key, primary_key=True),
    Column("role", Key, primary_key=True),
    Index(None, "child", "role"),
)

# Each digest that a tag, or a file's name in a release, has ever stood for.
holdings = _table(
    "holdings",
    Column("id", Key, primary_key=True),
    # Empty for a file.
    Column("repository", Key, nullable=False),
    Column("name", Key, nullable=False),
    Column("digest", Key, nullable=False),
    # The place of its name.
    Column("place", Key, nullable=False),
    # Later for each time that the name is given to it.
    Column("position", Key, nullable=False),
    Column("placed_at", Moment, nullable=False),
    # Its own date. With none, it is as old as its release.
    Column("updated_at", Moment),
    Column("replaced_at", Moment),
    # For `Last-Modified`.
    Column("modified_at", Moment, nullable=False),
    _flag("is_current"),
    # A file or a version tag, as opposed to a moving tag or one with no version.
    _flag("in_release"),
    # Its name was deleted.
    _flag("deleted"),
    # Its bytes were.
    _flag("gone"),
    # Its name has left it, and another release had it then or later.
    _flag("superseded"),
    # Its name left it during a draft.
    _flag("unpublished"),
    # Its name stood for it during a yank.
    _flag("yanked"),
    # How its name reads. See `keys.ReleaseName`.
    Column("version", Key, nullable=False),
    Column("key", Key, nullable=False),
    Column("base", Key, nullable=False),
    Column("numbering", Key, nullable=False),
    # Where a moving tag looks for a version that fits it. See `places.fit_of_tag`.
    Column("fit_place", Key),
    Column("fit_from", Key),
    Column("fit_to", Key),
    # How it stands. A tag that is in no release has only what its name, or staff, say.
    Column("state", Key),
    Column("channel", Key),
    Column("published_at", Moment),
    # The key of a yank that takes its bytes.
    Column("withdrawn_with", Key),
    Index(None, "product_id", "repository", "is_current", "name", "modified_at"),
    Index(None, "product_id", "key", "in_release", "is_current"),
    Index(None, "product_id", "digest", "in_release", "is_current"),
    Index(None, "product_id", "state"),
    Index(None, "product_id", "withdrawn_with"),
)

# A holding's own digest and its members, to find the holdings that share an image.
holding_parts = _table(
    "holding_parts",
    Column("holding", Key, primary_key=True),
    Column("part", Key, primary_key=True),
    Column("kind", Key, nullable=False),
    Column("key", Key, nullable=False),
    Index(None, "part", "key"),
)

# The images and files that each yank withdraws.
yanked_parts = _table(
    "yanked_parts",
    Column("holding", Key, primary_key=True),
    Column("part", Key, primary_key=True),
    Column("yank", Key, primary_key=True),
    # None for a moving tag, whose numbers differ from nobody's.
    Column("numbering", Key),
    Index(None, "part", "yank"),
    Index(None, "product_id", "yank"),
)

# A release that a manifest, a file or a holding is in, as a window judges it. The source is the
# holding that puts it there or, for content in no release, the manifest that it came with.
claims = _table(
    "claims",
    Column("subject", Key, primary_key=True),
    Column("source", Key, primary_key=True),
    Column("channel", Key, primary_key=True),
    _flag("is_release"),
    Column("version", Key, nullable=False),
    Column("numbers", Key),
    Column("published_at", Moment, nullable=False),
    Column("replaced_at", Moment),
    Column("state", Key, nullable=False),
    Index(None, "source"),
)

# Each subject that has claims.
subjects = _table(
    "claim_subjects", Column("id", Key, primary_key=True), _flag("is_released"), *_outline()
)

# What each place (a digest, a tag, a list) leads to, in the order to try. The first whose judge
# has a claim that the caller's windows cover is the answer. The outline is the judge's, and lets
# a search pass over most paths without reading their claims.
paths = _table(
    "paths",
    Column("place", Key),
    Column("rank", Key),
    Column("judge", Key),
    # The content or the holding that it leads to.
    Column("owner", Key, nullable=False),
    # A bundle, all of whose members the caller needs as well.
    Column("bundle", Key),
    *_outline(),
    # A search reads along this index alone. In SQLite, that is how the table is stored.
    PrimaryKeyConstraint(
        *("place", "rank", "judge"),
        postgresql_include=["owner", "bundle", "earliest", "channels", "lowest"],
    ),
    Index(None, "owner"),
    Index(None, "judge", "place"),
)
