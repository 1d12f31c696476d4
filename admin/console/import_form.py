"""Reading the form of an import: its file, and the same options that the command has."""

import base64
import hashlib
import zlib
from dataclasses import replace

from admin.sheets.dates import Calendar, DateOrder
from admin.sheets.errors import BadOption, SheetError
from admin.sheets.options import Options, pairs_in, zone_named
from gateway.entitlements.import_rows import MAX_FILE_BYTES
from gateway.pages.routing import Form

IGNORE = "ignore"
"""In the column picker, the choice that leaves a column out."""
FIELD_LABELS = {
    "email": "Email address",
    "tenant_name": "Company",
    "products": "Products",
    "expires_at": "End of access",
    "status": "Status",
    "ended": "Cancelled or refunded",
    "source_ref": "Reference",
    "seats": "Seats",
    "plan": "Plan",
    "updates_until": "End of updates",
    "versions": "Versions",
    "channels": "Channels",
    "role": "Role",
    "notes": "Notes",
    "tenant": "Tenant's slug",
    "stripe_customer_id": "Stripe customer",
    "holder": "Holder",
    "membership": "Membership",
}
_DEFAULTS = ("products", "plan", "expires_at", "updates_until", "role")


def options_in(form: Form) -> Options:
    picks = picks_in(form).items()
    order = form.get("date_order")
    if order and order not in list(DateOrder):
        raise BadOption("--date-order: must be dmy, mdy or ymd")
    zone = zone_named(form.get("timezone", "").strip() or "UTC")
    return Options(
        shop=form.get("shop") or None,
        encoding=form.get("encoding", "").strip() or None,
        sheet=form.get("sheet", "").strip() or None,
        calendar=Calendar(DateOrder(order) if order else None, zone),
        columns=[(heading, pick) for heading, pick in picks if pick != IGNORE],
        ignored=[heading for heading, pick in picks if pick == IGNORE],
        ignore_others="true" in form.getall("ignore_others", []),
        defaults={name: text for name in _DEFAULTS if (text := form.get(name, "").strip())},
        product_names=pairs_in(_lines(form, "product_names"), "--product-name"),
        statuses=pairs_in(_lines(form, "statuses"), "--status"),
        invite="true" in form.getall("invite", []),
    )


def picks_in(form: Form) -> dict[str, str]:
    """By heading, what was chosen in the column picker."""
    chosen = zip(form.getall("heading", []), form.getall("pick", []), strict=False)
    return {heading: pick for heading, pick in chosen if pick}


def fingerprint(content: bytes, options: Options) -> str:
    """The same for the same import, so that only what was previewed is given."""
    reading = repr(replace(options, invite=False))
    return hashlib.sha256(reading.encode() + hashlib.sha256(content).digest()).hexdigest()


def packed(content: bytes) -> str:
    """The file as text. The preview's page carries it, so that no replica need store it."""
    return base64.b64encode(zlib.compress(content)).decode()


def unpacked(text: str) -> bytes:
    try:
        unpacker = zlib.decompressobj()
        content = unpacker.decompress(base64.b64decode(text), MAX_FILE_BYTES + 1)
    except (ValueError, zlib.error):
        content = b""
    if not (content and unpacker.eof):
        raise SheetError("Choose a file that is not empty.")
    return content


def _lines(form: Form, name: str) -> list[str]:
    return [line for line in form.get(name, "").splitlines() if line.strip()]
