"""Finding the customer that one of Stripe's objects belongs to."""

from typing import TYPE_CHECKING

from gateway.billing.remote.objects import Json, customer_of_session, id_of

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

PATHS = {
    "customer": "customers",
    "subscription": "subscriptions",
    "checkout.session": "checkout/sessions",
    "invoice": "invoices",
    "invoiceitem": "invoiceitems",
    "credit_note": "credit_notes",
    "charge": "charges",
    "refund": "refunds",
    "dispute": "disputes",
}
"""Where each kind of object is read."""


async def customer_of(api: "Stripe", kind: str, subject: Json) -> str | None:
    """None for a payment that neither a customer nor a Checkout Session made."""
    if kind == "customer":
        return id_of(subject)
    if kind == "checkout.session":
        return customer_of_session(subject)
    if customer := id_of(subject.get("customer")):
        return customer
    if kind in ("refund", "dispute") and (charge := id_of(subject.get("charge"))):
        return await customer_of(api, "charge", await api.get("charges", charge))
    if intent := id_of(subject.get("payment_intent")):
        sessions = await api.page("checkout/sessions", payment_intent=intent)
        return next(map(customer_of_session, sessions["data"]), None)
    return None
