"""What is for sale, and what was bought and paid back, in none of Stripe's shapes."""

from dataclasses import dataclass, field
from datetime import datetime

ONE_TIME = {
    "price_life": {"products": ["editor"], "seats": True},
    "price_updates_year": {"products": ["library"], "updates_months": 12, "seats": True},
    "price_updates_quarter": {"products": ["library"], "updates_months": 3, "seats": True},
    "price_updates_bundle": {"products": ["library", "icons"], "updates_months": 6},
    "price_pass_month": {"products": ["course"], "access_months": 1, "seats": True},
    "price_pass_half": {"products": ["course"], "access_months": 6, "seats": True},
    "price_pass_bundle": {"products": ["course", "videos"], "access_months": 2},
}
RECURRING = {
    "price_team": {"products": ["server"], "fallback": True, "seats": True},
    "price_solo": {"products": ["desktop"], "fallback": True},
    "price_rental": {"products": ["videos"], "seats": True},
    "price_addon": {"products": ["icons"], "fallback": True, "membership": False},
}
PRICES = ONE_TIME | RECURRING
ADDON = "price_addon"


@dataclass(eq=False)
class Payment:
    """A Checkout Session, an invoice, or a session with its invoice."""

    id: str
    tenant: int
    at: datetime
    """When the months start."""
    paid: bool
    bought: dict[str, int] = field(default_factory=dict)
    """The quantity of each one-time price."""
    periods: dict[str, datetime] = field(default_factory=dict)
    """The end of the period that it pays for, by recurring price."""
    free: bool = False
    bounced: bool = False
    refunded: bool = False
    credited: bool = False
    disputes: dict[str, str] = field(default_factory=dict)


@dataclass(eq=False)
class Subscription:
    id: str
    tenant: int
    customer: str
    quantities: dict[str, int]
    status: str
    invoices: list[Payment] = field(default_factory=list)
    cancel_at: datetime | None = None
    ended_for_dispute: bool = False
    credits: dict[tuple[Payment, str], datetime] = field(default_factory=dict)
    """When the credit for unused time begins, by payment and price."""


@dataclass
class Ledger:
    payments: list[Payment] = field(default_factory=list)
    subscriptions: list[Subscription] = field(default_factory=list)
