"""From subscriptions and mappings to the grants that they give. No Stripe and no SQL."""

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime
from typing import NamedTuple

from gateway.access.model import Billing, GrantKind

# The set of statuses is open, so the ones that give access are listed, and not the rest.
LIVE = ("active", "trialing", "past_due")


class Item(NamedTuple):
    """One price of one subscription."""

    customer: str
    subscription: str
    price: str
    status: str
    ends_at: datetime | None
    """A scheduled cancellation. Never the period's end, or a late renewal would lock people out."""
    paused: bool

    @property
    def is_live(self) -> bool:
        return self.status in LIVE


class PriceMapping(NamedTuple):
    product_ids: Collection[str] = ()
    plan: str | None = None
    membership: bool = True


class Terms(NamedTuple):
    """A grant, but for its holder. Two with equal terms are the same grant."""

    kind: GrantKind
    target_id: str | None
    source_ref: str | None
    expires_at: datetime | None


Mappings = Mapping[str, PriceMapping]
UNMAPPED = PriceMapping()


def wanted_terms(items: Collection[Item], mappings: Mappings) -> set[Terms]:
    return {
        terms
        for item in items
        if item.is_live
        for terms in _terms(item, mappings.get(item.price, UNMAPPED))
    }


def _terms(item: Item, mapping: PriceMapping) -> Iterator[Terms]:
    if mapping.membership:
        yield Terms(GrantKind.MEMBERSHIP, None, item.subscription, item.ends_at)
    if mapping.plan:
        yield Terms(GrantKind.PLAN, mapping.plan, item.subscription, item.ends_at)
    for product_id in mapping.product_ids:
        yield Terms(GrantKind.PRODUCT, product_id, item.subscription, item.ends_at)


def standing(items: Collection[Item], mappings: Mappings) -> tuple[Billing, datetime | None]:
    """What a refusal's reason is chosen by, and when the last subscription ends."""
    live = [item for item in items if item.is_live]
    if not live:
        return Billing.NO_SUBSCRIPTION, None
    ends = [item.ends_at for item in live if item.ends_at]
    is_mapped = all(item.price in mappings for item in live)
    return Billing.MAPPED if is_mapped else Billing.UNMAPPED, max(ends) if len(ends) == len(
        live
    ) else None
