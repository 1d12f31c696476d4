"""Folded copies of the text that is searched, and indexes for finding Stripe's ids."""

import sqlalchemy as sa
from alembic import op

from gateway.storage.folding import fold

revision = "0017"
down_revision = "0016"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
FOLDED = [
    ("products", "name"),
    ("tenants", "name"),
    ("users", "email"),
    ("users", "service_name"),
    ("invitations", "email"),
    ("orders", "reference"),
]
ROWS_AT_ONCE = 2000


def upgrade() -> None:
    for table, column in FOLDED:
        op.add_column(table, sa.Column(f"folded_{column}", KEY))
        _fill(table, column)
    op.create_index("ix_stripe_items_subscription", "stripe_items", ["subscription"])
    for column in ("invoice", "intent", "email"):
        op.create_index(f"ix_stripe_payments_{column}", "stripe_payments", [column])


def _fill(table_name: str, column_name: str) -> None:
    names = ("id", column_name, f"folded_{column_name}")
    key, text, copy = (sa.column(name, KEY) for name in names)
    table, connection = sa.table(table_name, key, text, copy), op.get_bind()
    page = sa.select(key, text).where(text.is_not(None)).order_by(key).limit(ROWS_AT_ONCE)
    write = table.update().where(key == sa.bindparam("row")).values({copy: sa.bindparam("text")})
    last = ""
    while rows := connection.execute(page.where(key > last)).all():
        connection.execute(write, [{"row": id_, "text": fold(value)} for id_, value in rows])
        last = rows[-1].id
