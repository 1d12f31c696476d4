"""The exports of the shops that are known: their columns, and what their values mean."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from admin.sheets.cells import answer_in, end_in
from admin.sheets.dates import Calendar
from admin.sheets.errors import BadOption, GivesNothing
from admin.sheets.headings import key_of
from admin.sheets.options import Pairs
from admin.sheets.standing import is_taken_back, require_not_ended
from gateway.names import add_months
from gateway.web.errors import quoted

_GUMROAD_MONTHS = {"monthly": 1, "quarterly": 3, "biannually": 6, "yearly": 12, "everytwoyears": 24}
_UNCONFIRMED = {"lemonsqueezy": "Lemon Squeezy", "paddle": "Paddle"}


@dataclass
class Sale:
    """One row of a table. A shop's own rules change it."""

    texts: dict[str, str]
    """By field."""
    cell: Callable[[str], str | None]
    """The cell under a heading, or None if the export lacks that column."""
    calendar: Calendar
    is_charge: bool = False
    """Whether it is one of a subscription's payments."""
    may_invite: bool = True


@dataclass(frozen=True)
class Shop:
    name: str
    title: str
    columns: Mapping[str, Sequence[str]]
    """By field, the headings that can hold it. The first that the export has is read."""
    marks: Sequence[str]
    """An export with two of these headings is taken to be this shop's."""
    refine: Callable[[Sale], None]
    also_read: Sequence[str] = ()
    """The headings that `refine` reads."""
    vital: Sequence[str] = ()
    """Without one of these headings, a sale that has ended can look like one that stands."""
    statuses: Pairs = ()


def _stripe(sale: Sale) -> None:
    """The row only links. Stripe itself then says what the customer pays for."""
    customer = sale.texts.get("stripe_customer_id", "")
    if not customer or customer.startswith("gcus_"):
        raise GivesNothing("a guest has no Stripe customer to link")
    sale.may_invite = not is_taken_back(sale.cell("Status") or "")


def _gumroad(sale: Sale) -> None:
    for heading in ("Fully Refunded?", "Access Revoked?", "Cancellation Date"):
        require_not_ended(heading, sale.cell(heading) or "")
    # "Refunded?" is set by a partial refund too.
    is_partial = any(each in "123456789" for each in sale.cell("Partial Refund ($)") or "")
    if not (sale.cell("Fully Refunded?") or is_partial):
        require_not_ended("Refunded?", sale.cell("Refunded?") or "")
    if not answer_in(sale.cell("Dispute Won?") or ""):
        require_not_ended("Disputed?", sale.cell("Disputed?") or "")
    if answer_in(sale.cell("License Key Enabled?") or "") is False:
        raise GivesNothing("its licence key is disabled")
    if answer_in(sale.cell("Pre-order authorization?") or ""):
        raise GivesNothing("it is a pre-order that has not been charged")
    owner = sale.cell("Giftee Email") or sale.texts.get("email") or sale.cell("Buyer Email")
    sale.texts["email"] = owner or ""
    if end := _end_of_subscription(sale):
        sale.texts["expires_at"] = end
        sale.is_charge = True


def _end_of_subscription(sale: Sale) -> str | None:
    """Each charge is a row, and pays for one period from its date."""
    recurrence, last_day = sale.cell("Recurrence"), sale.cell("Subscription End Date")
    is_trial = answer_in(sale.cell("Free trial purchase?") or "")
    if not (recurrence or last_day or is_trial or answer_in(sale.cell("Recurring Charge?") or "")):
        return None
    # A trial lasts a week or a month, and the export does not say which.
    months = 1 if is_trial else _GUMROAD_MONTHS.get(key_of(recurrence or ""))
    ends = [_date(sale, "Subscription End Date")] if last_day else []
    if months and sale.cell("Purchase Date"):
        ends.append(add_months(_date(sale, "Purchase Date"), months))
    if not (ends or sale.texts.get("expires_at")):
        raise ValueError(
            "this is a subscription, and without a known Recurrence and a Purchase Date nothing "
            "says when it ends. Export those too, or give --expires, which is then for all rows"
        )
    return min(ends).isoformat() if ends else None


def _date(sale: Sale, heading: str) -> datetime:
    cell = sale.cell(heading) or ""
    try:
        if moment := end_in(cell, sale.calendar):
            return moment
    except ValueError as error:
        raise ValueError(f"{heading}: {quoted(cell)} {error}") from None
    raise ValueError(f"{heading}: {quoted(cell)} is no date")


def _edd(sale: Sale) -> None:
    for name in ("expires_at", "updates_until"):
        if answer_in(sale.texts.get(name, "")) is False:
            sale.texts[name] = "never"


STRIPE = Shop(
    "stripe",
    "Stripe",
    {
        "stripe_customer_id": ["Customer ID", "Customer", "id"],
        "email": ["Customer Email", "Email"],
    },
    marks=["Created (UTC)", "Total Spend", "Payment Count", "Current Period End (UTC)", "Card ID"],
    refine=_stripe,
)
_GUMROAD = Shop(
    "gumroad",
    "Gumroad",
    {
        "email": ["Purchase Email", "Buyer Email"],
        "products": ["Item Name"],
        "source_ref": ["Purchase ID", "Order Number"],
    },
    marks=["Purchase Email", "Item Name", "Fully Refunded?", "Dispute Won?", "Access Revoked?"],
    refine=_gumroad,
    vital=["Fully Refunded?", "Disputed?", "Access Revoked?", "Recurrence"],
    also_read=[
        *("Fully Refunded?", "Refunded?", "Partial Refund ($)", "Disputed?", "Dispute Won?"),
        *("Access Revoked?", "Cancellation Date", "License Key Enabled?", "Giftee Email"),
        *("Pre-order authorization?", "Recurrence", "Recurring Charge?", "Purchase Date"),
        *("Subscription End Date", "Free trial purchase?", "Buyer Email"),
    ],
)
_EDD = Shop(
    "edd",
    "Easy Digital Downloads",
    {
        "email": ["Customer Email", "Email"],
        "products": ["Product Name"],
        "status": ["License Status", "Status"],
        "expires_at": ["Expiration Date"],
        "source_ref": ["License ID"],
    },
    marks=["License Status", "Expiration Date", "Activation Limit", "Activation Count"],
    refine=_edd,
    vital=["License Status"],
    # There, an inactive licence is a paid one that no site has activated yet.
    statuses=[("inactive", "active")],
)
SHOPS = {shop.name: shop for shop in (STRIPE, _GUMROAD, _EDD)}
SHOP_HEADINGS = {key_of(each) for each in ("Purchase Email", "Customer ID", "id", "Item Name")}
"""Headings that show a row to be the header of an export."""


def shop_named(name: str) -> Shop:
    key = key_of(name)
    if key in _UNCONFIRMED:
        raise BadOption(
            f"--from: the headings of {_UNCONFIRMED[key]}'s export are not known. Name the columns "
            'yourself, its status and its end too, with --column "Their heading=field"'
        )
    if key not in SHOPS:
        raise BadOption(f"--from: {quoted(name)} is none of {', '.join(SHOPS)}")
    return SHOPS[key]


def shop_of(headings: Sequence[str], first_row: Sequence[str]) -> Shop | None:
    """The shop that exported a table, if it seems to be one of these."""
    cells = dict(zip(map(key_of, headings), [*first_row, *[""] * len(headings)], strict=False))
    if any(cells.get(key, "").startswith("cus_") for key in ("id", "customerid")):
        return STRIPE
    for shop in SHOPS.values():
        if sum(key_of(mark) in cells for mark in shop.marks) >= 2:
            return shop
    return None
