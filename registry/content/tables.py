"""The registry's tables. A repository's content goes with it, and it goes with its product."""

from sqlalchemy import (
    BigInteger,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
)

from gateway.storage.columns import Json, Key, Moment, metadata


def _repository_id() -> Column[str]:
    owner = ForeignKey("repositories.id", ondelete="CASCADE")
    return Column("repository_id", Key, owner, primary_key=True)


def _of_manifest() -> ForeignKeyConstraint:
    return ForeignKeyConstraint(
        ["repository_id", "manifest"],
        ["manifests.repository_id", "manifests.digest"],
        ondelete="CASCADE",
    )


repositories = Table(
    "repositories",
    metadata,
    Column("id", Key, primary_key=True),
    Column(
        "product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False, index=True
    ),
    Column("name", Key, nullable=False, unique=True),
)

# A blob can be read only through a repository that has a row here.
repository_blobs = Table(
    "repository_blobs",
    metadata,
    _repository_id(),
    Column("digest", Key, ForeignKey("blobs.digest"), primary_key=True, index=True),
    Column("linked_at", Moment, nullable=False),
)

manifests = Table(
    "manifests",
    metadata,
    _repository_id(),
    Column("digest", Key, primary_key=True),
    Column("media_type", Text, nullable=False),
    Column("size", Integer, nullable=False),
    Column("depth", Integer, nullable=False),
    Column("subject", Key),
    Column("artifact_type", Text),
    Column("annotations", Json),
    # When it first came into the product, through any of its repositories.
    Column("created_at", Moment, nullable=False),
    # When it was last pushed or lost a tag. A retention rule counts from here.
    Column("kept_at", Moment, nullable=False),
    Column("content", LargeBinary, nullable=False),
    Index(None, "repository_id", "subject", "digest"),
)

# What each manifest names: its config and layers, or an index's manifests.
manifest_parts = Table(
    "manifest_parts",
    metadata,
    _repository_id(),
    Column("manifest", Key, primary_key=True),
    Column("digest", Key, primary_key=True),
    _of_manifest(),
    Index(None, "repository_id", "digest"),
)

tags = Table(
    "tags",
    metadata,
    _repository_id(),
    Column("name", Key, primary_key=True),
    Column("manifest", Key, nullable=False),
    Column("updated_at", Moment, nullable=False),
    _of_manifest(),
    Index(None, "repository_id", "updated_at"),
    Index(None, "repository_id", "manifest"),
)

# Every stored manifest that a tag has pointed to.
tag_history = Table(
    "tag_history",
    metadata,
    _repository_id(),
    Column("name", Key, primary_key=True),
    Column("manifest", Key, primary_key=True),
    Column("id", Key, nullable=False),
    _of_manifest(),
    Index(None, "repository_id", "manifest"),
)


uploads = Table(
    "uploads",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, ForeignKey("products.id", ondelete="CASCADE"), nullable=False),
    Column("repository", Key, nullable=False),
    Column("user_id", Key, nullable=False),
    Column("algorithm", Key, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("expires_at", Moment, nullable=False),
    # The last three are set only for a release's file. The size that the whole is to have:
    Column("stated_size", BigInteger),
    # A request is finishing it, and has died if this passes.
    Column("finishing_until", Moment),
    # Set once it is finished. The row stays, for a client that did not get the answer.
    Column("digest", Key),
)

# Each chunk is a loose object of its own, so any replica can take the next one.
upload_chunks = Table(
    "upload_chunks",
    metadata,
    Column("upload_id", Key, ForeignKey("uploads.id", ondelete="CASCADE"), primary_key=True),
    Column("start", BigInteger, primary_key=True),
    Column("digest", Key, nullable=False),
    Column("sha256", Key, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("key", Key, nullable=False),
)
