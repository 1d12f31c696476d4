"""Stripe's events. Each is only a hint that a customer has changed, so only ids are read."""

import re
from contextlib import suppress
from datetime import timedelta
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from gateway.billing.connection import connection
from gateway.billing.failures import Missing, NotPermitted
from gateway.billing.refusals import noting_refusals
from gateway.billing.remote.permissions import READS
from gateway.billing.remote.subjects import PATHS, customer_of
from gateway.billing.sync import request_sync, sync
from gateway.billing.tables import events
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Unguarded
from gateway.runtime.context import Context, system_context
from gateway.storage.pacing import delete_in_batches
from gateway.web.errors import ApiError, Fault

TOLERANCE_SECONDS = 300
_KEPT = timedelta(days=30)
# The kind of object that each event of interest is about.
_KINDS = {
    r"customer\.deleted": "customer",
    r"customer\.subscription\..+": "subscription",
    r"checkout\.session\.(completed|async_payment_.+)": "checkout.session",
    r"invoice\.(paid|payment_(failed|succeeded)|finalized|voided|marked_uncollectible)": "invoice",
    r"invoiceitem\.(created|deleted)": "invoiceitem",
    r"credit_note\..+": "credit_note",
    r"charge\.(refunded|disputed)": "charge",
    r"refund\..+|charge\.refund\.updated": "refund",
    r"charge\.dispute\..+": "dispute",
}

StripeId = Annotated[str, Field(pattern=r"^[A-Za-z0-9_.-]{1,255}$")]

routes = Routes("stripe", "/v1/webhooks")


class _Reference(BaseModel):
    id: StripeId


class _Subject(BaseModel):
    id: StripeId | None = None
    customer: StripeId | _Reference | None = None


class _Data(BaseModel):
    object: _Subject = _Subject()


class _Event(BaseModel):
    """A snapshot event has `data`. A thin one has `related_object`, and `v1.` before its type."""

    id: StripeId
    type: StripeId
    livemode: bool = Field(strict=True)
    data: _Data | None = None
    related_object: _Subject | None = None
    account: object = None
    context: object = None

    @property
    def kind(self) -> str | None:
        name = self.type.removeprefix("v1.")
        return next((kind for form, kind in _KINDS.items() if re.fullmatch(form, name)), None)

    @property
    def subject(self) -> _Subject:
        return self.related_object or (self.data or _Data()).object


class Received(BaseModel):
    status: Literal["applied", "ignored"]


@routes.add("POST", "/stripe", Unguarded(), streams=True)
async def receive_event(call: Call) -> Received:
    """Stripe's webhook. 200 means applied, and a 5xx asks Stripe to send it again."""
    event = _verified(call, await call.read())
    customer = await _customer_of(call, event)
    if customer is None:
        return Received(status="ignored")
    context = await system_context(call.instance, call.surface)
    row = {"id": event.id, "type": event.type, "customer": customer, "received_at": call.now()}
    async with call.db.transaction() as tx:
        await tx.execute(tx.upsert(events).values(row).on_conflict_do_nothing())
        ticket = await request_sync(context, tx, customer)
    await sync(context, connection(call).urgent, customer, ticket)
    return Received(status="applied")


async def _customer_of(call: Call, event: _Event) -> str | None:
    """Whom an event is about. None if it is of no interest, or a connected account's."""
    kind, subject, api = event.kind, event.subject, connection(call).urgent
    if kind is None or subject.id is None or event.account:
        return None
    named = subject.id if kind == "customer" else subject.customer
    # A context may name this account or another. Only reading the object tells which.
    if named and not event.context:
        return named.id if isinstance(named, _Reference) else named
    async with noting_refusals(call, "Reading what an event is about"):
        try:
            return await customer_of(api, kind, await api.get(PATHS[kind], subject.id))
        except Missing:
            if event.context or kind == "invoiceitem":
                return None
            raise
        except NotPermitted:
            # Stripe turns off an endpoint that keeps failing. A reconcile finds this later.
            if READS[PATHS[kind]].is_vital:
                raise
            return None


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
    received_at = events.c.received_at
    await delete_in_batches(context.db, events, received_at < context.now() - _KEPT, by=received_at)
