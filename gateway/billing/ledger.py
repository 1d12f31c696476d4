"""Making tenants' grants exactly what their subscriptions and purchases give."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import select, update

from gateway.access import topics
from gateway.access.model import GrantKind, GrantSource
from gateway.billing.fallbacks import Fallbacks, Move, grant_fallbacks, move_fallbacks
from gateway.billing.links import customers_of
from gateway.billing.orders import stripe_orders, update_orders
from gateway.billing.rows import columns_of, terms_of
from gateway.billing.rules.facts import Bought, Mappings
from gateway.billing.rules.terms import Terms, described, standing, wanted_terms
from gateway.billing.store import load_mappings, stored_bought
from gateway.entitlements.bulk_grants import insert_grants, revoke_grants
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Change, Reader, batched
from gateway.storage.pacing import paced
from gateway.storage.tables import grants, tenants

SETTLED_AT_ONCE = 20
"""The most tenants for one change. Each may take a dozen statements."""


@dataclass(frozen=True)
class Adjustment:
    """What one tenant holds from Stripe, against what it should."""

    tenant: AnyRow
    customers: Sequence[str]
    bought: Bought
    held: Mapping[str, Terms]
    wanted: set[Terms]
    """These two are of the source `stripe`, and the next two are fallbacks."""
    earned: set[Terms]
    moves: list[Move]

    @property
    def to_add(self) -> set[Terms]:
        return self.wanted - set(self.held.values())

    @property
    def to_revoke(self) -> list[str]:
        return [grant_id for grant_id, terms in self.held.items() if terms not in self.wanted]

    @property
    def gains(self) -> list[Terms]:
        return [*self.to_add, *self.earned, *filter(None, (move.after for move in self.moves))]

    @property
    def losses(self) -> list[Terms]:
        revoked = (self.held[grant_id] for grant_id in self.to_revoke)
        return [*revoked, *filter(None, (move.before for move in self.moves))]


async def adjustments(
    context: Context,
    db: Reader,
    holders: Sequence[AnyRow],
    mappings: Mappings,
    instead: Mapping[str, Bought] | None = None,
) -> list[Adjustment]:
    """For one batch of tenants, from what is stored. `instead` replaces that for some customers."""
    ids = [row.id for row in holders]
    customers = await customers_of(db, ids)
    stored = await stored_bought(db, [each for own in customers.values() for each in own])
    stored |= {each: (instead or {}).get(each, own) for each, own in stored.items()}
    bought = {id_: Bought.together([stored[each] for each in customers[id_]]) for id_ in ids}
    fallbacks = await Fallbacks.of(context, db, (i for own in bought.values() for i in own.items))
    held = await held_terms(db, ids, GrantSource.STRIPE)
    return [
        Adjustment(
            tenant=row,
            customers=customers[row.id],
            bought=bought[row.id],
            held=held[row.id],
            wanted=_existing(context, wanted_terms(bought[row.id], mappings, context.definitions)),
            earned=fallbacks.earned(bought[row.id].items, mappings),
            moves=fallbacks.moves(bought[row.id].items),
        )
        for row in holders
    ]


async def held_terms(
    db: Reader, tenant_ids: Collection[str], *sources: GrantSource
) -> defaultdict[str, dict[str, Terms]]:
    """The unrevoked grants of one batch of tenants, by the tenant's id and then the grant's."""
    held: defaultdict[str, dict[str, Terms]] = defaultdict(dict)
    query = select(grants).filter_by(revoked_at=None).where(grants.c.source.in_(sources))
    for row in await db.rows(query.where(grants.c.tenant_id.in_(tenant_ids))):
        held[row.tenant_id][row.id] = terms_of(row)
    return held


def _existing(context: Context, wanted: set[Terms]) -> set[Terms]:
    """A purchase outlives its mapping, and so may name a product that is gone."""
    known = context.products.by_id
    return {t for t in wanted if t.kind is not GrantKind.PRODUCT or t.target_id in known}


async def settle(context: Context, change: Change, holders: Sequence[AnyRow]) -> None:
    """Apply the difference within the change, so that there is no moment without access."""
    mappings = await load_mappings(context, change) if holders else {}
    for batch in batched(holders):
        orders = await stripe_orders(context, change, [row.id for row in batch])
        for each in await adjustments(context, change, batch, mappings):
            tenant = each.tenant
            await _note_standing(change, each, mappings)
            order_ids = await update_orders(
                context, change, tenant.id, orders[tenant.id], each.wanted, each.bought.items
            )
            if each.to_add or each.to_revoke:
                await _apply(context, change, each, order_ids)
            await move_fallbacks(context, change, each.moves)
            if each.earned:
                await grant_fallbacks(context, change, tenant, each.earned)


async def settle_tenants(context: Context, change: Change, tenant_ids: Sequence[str]) -> None:
    holders = await change.rows(select(tenants).where(tenants.c.id.in_(tenant_ids)))
    await settle(context, change, holders)


async def settle_in_steps(context: Context, tenant_ids: Sequence[str]) -> None:
    """Settle any number of tenants, a few in each change."""
    async for batch in paced(batched(tenant_ids, SETTLED_AT_ONCE)):
        async with context.db.change() as change:
            await context.refresh()
            await settle_tenants(context, change, batch)


async def _apply(
    context: Context, change: Change, adjustment: Adjustment, order_ids: Mapping[str, str]
) -> None:
    tenant = adjustment.tenant
    await revoke_grants(context, change, grants.c.id.in_(adjustment.to_revoke))
    new = [
        columns_of(terms, tenant.id, GrantSource.STRIPE) | {"order_id": order_ids[terms.sale]}
        for terms in adjustment.to_add
    ]
    await insert_grants(context, change, new)
    await context.audit(
        change,
        "stripe.grants.updated",
        tenant_id=tenant.id,
        tenant=tenant.slug,
        before={"grants": described(adjustment.held.values(), context.products)},
        after={"grants": described(adjustment.wanted, context.products)},
    )


async def _note_standing(change: Change, adjustment: Adjustment, mappings: Mappings) -> None:
    tenant = adjustment.tenant
    billing, ends_at = (
        standing(adjustment.bought, mappings) if adjustment.customers else (None, None)
    )
    if (billing, ends_at) != (tenant.billing, tenant.billing_ends_at):
        row = update(tenants).filter_by(id=tenant.id)
        await change.execute(row.values(billing=billing, billing_ends_at=ends_at))
        change.touch(topics.holder(tenant.id))
