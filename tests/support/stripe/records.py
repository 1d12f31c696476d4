"""What the account holds: one dict for each kind of object, by id."""

import copy
from typing import NamedTuple

DAY = 86400
YEAR = 365 * DAY


class Kind(NamedTuple):
    table: str
    prefix: str
    path: str
    permission: str
    event: str


KINDS = {
    "customer": Kind("customers", "cus", "customers", "Customers", "customer.updated"),
    "subscription": Kind(
        "subscriptions", "sub", "subscriptions", "Subscriptions", "customer.subscription.updated"
    ),
    "invoice": Kind("invoices", "in", "invoices", "Invoices", "invoice.paid"),
    "invoiceitem": Kind("invoice_items", "ii", "invoiceitems", "Invoices", "invoiceitem.created"),
    "invoice_payment": Kind(
        "invoice_payments", "inpay", "invoice_payments", "Invoices", "invoice_payment.paid"
    ),
    "checkout.session": Kind(
        "sessions", "cs", "checkout/sessions", "Checkout Sessions", "checkout.session.completed"
    ),
    "payment_intent": Kind(
        "payment_intents", "pi", "payment_intents", "Payment Intents", "payment_intent.succeeded"
    ),
    "charge": Kind("charges", "ch", "charges", "Charges", "charge.refunded"),
    "refund": Kind("refunds", "re", "refunds", "Charges", "refund.created"),
    "dispute": Kind("disputes", "du", "disputes", "Disputes", "charge.dispute.updated"),
    "credit_note": Kind(
        "credit_notes", "cn", "credit_notes", "Credit notes", "credit_note.created"
    ),
    "price": Kind("prices", "price", "prices", "Prices", "price.updated"),
    "product": Kind("products", "prod", "products", "Products", "product.updated"),
}


class Records:
    def __init__(self, now):
        self.now = now
        for kind in KINDS.values():
            setattr(self, kind.table, {})
        self._last_number = 0

    def timestamp(self):
        return int(self.now())

    def new_id(self, prefix):
        self._last_number += 1
        return f"{prefix}_{self._last_number:05}"

    def table(self, kind):
        return getattr(self, KINDS[kind].table)

    def kind_of(self, name):
        for kind in KINDS:
            if name in self.table(kind):
                return kind
        raise KeyError(name)

    def add(self, kind, /, **fields):
        """Store a new object, and return it."""
        name = fields.get("id") or self.new_id(KINDS[kind].prefix)
        common = {"id": name, "object": kind, "created": self.timestamp(), "livemode": False}
        self.table(kind)[name] = common | fields
        return self.table(kind)[name]

    def where(self, kind, /, **wanted):
        """The objects with these values, oldest first."""
        return [
            each
            for each in self.table(kind).values()
            if all(each.get(field) == value for field, value in wanted.items())
        ]

    def dump(self):
        """Everything, as JSON can hold it."""
        tables = {kind.table: self.table(name) for name, kind in KINDS.items()}
        return tables | {"last_number": self._last_number}

    def load(self, dumped):
        """Take over what `dump` gave. New ids go on from its last."""
        for kind in KINDS.values():
            setattr(self, kind.table, copy.deepcopy(dumped.get(kind.table, {})))
        self._last_number = dumped["last_number"]
