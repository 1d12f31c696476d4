"""The steps that make the table. Each describes it as it was then, and is never edited."""

from alembic.operations import Operations
from sqlalchemy import Boolean, Column, ForeignKey, Text, false

from gateway.api import Key, Moment


def create_tickets(op: Operations) -> None:
    op.create_table(
        "support_tickets",
        Column("id", Key, primary_key=True),
        Column("tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False),
        Column("subject", Text, nullable=False),
        Column("created_at", Moment, nullable=False),
    )
    op.create_index(None, "support_tickets", ["tenant_id"])


def add_priority(op: Operations) -> None:
    op.add_column(
        "support_tickets", Column("priority", Boolean, nullable=False, server_default=false())
    )
