"""Stripe's prices, with the names and amounts by which a vendor knows them."""

from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, Field

from gateway.billing.failures import NotPermitted
from gateway.billing.remote.objects import Json, field, is_metered
from gateway.names import recordable

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

PriceKind = Literal["one_time", "licensed", "metered"]

# How many decimal places Stripe's amounts have, where that is not two.
_DECIMALS = dict.fromkeys(
    [
        "bif",
        "clp",
        "djf",
        "gnf",
        "jpy",
        "kmf",
        "krw",
        "mga",
        "pyg",
        "rwf",
        "vnd",
        "vuv",
        "xaf",
        "xof",
        "xpf",
    ],
    0,
) | dict.fromkeys(["bhd", "jod", "kwd", "omr", "tnd"], 3)


class StripePrice(BaseModel):
    id: str
    name: str = Field(description="Its product's, and its own nickname.")
    amount: int | None = Field(description="In the currency's smallest unit. Null if it varies.")
    currency: str
    kind: PriceKind
    active: bool
    label: str = Field(description="Such as `Pro, 9.00 USD a month`.")


async def price_at_stripe(api: "Stripe", price_id: str) -> StripePrice:
    try:
        return _price_from(await api.get("prices", price_id, expand=["product"]))
    except NotPermitted:
        return _price_from(await api.get("prices", price_id))


async def prices_at_stripe(api: "Stripe", **filters: object) -> tuple[list[StripePrice], bool]:
    """One page, and whether there is another."""
    try:
        page = await api.page("prices", expand=["data.product"], **filters)
    except NotPermitted:
        page = await api.page("prices", **filters)
    return [_price_from(each) for each in page["data"]], page["has_more"]


def in_words(amount: int | Decimal, currency: str) -> str:
    places = _DECIMALS.get(currency, 2)
    units = Decimal(amount).scaleb(-places)
    # A price may be a fraction of the smallest unit.
    shown = f"{units:,.{places}f}" if amount == int(amount) else f"{units.normalize():,f}"
    return f"{shown} {currency.upper()}"


def _price_from(price: Json) -> StripePrice:
    names = filter(None, [field(price, "product", "name"), price.get("nickname")])
    name, currency = recordable(" / ".join(names) or price["id"]), price.get("currency") or ""
    exact = price.get("unit_amount_decimal") if price.get("billing_scheme") != "tiered" else None
    amount = price["unit_amount"] if price.get("unit_amount") is not None else exact
    cost = "a varying amount" if amount is None else in_words(Decimal(amount), currency)
    recurring = None if price.get("type") == "one_time" else price.get("recurring")
    kind: PriceKind = "metered" if is_metered(price) else "licensed"
    return StripePrice(
        id=price["id"],
        name=name,
        amount=price.get("unit_amount"),
        currency=currency,
        kind=kind if recurring else "one_time",
        active=price.get("active", True),
        label=f"{name}, {cost} {_how_often(recurring)}",
    )


def _how_often(recurring: Json | None) -> str:
    if not recurring:
        return "once"
    count, interval = recurring.get("interval_count") or 1, recurring.get("interval")
    often = f"a {interval}" if count == 1 else f"every {count} {interval}s"
    return f"for each use, billed {often}" if recurring.get("usage_type") == "metered" else often
