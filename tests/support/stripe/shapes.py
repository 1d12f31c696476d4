"""Turn what is stored into the objects that the API and its events show."""

from tests.support.stripe.checkout import blank_session
from tests.support.stripe.paging import page
from tests.support.stripe.subscriptions import item_id


def shown(stripe, kind, stored):
    shape = _SHAPES.get(kind)
    return (shape(stripe, stored) if shape else stored) | {"object": kind}


def subscription_items(stripe, subscription):
    name = subscription["id"]
    return [
        {
            "id": item_id(name, price),
            "object": "subscription_item",
            "subscription": name,
            "price": stripe.price_of(price),
            "created": subscription["created"],
            "current_period_start": subscription["created"],
            "current_period_end": stripe.period_end(name),
        }
        | ({} if stripe.is_metered(price) else {"quantity": stripe.quantity(name, price)})
        for price in subscription["prices"]
    ]


def line_items(stripe, session):
    items = session.get("line_items", ())
    return [item | {"price": stripe.price_of(item["price"])} for item in items]


def _customer(_, stored):
    return {"id": stored["id"], "deleted": True} if stored.get("deleted") else stored


def _subscription(stripe, stored):
    reason = "cancellation_requested" if stored["status"] == "canceled" else None
    details = {"comment": None, "feedback": None, "reason": reason}
    return _without(stored, "prices", "quantities", "period_end") | {
        "start_date": stored["created"],
        "cancellation_details": details | (stored.get("cancellation_details") or {}),
        "items": page(subscription_items(stripe, stored), stripe.page_size),
    }


def _invoice(stripe, stored):
    details = {"subscription": stored["subscription"], "metadata": {}}
    parent = {"type": "subscription_details", "subscription_details": details}
    return _without(stored, "subscription") | {
        "parent": parent | {"quote_details": None} if stored["subscription"] else None,
        "amount_remaining": stored["amount_due"] - stored["amount_paid"],
        "attempted": stored["attempt_count"] > 0 or stored["status"] == "paid",
        "lines": page(stored["lines"]["data"], stripe.page_size),
    }


def _invoice_item(_, stored):
    return _without(stored, "created") | {"date": stored["created"]}


def _session(stripe, stored):
    """A test may store a session with few fields. The rest are those of a paid subscription."""
    usual = {"mode": "subscription", "payment_status": "paid", "created": stripe.timestamp()}
    return _without(blank_session() | usual | stored, "line_items")


def _without(stored, *fields):
    return {field: value for field, value in stored.items() if field not in fields}


_SHAPES = {
    "customer": _customer,
    "subscription": _subscription,
    "invoice": _invoice,
    "invoiceitem": _invoice_item,
    "checkout.session": _session,
}
