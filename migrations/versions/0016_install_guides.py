"""Products' install guides."""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"


def upgrade() -> None:
    guide = sa.Column("install_guide", sa.Text(), nullable=False, server_default="")
    op.add_column("products", guide)
