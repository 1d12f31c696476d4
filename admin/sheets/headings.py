"""The fields that a column can hold, and the headings that are known for each."""

import re
import unicodedata

from gateway.entitlements.import_rows import ImportRow

STANDING = ("status", "ended")
"""These say whether a row gives anything. A sheet can have several columns of each."""
IDENTITY = ("email", "tenant", "tenant_name")
FIELDS = [
    *(name for name in ImportRow.model_fields if name not in ("row", "order", "invite")),
    *STANDING,
]


def key_of(text: str) -> str:
    """A heading or a word, without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold()) or text


def _by_key(headings: dict[str, str]) -> dict[str, str]:
    return {key_of(each): name for name, known in headings.items() for each in known.split(",")}


PLAIN = {key_of(name): name for name in FIELDS if name not in ("seats", *STANDING)} | _by_key(
    {
        "email": "email address",
        "products": "product",
        "channels": "channel",
        "expires_at": "expires, expiry, expiry date",
        "source_ref": "reference",
        "stripe_customer_id": "stripe customer",
    }
)
"""The headings of the plain form, whose rows make single grants."""

COMMON = _by_key(
    {
        "email": "customer email, contact email, user email, buyer email, billing email, mail,"
        "customer email address, work email",
        "tenant_name": "company, company name, organisation, organization, organisation name,"
        "organization name, business, business name",
        "products": "product name, item, item name",
        "expires_at": "valid until, valid to, valid through, valid till, expiration, end date,"
        "expiration date, expires on, ends, ends at, ends on, paid until, licence expiry,"
        "license expiry",
        "updates_until": "maintenance until, support until",
        "source_ref": "order, order id, order number, order no, invoice, invoice number,invoice no",
        "notes": "note, comment, comments, remarks",
        "seats": "seats",
        "status": "status, license status, licence status, subscription status, order status,"
        "payment status, active",
        "ended": "ended, ended at, cancelled, canceled, cancelled at, canceled at, cancelled on,"
        "canceled on, cancellation date, refunded, refunded at, revoked, disabled, expired",
    }
)
KNOWN = COMMON | PLAIN
