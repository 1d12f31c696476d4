"""A stamp for each revision, and the row that pairs the database with its store."""

import secrets

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("revision", sa.Column("stamp", sa.Text()))
    op.add_column("changes", sa.Column("stamp", sa.Text()))
    pairing = op.create_table(
        "pairing",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("turn", sa.BigInteger(), nullable=False),
        sa.Column("origin", sa.Text()),
        sa.Column("run", sa.Text()),
        sa.Column("addresses", sa.Text()),
    )
    op.execute(pairing.insert().values(id=secrets.token_hex(16), turn=0))
