"""From subscriptions, purchases and mappings to the grants that they give."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any, NamedTuple, cast

from gateway.access.definitions import Definitions, product_id_of
from gateway.access.model import Billing, GrantKind, Products, last_end
from gateway.access.windows import EVERYTHING, Channel, Window
from gateway.billing.rules.facts import NEVER_PAID, Bought, Item, Mappings, PriceMapping, Purchase
from gateway.names import add_months

UNMAPPED = PriceMapping()
_MOST_SEATS = 1_000_000


class Good(NamedTuple):
    """One thing that a price sells."""

    kind: GrantKind
    target_id: str | None
    window: Window = EVERYTHING


_MEMBERSHIP = Good(GrantKind.MEMBERSHIP, None)


class Terms(NamedTuple):
    """The terms of a grant, without who holds it. Two grants with equal terms are the same."""

    kind: GrantKind
    target_id: str | None
    source_ref: str
    """A subscription or a payment. For a fallback, a subscription and a price."""
    expires_at: datetime | None
    updates_until: datetime | None = None
    versions: str | None = None
    channels: tuple[str, ...] | None = None
    seats: int | None = None

    @classmethod
    def of(cls, good: Good, source_ref: str, expires_at: datetime | None = None) -> "Terms":
        until, ranges, channels = good.window
        return cls(
            good.kind,
            good.target_id,
            source_ref,
            expires_at,
            until,
            ",".join(ranges) or None,
            None if channels is None else tuple(each for each in Channel if each in channels),
        )

    @property
    def window(self) -> Window:
        return Window.of(self.updates_until, self.versions, self.channels)

    @property
    def sale(self) -> str:
        """The subscription or the payment that gives it."""
        return self.source_ref.partition("/")[0]


class _Part(NamedTuple):
    """What one item or one purchase gives."""

    sale: str
    terms: list[Terms]
    seats: int


def goods_of(mapping: PriceMapping) -> list[Good]:
    """A price's plan and products. Only one that sells neither sells its membership.

    So a range is never on the membership beside them, where it would limit every open product.
    """
    window = Window.of(None, mapping.versions, mapping.channels)
    goods = [Good(GrantKind.PRODUCT, id_, window) for id_ in mapping.product_ids]
    goods += [Good(GrantKind.PLAN, mapping.plan, window)] if mapping.plan else []
    return goods or [_MEMBERSHIP._replace(window=window)] * mapping.membership


def _with_membership(mapping: PriceMapping, terms: list[Terms]) -> list[Terms]:
    """Add the membership that comes with a plan or products, and lasts as long as they do."""
    if not (mapping.membership and (mapping.plan or mapping.product_ids)):
        return terms
    end = last_end(each.expires_at for each in terms)
    return [*terms, Terms.of(_MEMBERSHIP, terms[0].source_ref, end)]


def wanted_terms(bought: Bought, mappings: Mappings, definitions: Definitions) -> set[Terms]:
    """The terms of the `stripe` grants that one tenant's subscriptions and purchases give."""
    live = [item for item in bought.items if item.is_live]
    parts = [*(_subscribed(item, mappings) for item in live), *_purchased(bought, mappings)]
    wanted = _with_seats(parts)
    for item in (item for item in live if item.ends_at):
        # Stands in for the fallback, so that there is no gap between the end and its event.
        wanted |= kept_terms(item, mappings, definitions)
    return wanted


def _subscribed(item: Item, mappings: Mappings) -> _Part:
    mapping = mappings.get(item.price, UNMAPPED)
    terms = [Terms.of(good, item.subscription, item.ends_at) for good in goods_of(mapping)]
    seats = (item.quantity or 0) if mapping.seats else 0
    return _Part(item.subscription, _with_membership(mapping, terms), seats)


def mapping_of(purchase: Purchase, mappings: Mappings) -> PriceMapping:
    """What a purchase gives: what its price gives now or last gave, for the months it was sold."""
    last = cast(dict[str, Any], purchase.last_mapping or {"membership": False})
    return (mappings.get(purchase.price) or PriceMapping(**last))._replace(
        updates_months=purchase.updates_months, access_months=purchase.access_months
    )


def _purchased(bought: Bought, mappings: Mappings) -> Iterator[_Part]:
    """Buying a good again, at any price, extends from the later of its old end and the payment."""
    counting = [purchase for purchase in bought.purchases if purchase.counts]
    counting.sort(key=lambda purchase: (purchase.paid_at, purchase.reference))
    seats = _seats_of_purchases(counting, mappings)
    ends: dict[tuple[Good, bool], datetime] = {}
    for purchase in counting:
        mapping, terms = mapping_of(purchase, mappings), []
        for good in goods_of(mapping):
            given = Terms.of(good, purchase.payment)
            if months := mapping.access_months or mapping.updates_months:
                key = good, bool(mapping.access_months)
                end = ends[key] = add_months(
                    max(ends.get(key, NEVER_PAID), purchase.paid_at), months
                )
                if mapping.access_months:
                    given = given._replace(expires_at=end)
                else:
                    given = given._replace(updates_until=end)
            terms.append(given)
        yield _Part(purchase.payment, _with_membership(mapping, terms), seats[purchase.reference])


def _seats_of_purchases(oldest_first: list[Purchase], mappings: Mappings) -> Counter[str]:
    """Purchases for life add their seats up. A renewal does not, so the largest in force counts."""
    seats: Counter[str] = Counter()
    renewed: Counter[object] = Counter()
    for purchase in reversed(oldest_first):
        mapping = mapping_of(purchase, mappings)
        if mapping.seats:
            is_for_life = not (mapping.access_months or mapping.updates_months)
            key = purchase.reference if is_for_life else frozenset(goods_of(mapping))
            seats[purchase.reference] = max(purchase.quantity - renewed[key], 0)
            renewed[key] += seats[purchase.reference]
    return seats


def _with_seats(parts: list[_Part]) -> set[Terms]:
    """Seats are on a membership: a part's own, or else another of the same sale."""
    seats: Counter[Terms] = Counter()
    for part in (part for part in parts if part.seats):
        beside = (each for other in parts if other.sale == part.sale for each in other.terms)
        memberships = [t for t in (*part.terms, *beside) if t.kind is GrantKind.MEMBERSHIP]
        if memberships:
            seats[memberships[0]] += part.seats
    return {
        terms._replace(seats=min(seats[terms], _MOST_SEATS) or None)
        for part in parts
        for terms in part.terms
    }


def kept_terms(item: Item, mappings: Mappings, definitions: Definitions) -> set[Terms]:
    """The fallback that an item leaves: a membership and its products, but no plan.

    A plan's products are granted directly instead.
    """
    # Products are of no use without a membership, even where another price gave that.
    mapping = mappings.get(item.price, UNMAPPED)._replace(membership=True)
    if not mapping.fallback or item.paid_through in (None, NEVER_PAID):
        return set()
    kept = [_MEMBERSHIP] if mapping.plan or mapping.product_ids else []
    for good in goods_of(mapping):
        if good.kind is not GrantKind.PLAN:
            kept.append(good)
        elif plan := definitions.plans.get(good.target_id or ""):
            kept += [
                Good(GrantKind.PRODUCT, id_, good.window.within(plan.windows.get(key, EVERYTHING)))
                for key, setting in plan.settings.items()
                if setting and (id_ := product_id_of(key))
            ]
    return {
        Terms.of(good, item.reference)._replace(updates_until=item.paid_through) for good in kept
    }


def describe(terms: Terms, products: Products) -> str:
    product = products.by_id.get(terms.target_id or "")
    words = [
        terms.kind,
        product.slug if product else terms.target_id,
        terms.versions,
        *(terms.channels or ()),
    ]
    words += [f"(seats: {terms.seats})"] if terms.seats else []
    words += ["until", terms.expires_at.isoformat()] if terms.expires_at else []
    words += ["with updates until", terms.updates_until.isoformat()] if terms.updates_until else []
    return " ".join(filter(None, words))


def described(several: Iterable[Terms | None], products: Products) -> list[str]:
    return sorted(describe(terms, products) for terms in several if terms)


def standing(bought: Bought, mappings: Mappings) -> tuple[Billing, datetime | None]:
    """How a tenant stands with Stripe, and when the last thing that it has bought ends."""
    live = [item for item in bought.items if item.is_live]
    ends = [item.ends_at for item in live]
    ends += [terms.expires_at for part in _purchased(bought, mappings) for terms in part.terms]
    if not ends:
        return Billing.NO_SUBSCRIPTION, None
    is_mapped = all(item.price in mappings for item in live)
    return Billing.MAPPED if is_mapped else Billing.UNMAPPED, last_end(ends)
