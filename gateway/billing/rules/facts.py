"""What Tollport knows of one Stripe customer.

A guest has no customer at Stripe, so the id of the guest's Checkout Session stands in for one.
"""

from collections.abc import Collection, Mapping, Sequence
from datetime import UTC, datetime
from enum import StrEnum
from typing import NamedTuple

# The set of statuses is open, so the ones that give access are listed, and not the rest.
LIVE = ("active", "trialing", "past_due")
# Not a status of Stripe's: a price that a subscription was paid on, and no longer has.
DROPPED = "swapped"
NEVER_PAID = datetime.fromtimestamp(0, UTC)


def is_guest(customer: str) -> bool:
    return customer.startswith("cs_")


class Failure(StrEnum):
    """Which of a subscription's payments has failed."""

    FIRST = "first"
    LATEST = "latest"


class Item(NamedTuple):
    """One price of one subscription."""

    customer: str
    subscription: str
    price: str
    status: str
    ends_at: datetime | None
    """A scheduled cancellation. Never the period's end, or a late renewal would lock people out."""
    paused: bool
    paid_through: datetime | None = None
    """By the money that has not gone back. `NEVER_PAID` if none, and None if not yet read."""
    billed_through: datetime | None = None
    """By all paid invoices, even if their money has gone back."""
    quantity: int | None = None
    """None for a metered price."""
    renews_at: datetime | None = None
    sends_invoices: bool = False
    ended_by_dispute: bool = False
    failure: str | None = None

    @property
    def reference(self) -> str:
        return f"{self.subscription}/{self.price}"

    @property
    def is_live(self) -> bool:
        """Whether it gives access."""
        return self.status in LIVE and self.failure != Failure.FIRST and self.quantity != 0

    @property
    def is_billed(self) -> bool:
        """Whether it gives access, or would again after a payment or a click in Stripe's portal."""
        return self.is_live or self.status in ("unpaid", "paused")

    def ended(self) -> "Item":
        """The same item, once Stripe no longer lists it."""
        return self if self.status == DROPPED else self._replace(status="canceled")


class Line(NamedTuple):
    """A line of an invoice or a session. A trial's is for nothing, and a credit is negative."""

    price: str
    """Empty for an amount with no price."""
    amount: int
    quantity: int = 1
    start: int = 0
    end: int = 0
    """The period, in seconds since 1970."""
    subscription: str | None = None
    recurs: bool = False


class Setback(StrEnum):
    """What has happened to a payment's money since it was paid."""

    REFUNDED = "refunded"
    WRITTEN_OFF = "written_off"
    DISPUTE_LOST = "dispute_lost"
    PARTLY_REFUNDED = "partly_refunded"
    DISPUTED = "disputed"


TAKEN_BACK = (Setback.REFUNDED, Setback.WRITTEN_OFF, Setback.DISPUTE_LOST)


class Payment(NamedTuple):
    """An invoice, a complete Checkout Session, or all of a customer's pending invoice items."""

    id: str
    customer: str
    status: str
    """An invoice's. A session's is `paid`, `processing` or `failed`. The items' is `pending`."""
    created_at: datetime
    paid_at: datetime | None = None
    amount: int = 0
    currency: str = ""
    lines: tuple[Line, ...] = ()
    collected: int = 0
    """What charges paid of an invoice. The rest came from the balance, or was written off."""
    credited: int = 0
    """By credit notes."""
    was_tried: bool = False
    """Whether Stripe has tried to collect an invoice."""
    subscription: str | None = None
    invoice: str | None = None
    """A session's invoice, which is the same purchase."""
    intent: str | None = None
    email: str | None = None
    is_walk_in: bool = False
    """A session of a Payment Link or a guest, so that nobody chose its customer beforehand."""
    setback: str | None = None

    @property
    def stands(self) -> bool:
        """Whether it was paid, and its money has not gone back."""
        return self.status == "paid" and self.setback not in TAKEN_BACK


class Dispute(StrEnum):
    """How all of one charge's disputes stand together."""

    OPEN = "open"
    LOST = "lost"
    WON = "won"


class Reversal(NamedTuple):
    """A charge that has been refunded or disputed, in whole or in part."""

    id: str
    customer: str
    paid: Mapping[str, int]
    """How much it paid of each payment."""
    refunded: int
    is_whole: bool
    """Whether all of it was refunded."""
    dispute: str | None


class Approval(StrEnum):
    """Whether a purchase counts. One that is older than its mapping waits for an admin."""

    WAITING = "waiting"
    CONFIRMED = "confirmed"
    DISMISSED = "dismissed"


class PriceMapping(NamedTuple):
    product_ids: Sequence[str] = ()
    plan: str | None = None
    membership: bool = True
    versions: str | None = None
    channels: Sequence[str] | None = None
    fallback: bool = False
    seats: bool = False
    updates_months: int | None = None
    access_months: int | None = None
    counts_from: datetime = NEVER_PAID
    """A purchase from before then waits for an admin."""


Mappings = Mapping[str, PriceMapping]


class Purchase(NamedTuple):
    """One one-time price of one payment."""

    payment: str
    price: str
    customer: str
    quantity: int
    paid_at: datetime
    stands: bool
    approval: str = Approval.WAITING
    updates_months: int | None = None
    access_months: int | None = None
    """The mapping's months, when the purchase began to count."""
    last_mapping: Mapping[str, object] | None = None
    """What its price gave, if the mapping has been removed since."""

    @property
    def reference(self) -> str:
        return f"{self.payment}/{self.price}"

    @property
    def counts(self) -> bool:
        return self.stands and self.approval == Approval.CONFIRMED

    def confirmed(self, mapping: PriceMapping) -> "Purchase":
        return self._replace(
            approval=Approval.CONFIRMED,
            updates_months=mapping.updates_months,
            access_months=mapping.access_months,
        )


class Money(NamedTuple):
    """What Stripe says of one customer."""

    items: Sequence[Item] = ()
    payments: Sequence[Payment] = ()
    reversals: Sequence[Reversal] = ()
    is_deleted: bool = False


class Bought(NamedTuple):
    """The subscriptions and purchases from which grants are worked out."""

    items: Sequence[Item] = ()
    purchases: Sequence[Purchase] = ()

    @classmethod
    def together(cls, several: Collection["Bought"]) -> "Bought":
        return cls(
            [item for each in several for item in each.items],
            [purchase for each in several for purchase in each.purchases],
        )
