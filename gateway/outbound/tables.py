"""The table of the queue of mail."""

from sqlalchemy import Column, Integer, Table

from gateway.storage.columns import Key, Moment, metadata

# Mail to send, and mail that was sent. See `mail_queue.py`.
queued_mail = Table(
    "queued_mail",
    metadata,
    # The id of what it is about, such as a user.
    Column("about", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    # Null once it has been sent.
    Column("due_at", Moment, index=True),
    Column("attempts", Integer, nullable=False),
    Column("tried_at", Moment, index=True),
)
