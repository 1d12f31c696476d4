"""List one kind of object, newest first, with Stripe's filters."""

import operator

from tests.support.stripe.errors import Unsupported, missing
from tests.support.stripe.paging import page
from tests.support.stripe.shapes import shown

# Filters that name another object, which must exist.
_REFERENCES = ("customer", "subscription", "invoice", "charge", "payment_intent")
# Filters that compare a field. stripe-mock knows which list takes which.
_PLAIN = (*_REFERENCES, "status", "email", "payment_link", "test_clock", "type", "currency")
_DEFAULTS = {"subscription": {"status": None}, "price": {"active": "true"}}


def listing(stripe, kind, query):
    filters = _DEFAULTS.get(kind, {}) | query
    tests = [
        _test(stripe, kind, name, value)
        for name, value in filters.items()
        if name not in ("limit", "starting_after")
    ]
    if kind in ("customer", "subscription") and not filters.keys() & {"customer", "test_clock"}:
        tests.append(lambda row: not row.get("test_clock"))
    if kind == "customer":
        tests.append(lambda row: not row.get("deleted"))

    def created(row):
        return row.get("created", stripe.timestamp())

    rows = sorted(stripe.table(kind).values(), key=created)[::-1]
    found = page(rows, stripe.page_size, query, lambda row: all(test(row) for test in tests))
    return found | {"data": [shown(stripe, kind, row) for row in found["data"]]}


def _test(stripe, kind, name, value):
    """A function that says whether a stored object passes one filter."""
    if name in _REFERENCES and value not in stripe.table(name):
        raise missing(name, value, name)
    if name == "price" and not stripe.has_price(value):
        raise missing(name, value, name)
    if name.startswith("created"):
        compare = _COMPARISONS[name]
        return lambda row: compare(row.get("created", stripe.timestamp()), int(value))
    if special := _SPECIAL.get((kind, name)):
        return lambda row: special(row, value)
    if name in _PLAIN:
        return lambda row: row.get(name) == value
    raise Unsupported(f"the filter {name}")


def _has_status(subscription, wanted):
    status = subscription["status"]
    if wanted is None:
        return status != "canceled"
    if wanted == "ended":
        return status in ("canceled", "incomplete_expired")
    return wanted in ("all", status)


_COMPARISONS = {
    "created": operator.eq,
    "created[gt]": operator.gt,
    "created[gte]": operator.ge,
    "created[lt]": operator.lt,
    "created[lte]": operator.le,
}
_SPECIAL = {
    ("subscription", "status"): _has_status,
    ("subscription", "price"): lambda row, value: value in row["prices"],
    ("invoiceitem", "pending"): lambda row, value: (row["invoice"] is None) == (value == "true"),
    ("invoice_payment", "payment[type]"): lambda row, value: row["payment"]["type"] == value,
    ("invoice_payment", "payment[payment_intent]"): (
        lambda row, value: row["payment"]["payment_intent"] == value
    ),
    ("checkout.session", "customer_details[email]"): (
        lambda row, value: (row.get("customer_details") or {}).get("email") == value
    ),
    ("price", "active"): lambda row, value: row["active"] == (value == "true"),
    ("price", "product"): lambda row, value: row["product"] == value,
}
