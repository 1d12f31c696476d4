"""From subscriptions and mappings to the grants that they give. No Stripe and no SQL."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from gateway.access.definitions import Definitions, product_id_of
from gateway.access.model import Billing, GrantKind, Products
from gateway.access.windows import EVERYTHING, Channel, Window

# The set of statuses is open, so the ones that give access are listed, and not the rest.
LIVE = ("active", "trialing", "past_due")
NEVER_PAID = datetime.fromtimestamp(0, UTC)


# Not a status of Stripe's: a price that an ended subscription was paid on before it changed.
SWAPPED = "swapped"
# How long after its last paid period an ended subscription's open invoice may still be paid.
_LATE_PAYMENTS = timedelta(days=90)


class Charge(NamedTuple):
    """A line of a paid invoice. A trial's is for nothing, and a credit is negative."""

    price: str
    amount: int
    start: datetime
    end: datetime


def paid_through(charges: Collection[Charge]) -> dict[str, datetime]:
    """Until when each price is paid. A credit takes back the rest of a period that had begun."""
    ends: dict[str, datetime] = {}
    for paid in (charge for charge in charges if charge.amount > 0):
        credited = (
            credit.start
            for credit in charges
            if credit.amount < 0
            and (credit.price, credit.end) == (paid.price, paid.end)
            and credit.start > paid.start
        )
        ends[paid.price] = max(ends.get(paid.price, NEVER_PAID), min(credited, default=paid.end))
    return ends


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
    """Read only for prices with a fallback, and `NEVER_PAID` if no period was."""

    @property
    def reference(self) -> str:
        return f"{self.subscription}/{self.price}"

    @property
    def is_live(self) -> bool:
        return self.status in LIVE


class PriceMapping(NamedTuple):
    product_ids: Collection[str] = ()
    plan: str | None = None
    membership: bool = True
    versions: str | None = None
    channels: Sequence[str] | None = None
    fallback: bool = False


class Terms(NamedTuple):
    """The terms of a grant, without who holds it. Two grants with equal terms are the same."""

    kind: GrantKind
    target_id: str | None
    source_ref: str | None
    expires_at: datetime | None
    updates_until: datetime | None = None
    versions: str | None = None
    channels: tuple[str, ...] | None = None

    @classmethod
    def of(cls, kind: GrantKind, target_id: str | None, item: Item, window: Window) -> "Terms":
        """The terms that an item gives. With an `updates_until`, they are a fallback's."""
        is_kept = window.updates_until is not None
        channels = window.channels
        return cls(
            kind,
            target_id,
            item.reference if is_kept else item.subscription,
            None if is_kept else item.ends_at,
            window.updates_until,
            ",".join(window.ranges) or None,
            None if channels is None else tuple(each for each in Channel if each in channels),
        )

    @property
    def window(self) -> Window:
        return Window.of(self.updates_until, self.versions, self.channels)


Mappings = Mapping[str, PriceMapping]
UNMAPPED = PriceMapping()


def wanted_terms(
    items: Collection[Item], mappings: Mappings, definitions: Definitions
) -> set[Terms]:
    """The terms of the `stripe` grants that these items give."""
    wanted = set()
    for item in (item for item in items if item.is_live):
        given = _given(mappings.get(item.price, UNMAPPED))
        wanted |= {Terms.of(kind, target, item, window) for kind, target, window in given}
        if item.ends_at:
            # Stands in for the fallback, so that there is no gap between the end and its event.
            wanted |= kept_terms(item, mappings, definitions)
    return wanted


def kept_terms(item: Item, mappings: Mappings, definitions: Definitions) -> set[Terms]:
    """The fallback that an item leaves: a membership and its products, but no plan.

    A plan's products are granted directly instead.
    """
    mapping = mappings.get(item.price, UNMAPPED)
    if not mapping.fallback or item.paid_through in (None, NEVER_PAID):
        return set()
    kept = set()
    # Products are of no use without a membership, even where another price gave that.
    for kind, target, window in _given(mapping._replace(membership=True)):
        paid = window.within(Window(item.paid_through))
        if kind is not GrantKind.PLAN:
            kept.add(Terms.of(kind, target, item, paid))
        elif plan := definitions.plans.get(target or ""):
            kept |= {
                Terms.of(
                    GrantKind.PRODUCT,
                    product_id_of(key),
                    item,
                    paid.within(plan.windows.get(key, EVERYTHING)),
                )
                for key, setting in plan.settings.items()
                if setting and product_id_of(key)
            }
    return kept


def _given(mapping: PriceMapping) -> Iterator[tuple[GrantKind, str | None, Window]]:
    window = Window.of(None, mapping.versions, mapping.channels)
    if mapping.membership:
        # A range is of what the price sells. On the membership it would limit every other product.
        yield (
            GrantKind.MEMBERSHIP,
            None,
            EVERYTHING if mapping.plan or mapping.product_ids else window,
        )
    if mapping.plan:
        yield GrantKind.PLAN, mapping.plan, window
    for product_id in mapping.product_ids:
        yield GrantKind.PRODUCT, product_id, window


def describe(terms: Terms, products: Products) -> str:
    product = products.by_id.get(terms.target_id or "")
    words = [
        terms.kind,
        product.slug if product else terms.target_id,
        terms.versions,
        *(terms.channels or ()),
    ]
    words += ["until", terms.expires_at.isoformat()] if terms.expires_at else []
    words += ["with updates until", terms.updates_until.isoformat()] if terms.updates_until else []
    return " ".join(filter(None, words))


def standing(items: Collection[Item], mappings: Mappings) -> tuple[Billing, datetime | None]:
    """How a tenant stands with Stripe, and when its last subscription ends."""
    live = [item for item in items if item.is_live]
    if not live:
        return Billing.NO_SUBSCRIPTION, None
    ends = [item.ends_at for item in live if item.ends_at]
    last_end = max(ends) if len(ends) == len(live) else None
    if all(item.price in mappings for item in live):
        return Billing.MAPPED, last_end
    return Billing.UNMAPPED, last_end


def is_up_to_date(
    known: Collection[Item], listed: Collection[Item], mappings: Mappings, now: datetime
) -> bool:
    """Whether what is stored agrees with a listing, which holds nothing about payments."""

    def may_have_been_paid(item: Item) -> bool:
        until = item.paid_through
        return until is None or (until <= now and (item.is_live or now - until < _LATE_PAYMENTS))

    same = {item._replace(paid_through=None) for item in known if item.status != SWAPPED} == set(
        listed
    )
    return same and not any(
        map(may_have_been_paid, (i for i in known if mappings.get(i.price, UNMAPPED).fallback))
    )
