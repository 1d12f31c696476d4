"""The table of the queue of mail."""

from sqlalchemy import Column, Index, Integer, Table

from gateway.storage.columns import Json, Key, Moment, metadata, partial_index

# Mail to send, and mail that was sent. See `mail_queue.py`.
queued_mail = Table(
    "queued_mail",
    metadata,
    # What tells it from other mail of its kind, such as a user's id.
    Column("about", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    # Null once it has been sent.
    Column("due_at", Moment),
    Column("attempts", Integer, nullable=False),
    # Only of mail that counts towards the pace.
    Column("tried_at", Moment, index=True),
    # Whatever else its composer needs. Cleared once it has been sent.
    Column("details", Json),
    # When it is no longer worth sending or remembering. Null is never.
    Column("expires_at", Moment, index=True),
    Index(None, "kind", "due_at"),
)
IS_FAILING = (queued_mail.c.attempts > 1) & queued_mail.c.due_at.is_not(None)
"""Of a mail: it has been tried again, and is not sent yet."""
partial_index([queued_mail.c.due_at], IS_FAILING, "ix_queued_mail_failing")
