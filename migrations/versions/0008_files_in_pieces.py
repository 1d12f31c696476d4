"""What an upload needs in order to become a release's file."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("uploads", sa.Column("stated_size", sa.BigInteger))
    op.add_column("uploads", sa.Column("finishing_until", sa.DateTime(timezone=True)))
    op.add_column("uploads", sa.Column("digest", KEY))
