"""The index of what releases hold, drafts, and each product's naming.

This makes the tables, and marks each product as unrecorded. Filling them takes the rules of the
release that is running, so `downloads.upgrading` does that, in batches, before anything is served.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)
_BATCH = 500
# How 0.1.0 guessed a channel.
_LABEL = re.compile(r"(?<![a-z])(rc|beta|alpha|dev|nightly)(?![a-z])")


def upgrade() -> None:
    for name in ("has_drafts", "unrecorded"):
        op.add_column("products", _new_flag(name))
    op.add_column("products", sa.Column("naming", sa.Text, nullable=False, server_default="{}"))
    op.add_column("products", sa.Column("unread", KEY))
    op.execute("UPDATE products SET unrecorded = TRUE")

    op.add_column("releases", sa.Column("key", KEY, nullable=False, server_default=""))
    op.add_column("releases", sa.Column("chosen_channel", KEY))
    op.add_column("releases", sa.Column("promoted_from", KEY))
    for name in ("draft", "uploading", "is_tag_yank", "deleted"):
        op.add_column("releases", _new_flag(name))
    _index("releases", "product_id key")
    _keep_chosen_channels()

    _create_reported_tables()
    _create_derived_tables()


def _keep_chosen_channels() -> None:
    """Staff chose a channel if it differs from the guess, or if the log shows them changing it."""
    chosen = sa.text("UPDATE releases SET chosen_channel = channel WHERE id = :id")
    for row in _rows("SELECT id, version, channel FROM releases WHERE TRUE"):
        label = _LABEL.search(row.version.partition("+")[0].lower())
        if row.channel != (label[1] if label else "stable"):
            op.get_bind().execute(chosen, {"id": row.id})
    for row in _rows(
        """SELECT id, "before", "after" FROM audit WHERE action = 'release.updated'"""
    ):
        before, after = json.loads(row.before), json.loads(row.after)
        if before["channel"] != after["channel"]:
            op.get_bind().execute(chosen, {"id": after["id"]})


def _rows(query: str) -> Iterator[Any]:
    page, last = sa.text(f"{query} AND id > :last ORDER BY id LIMIT {_BATCH}"), ""
    while rows := op.get_bind().execute(page, {"last": last}).all():
        yield from rows
        last = rows[-1].id


def _create_reported_tables() -> None:
    _table(
        "contents",
        "id",
        *_columns(KEY, "digest kind position"),
        *_columns(MOMENT, "entered_at"),
        *_columns(sa.Text(), "blobs repositories judges"),
        *_columns(sa.Boolean(), "needs_members"),
    )
    _index("contents", "product_id position")
    _table("content_links", "parent child role")
    _index("content_links", "child role")
    _table(
        "holdings",
        "id",
        *_columns(KEY, "repository name digest place position version key base numbering"),
        *_columns(MOMENT, "placed_at modified_at"),
        *_columns(MOMENT, "updated_at replaced_at published_at", nullable=True),
        *_columns(sa.Boolean(), "is_current in_release deleted gone superseded unpublished yanked"),
        *_columns(KEY, "fit_place fit_from fit_to state channel withdrawn_with", nullable=True),
    )
    _index("holdings", "product_id repository is_current name modified_at")
    _index("holdings", "product_id key in_release is_current")
    _index("holdings", "product_id digest in_release is_current")
    _index("holdings", "product_id state")
    _index("holdings", "product_id withdrawn_with")
    _table("holding_parts", "holding part", *_columns(KEY, "kind key"))
    _index("holding_parts", "part key")


def _create_derived_tables() -> None:
    _table("yanked_parts", "holding part yank", *_columns(KEY, "numbering", nullable=True))
    _index("yanked_parts", "part yank")
    _index("yanked_parts", "product_id yank")
    _table(
        "claims",
        "subject source channel",
        *_columns(sa.Boolean(), "is_release"),
        *_columns(KEY, "version state"),
        *_columns(KEY, "numbers", nullable=True),
        *_columns(MOMENT, "published_at"),
        *_columns(MOMENT, "replaced_at", nullable=True),
    )
    _index("claims", "source")
    _table("claim_subjects", "id", *_columns(sa.Boolean(), "is_released"), *_outline())
    _table(
        "paths",
        "place rank judge",
        *_outline(),
        *_columns(KEY, "owner"),
        *_columns(KEY, "bundle", nullable=True),
        included="owner bundle earliest channels lowest",
    )
    _index("paths", "owner")
    _index("paths", "judge place")


def _table(name: str, primary_key: str, *columns: sa.Column[Any], included: str = "") -> None:
    op.create_table(
        name,
        *_columns(KEY, primary_key),
        *columns,
        *_columns(KEY, "product_id"),
        sa.PrimaryKeyConstraint(
            *primary_key.split(), name=f"pk_{name}", postgresql_include=included.split()
        ),
        sa.ForeignKeyConstraint(
            ["product_id"], ["products.id"], name=f"fk_{name}_product_id", ondelete="CASCADE"
        ),
        sqlite_with_rowid=False,
    )


def _index(table: str, columns: str) -> None:
    op.create_index("_".join(["ix", table, *columns.split()]), table, columns.split())


def _columns(kind: Any, names: str, *, nullable: bool = False) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=nullable) for name in names.split()]


def _outline() -> list[sa.Column[Any]]:
    return [
        sa.Column("earliest", MOMENT),
        sa.Column("channels", sa.Integer),
        sa.Column("lowest", KEY),
    ]


def _new_flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())
