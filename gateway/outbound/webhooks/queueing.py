"""Writing deliveries in the transaction of the change that they tell of."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from pydantic_core import to_json
from sqlalchemy import select

from gateway.guard.call import Call
from gateway.names import new_id
from gateway.outbound.webhooks.sending import Sender
from gateway.outbound.webhooks.tables import State, deliveries, webhooks
from gateway.runtime.context import Context
from gateway.storage.database import Change, Reader
from gateway.storage.packing import PackedRows


class Message(NamedTuple):
    """One event, as its receivers are told it."""

    type: str
    data: Mapping[str, Any]


Subscribers = Mapping[str, Sequence[str] | None]
"""By the id of each webhook, the types of event that it takes. None is all of them."""


async def subscribers(db: Reader) -> Subscribers:
    """A disabled webhook is among them, so that it misses nothing if it is enabled again."""
    return {row.id: row.events for row in await db.rows(select(*webhooks.c["id", "events"]))}


async def queue_messages(
    context: Context, change: Change, messages: Iterable[Message], to: Subscribers
) -> None:
    """Write a delivery of each message for each webhook that takes its type."""
    now, rows, owed = context.now(), PackedRows(context.db, deliveries), set[str]()
    for message in messages:
        event = event_columns(message, now)
        for webhook_id, types in to.items():
            if types is None or message.type in types:
                rows.add(event | {"id": new_id("dlv"), "webhook_id": webhook_id})
                owed.add(webhook_id)
    await rows.insert(change)
    send_afterwards(context, change, owed)


def event_columns(message: Message, now: datetime) -> dict[str, Any]:
    """The columns that all the deliveries of one event share."""
    body = to_json({"type": message.type, "timestamp": now, "data": message.data}).decode()
    event = {"event_id": new_id("msg"), "type": message.type, "body": body, "created_at": now}
    return event | pending_from(now)


def pending_from(now: datetime) -> dict[str, Any]:
    """The columns of a delivery that has all its attempts ahead of it."""
    return {"state": State.PENDING.value, "due_at": now, "attempts": 0}


def send_afterwards(context: Context, change: Change, webhook_ids: Iterable[str]) -> None:
    """Begin to send once a request's change has committed.

    Any other change leaves that to the job, since a command does not live long enough to send.
    """
    if isinstance(context, Call):
        change.afterwards.append(partial(context.instance.service(Sender).start, webhook_ids))
