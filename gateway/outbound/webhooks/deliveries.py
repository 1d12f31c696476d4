"""What has been sent to a webhook or waits to be: listing it, sending it again, and a test."""

import json
from datetime import datetime, timedelta
from typing import Any

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, select, update

from gateway.names import new_id
from gateway.outbound.webhooks.endpoints import WEBHOOKS
from gateway.outbound.webhooks.queueing import (
    Message,
    event_columns,
    pending_from,
    send_afterwards,
)
from gateway.outbound.webhooks.tables import State, deliveries, webhooks
from gateway.runtime.context import Context
from gateway.runtime.events import WebhookEvent
from gateway.runtime.policy import UPDATE, Policy, nobody
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.runtime.roles import admin, changed_by
from gateway.storage.database import BATCH_ROWS, Change
from gateway.storage.pacing import Pace, delete_in_batches
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import PageQuery

KEPT_FOR = timedelta(days=30)


class DeliveryView(View):
    id: str
    event_id: str = Field(description="Sent as `webhook-id`, at every attempt and every replay.")
    type: str
    payload: dict[str, Any]
    state: State
    attempts: int = Field(description="Since it was written, or last replayed.")
    due_at: datetime | None = Field(description="When it is next tried.")
    tried_at: datetime | None
    status: int | None = Field(description="Of the last answer, if there was one.")
    error: str | None = Field(description="Why the last attempt failed.")
    created_at: datetime


class DeliveryQuery(PageQuery):
    state: State | None = None


class Replayed(BaseModel):
    replayed: int


DELIVERIES = Entity(
    name="webhook_deliveries",
    noun="delivery",
    id_prefix="dlv",
    table=deliveries,
    query=select(deliveries),
    view=DeliveryView,
    derive=lambda context, delivery: {"payload": json.loads(delivery["body"])},
    newest_first=True,
)

POLICIES = (Policy(entity="webhook_deliveries", rows=admin, actions=changed_by(nobody)),)


async def list_deliveries(
    context: Context, webhook_id: str, query: DeliveryQuery
) -> Listing[DeliveryView]:
    await Records(context, WEBHOOKS).get(webhook_id)
    filters = DELIVERIES.equal(webhook_id=webhook_id, state=query.state)
    return await Records(context, DELIVERIES).page(query, filters)


async def send_test(context: Context, webhook_id: str) -> DeliveryView:
    """Send the event `webhook.test`, whichever events the webhook takes."""
    row = event_columns(Message("webhook.test", {"webhook": webhook_id}), context.now())
    row |= {"id": new_id("dlv"), "webhook_id": webhook_id}
    async with context.change() as change:
        await _send_by_hand(context, change, webhook_id, "webhook.tested", {"delivery": row["id"]})
        await change.insert(deliveries, row)
        return await Records(context, DELIVERIES, change).show(row["id"])


async def replay(context: Context, webhook_id: str, delivery_id: str) -> DeliveryView:
    """Send a delivery again, whatever became of it, with all its attempts anew."""
    async with context.change() as change:
        detail = {"delivery": delivery_id}
        await _send_by_hand(context, change, webhook_id, "webhook.replayed", detail)
        if not await _make_pending(context, change, webhook_id, deliveries.c.id == delivery_id):
            raise ApiError(Fault.NOT_FOUND, "There is no such delivery.")
        return await Records(context, DELIVERIES, change).show(delivery_id)


async def replay_undelivered(context: Context, webhook_id: str) -> Replayed:
    """Send again each delivery that has failed, and without more waiting each that is failing."""
    count, pace = 0, Pace()
    for state in (State.PENDING, State.FAILED):
        failing = select(deliveries.c.id).filter_by(webhook_id=webhook_id, state=state)
        failing = failing.where(deliveries.c.attempts > 0).order_by(deliveries.c.id)
        ids = [""]
        while ids := await context.db.scalars(
            failing.where(deliveries.c.id > ids[-1]).limit(BATCH_ROWS)
        ):
            async with context.change() as change:
                detail = {"count": len(ids)}
                await _send_by_hand(context, change, webhook_id, "webhook.replayed", detail)
                count += await _make_pending(context, change, webhook_id, deliveries.c.id.in_(ids))
            await pace.give_way()
    await Records(context, WEBHOOKS).get(webhook_id)
    return Replayed(replayed=count)


async def forget_old_deliveries(context: Context) -> None:
    """The job."""
    is_old = deliveries.c.created_at < context.now() - KEPT_FOR
    await delete_in_batches(context.db, deliveries, is_old, by=deliveries.c.created_at)


async def _send_by_hand(
    context: Context, change: Change, webhook_id: str, action: str, detail: dict[str, Any]
) -> None:
    """Check and audit that staff send something, and end any pause that would hold it back."""
    records = Records(context, WEBHOOKS, change)
    webhook = await records.get(webhook_id)
    records.require(UPDATE, webhook)
    if not webhook["enabled"]:
        raise ApiError(Fault.CONFLICT, "The webhook is disabled. Enable it first.")
    await change.execute(update(webhooks).filter_by(id=webhook_id).values(paused_until=None))
    event = WebhookEvent.about(action, [webhook])
    await context.record(change, event, detail={"webhook": webhook_id, **detail})
    send_afterwards(context, change, [webhook_id])


async def _make_pending(
    context: Context, change: Change, webhook_id: str, chosen: ColumnElement[bool]
) -> int:
    theirs = update(deliveries).filter_by(webhook_id=webhook_id).where(chosen)
    return await change.execute(theirs.values(pending_from(context.now())))
