"""Checkout Sessions: at most one that can be paid, for one customer and one thing."""

import hashlib
import json
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from gateway.billing.failures import StripeRefused
from gateway.billing.remote.objects import Json, field
from gateway.settings import Settings

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

_SECONDS_TO_PAY = 1800
# Stripe repeats its answer to one idempotency key, even an error. So a key is not used for long.
_KEY_SECONDS = 300
_MOST_SEATS = 999_999


class Sale(NamedTuple):
    customer: str
    price: str
    kind: str
    seats: int | None
    """How many to propose, if the quantity is seats."""
    rivals: Collection[str]
    """The price, and those that sell some of the same."""
    back: str


async def open_session(api: "Stripe", settings: Settings, sale: Sale, now: datetime) -> str:
    """The address of an open session for the sale: an earlier one, or else a new one."""
    order = _order(settings, sale)
    mark = {"tollport_price": sale.price, "tollport_order": _digest(order)}
    earlier = (await api.page("checkout/sessions", customer=sale.customer))["data"]
    url, soon = None, now.timestamp() + _SECONDS_TO_PAY
    for session in (each for each in earlier if each.get("status") == "open"):
        is_same = mark.items() <= (session.get("metadata") or {}).items()
        if is_same and not url and session.get("expires_at", soon) >= soon:
            url = session["url"]
        elif field(session, "metadata", "tollport_price") in sale.rivals:
            # It may have been paid or have expired this moment.
            with suppress(StripeRefused):
                await api.post(f"checkout/sessions/{session['id']}/expire")
    if url:
        return str(url)
    # Two replicas that both found no session get the same new one.
    key = _digest([order, sorted(each["id"] for each in earlier), now.timestamp() // _KEY_SECONDS])
    return str(
        (await api.post("checkout/sessions", **order, metadata=mark, idempotency_key=key))["url"]
    )


def _order(settings: Settings, sale: Sale) -> Json:
    line: Json = {"price": sale.price}
    if sale.kind != "metered":
        line["quantity"] = min(sale.seats or 1, _MOST_SEATS)
        if sale.seats:
            line["adjustable_quantity"] = {"enabled": True, "minimum": 1, "maximum": _MOST_SEATS}
    order: Json = {
        "mode": "payment" if sale.kind == "one_time" else "subscription",
        "customer": sale.customer,
        "line_items": [line],
        "success_url": sale.back,
        "cancel_url": sale.back,
    }
    if settings.stripe_automatic_tax:
        order |= {"automatic_tax": {"enabled": True}, "customer_update": {"address": "auto"}}
    if settings.stripe_tax_id_collection:
        order["tax_id_collection"] = {"enabled": True}
        order["customer_update"] = {"address": "auto", "name": "auto"}
    if settings.stripe_allow_promotion_codes:
        order["allow_promotion_codes"] = True
    return order


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
