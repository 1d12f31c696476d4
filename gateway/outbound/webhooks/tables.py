"""The tables of webhooks, and of what is sent to them."""

from enum import StrEnum

from sqlalchemy import Boolean, Column, Index, Integer, Table, Text

from gateway.storage.columns import Json, Key, Moment, metadata


class State(StrEnum):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"
    """All its attempts failed."""


webhooks = Table(
    "webhooks",
    metadata,
    Column("id", Key, primary_key=True),
    Column("url", Text, nullable=False),
    Column("description", Text, nullable=False),
    # Null is all of them.
    Column("events", Json),
    Column("secret", Text, nullable=False),
    # After a rotation, the secret before signs too for a while.
    Column("old_secret", Text),
    Column("old_secret_until", Moment),
    Column("enabled", Boolean, nullable=False),
    # Null where staff disabled it.
    Column("disabled_because", Text),
    # The endpoint has asked to be left alone until then.
    Column("paused_until", Moment),
    # The first failure since its last success.
    Column("failing_since", Moment),
    Column("created_at", Moment, nullable=False),
)

deliveries = Table(
    "webhook_deliveries",
    metadata,
    Column("id", Key, primary_key=True),
    # No foreign key, so that deleting a webhook need not wait for its deliveries to go.
    Column("webhook_id", Key, nullable=False),
    # Sent as `webhook-id`.
    Column("event_id", Key, nullable=False),
    Column("type", Key, nullable=False),
    Column("body", Text, nullable=False),
    Column("state", Key, nullable=False),
    # Null unless it is pending. During an attempt, when it may be taken for lost.
    Column("due_at", Moment),
    Column("attempts", Integer, nullable=False),
    Column("tried_at", Moment),
    Column("status", Integer),
    Column("error", Text),
    Column("created_at", Moment, nullable=False, index=True),
    Index(None, "webhook_id", "id"),
    Index(None, "webhook_id", "state", "id"),
    Index(None, "webhook_id", "due_at", "id"),
)
