"""Saying what tenants gain and lose from Stripe."""

from collections.abc import Iterable, Sequence

from pydantic import BaseModel, Field

from gateway.access.model import GrantSource
from gateway.billing.ledger import Adjustment, held_terms
from gateway.billing.links import customers_of
from gateway.billing.rules.terms import Terms, described
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Reader, batched

Held = dict[str, dict[str, Terms]]
"""By the tenant's id, and then the grant's."""


class Drift(BaseModel):
    tenant: str
    customer: str = Field(description="The one that Checkout uses, or else another of its own.")
    gains: list[str]
    loses: list[str]


def foreseen(context: Context, adjustments: Iterable[Adjustment]) -> list[Drift]:
    return [
        _drift(context, each.tenant, each.customers, each.gains, each.losses)
        for each in adjustments
        if each.gains or each.losses
    ]


async def held_now(db: Reader, holders: Sequence[AnyRow]) -> Held:
    found: Held = {}
    for batch in batched([row.id for row in holders]):
        found |= await held_terms(db, batch, GrantSource.STRIPE, GrantSource.FALLBACK)
    return found


async def drift_since(
    context: Context, db: Reader, holders: Sequence[AnyRow], before: Held
) -> list[Drift]:
    """What these tenants have gained and lost since they held `before`."""
    found = []
    for batch in batched(holders):
        after = await held_now(db, batch)
        customers = await customers_of(db, [row.id for row in batch])
        for row in batch:
            old, new = before.get(row.id, {}), after.get(row.id, {})
            gains = [new[id_] for id_ in new.keys() - old.keys()]
            losses = [old[id_] for id_ in old.keys() - new.keys()]
            if gains or losses:
                found.append(_drift(context, row, customers[row.id], gains, losses))
    return found


def _drift(
    context: Context,
    tenant: AnyRow,
    customers: Sequence[str],
    gains: Iterable[Terms],
    losses: Iterable[Terms],
) -> Drift:
    return Drift(
        tenant=tenant.slug,
        customer=tenant.stripe_customer_id or next(iter(customers), ""),
        gains=described(gains, context.products),
        loses=described(losses, context.products),
    )
