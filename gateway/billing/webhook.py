"""Stripe's events. Each is only a hint that a customer has changed, so only ids are read."""

import re
from contextlib import suppress
from datetime import timedelta
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError
from sqlalchemy import delete

from gateway.billing.connection import connection
from gateway.billing.signup import welcome_buyer
from gateway.billing.sync import request_sync, sync
from gateway.billing.tables import events
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Unguarded
from gateway.runtime.context import Context, system_context
from gateway.web.errors import ApiError, Fault

TOLERANCE_SECONDS = 300
_KEPT = timedelta(days=30)
_OF_INTEREST = re.compile(
    r"customer\.subscription\..+|customer\.deleted|invoice\.(paid|payment_failed|payment_succeeded)"
    r"|checkout\.session\.(completed|async_payment_succeeded)"
)

StripeId = Annotated[str, Field(pattern=r"^[A-Za-z0-9_.-]{1,255}$")]

routes = Routes("stripe", "/v1/webhooks")


class _Reference(BaseModel):
    id: StripeId


class _Subject(BaseModel):
    id: StripeId | None = None
    customer: StripeId | _Reference | None = None


class _Data(BaseModel):
    object: _Subject


class _Event(BaseModel):
    id: StripeId
    type: StripeId
    livemode: bool = Field(strict=True)
    data: _Data | None = None

    @property
    def checkout(self) -> str | None:
        return self.data.object.id if self.data and self.type.startswith("checkout.") else None

    @property
    def customer(self) -> str | None:
        if self.data is None or not _OF_INTEREST.fullmatch(self.type):
            return None
        subject = self.data.object
        named = subject.id if self.type == "customer.deleted" else subject.customer
        return named.id if isinstance(named, _Reference) else named


class Received(BaseModel):
    status: Literal["applied", "ignored"]


@routes.add("POST", "/stripe", Unguarded(), streams=True)
async def receive_event(call: Call) -> Received:
    """Stripe's webhook. 200 means applied, and a 5xx asks Stripe to send it again."""
    event = _verified(call, await call.read())
    if event.customer is None:
        return Received(status="ignored")
    context = await system_context(call.instance, call.surface)
    row = {
        "id": event.id,
        "type": event.type,
        "customer": event.customer,
        "received_at": call.now(),
    }
    async with call.db.transaction() as tx:
        await tx.execute(tx.upsert(events).values(row).on_conflict_do_nothing())
        ticket = await request_sync(context, tx, event.customer)
    await sync(context, connection(call).urgent, event.customer, ticket)
    if event.checkout and call.instance.settings.stripe_sign_up:
        await welcome_buyer(context, event.checkout)
    return Received(status="applied")


def _verified(call: Call, payload: bytes) -> _Event:
    """Whatever is wrong, the answer is the same."""
    settings, is_signed = call.instance.settings, connection(call).is_signed
    header = call.request.headers.get("Stripe-Signature", "")
    # Exactly one, so that the time checked is the time signed.
    times = [part[2:] for part in header.split(",") if part.startswith("t=")]
    is_recent = (
        len(times) == 1
        and re.fullmatch(r"[0-9]{1,12}", times[0]) is not None
        and abs(call.now().timestamp() - int(times[0])) <= TOLERANCE_SECONDS
    )
    secrets = (secret.get_secret_value() for secret in settings.stripe_webhook_secret)
    if is_recent and any(is_signed(payload, header, secret) for secret in secrets):
        with suppress(ValidationError):
            event = _Event.model_validate_json(payload)
            if event.livemode == ("_live_" in settings.stripe_key):
                return event
    raise ApiError(Fault.MALFORMED, "The event could not be verified.")


async def forget_old_events(context: Context) -> None:
    async with context.db.transaction() as tx:
        await tx.execute(delete(events).where(events.c.received_at < context.now() - _KEPT))
