"""What Tollport reads at Stripe, and the permission of a restricted key that each read takes."""

from typing import NamedTuple


class Permission(NamedTuple):
    name: str
    """As Stripe's dashboard has it."""
    without: str
    """What happens without it."""
    is_vital: bool = False


_NO_SYNC = "nothing is synced"
_REFUNDS = Permission("Charges and Refunds", "a refund or a dispute takes nothing away")

# By the path of a list.
READS = {
    "subscriptions": Permission("Subscriptions", _NO_SYNC, is_vital=True),
    "customers": Permission("Customers", _NO_SYNC, is_vital=True),
    "invoices": Permission("Invoices", _NO_SYNC, is_vital=True),
    "invoice_payments": Permission("Invoices", "a refund of an invoice takes nothing away"),
    "invoiceitems": Permission("Invoices", "a credit for unused time is seen only once invoiced"),
    "checkout/sessions": Permission("Checkout Sessions", "a one-time purchase gives nothing"),
    "charges": _REFUNDS,
    "refunds": _REFUNDS,
    "disputes": Permission("Disputes", "a lost dispute takes nothing away"),
    "credit_notes": Permission("Credit notes", "a credit note waits for the next sync"),
    "prices": Permission("Prices", "a mapping is not checked, and there is no catalogue"),
    "products": Permission("Products", "the catalogue has no names"),
}
