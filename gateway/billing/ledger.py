"""Making tenants' `stripe` grants exactly what their subscriptions give."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import select, update

from gateway.access import topics
from gateway.access.model import GrantKind, GrantSource
from gateway.billing import tables
from gateway.billing.fallbacks import grant_fallbacks, grant_terms
from gateway.billing.terms import (
    Item,
    Mappings,
    PriceMapping,
    Terms,
    describe,
    standing,
    wanted_terms,
)
from gateway.entitlements.bulk_grants import revoke_grants
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Change, Reader, batched
from gateway.storage.tables import grants, tenants

Items = Mapping[str, Collection[Item]]
"""By customer."""


@dataclass(frozen=True)
class Adjustment:
    """What one tenant holds from Stripe, against what it should."""

    tenant: AnyRow
    items: Collection[Item]
    held: Mapping[str, Terms]
    wanted: set[Terms]

    @property
    def to_add(self) -> set[Terms]:
        return self.wanted - set(self.held.values())

    @property
    def to_revoke(self) -> list[str]:
        return [grant_id for grant_id, terms in self.held.items() if terms not in self.wanted]


async def load_mappings(context: Context, db: Reader) -> dict[str, PriceMapping]:
    known = context.products.by_id
    return {
        row.id: PriceMapping(
            [id_ for id_ in row.product_ids if id_ in known],
            row.plan,
            row.membership,
            row.versions,
            row.channels,
            row.fallback,
        )
        for row in await db.rows(select(tables.prices))
    }


def by_customer(found: Iterable[Item]) -> defaultdict[str, set[Item]]:
    grouped: defaultdict[str, set[Item]] = defaultdict(set)
    for item in found:
        grouped[item.customer].add(item)
    return grouped


async def stored_items(db: Reader, customers: Sequence[str]) -> defaultdict[str, set[Item]]:
    query = select(tables.items).where(tables.items.c.customer.in_(customers))
    return by_customer(Item(*row) for row in await db.rows(query))


async def adjustments(
    context: Context,
    db: Reader,
    holders: Sequence[AnyRow],
    mappings: Mappings,
    items: Items | None = None,
) -> list[Adjustment]:
    """For one batch of tenants, from these items or else from the stored ones."""
    if items is None:
        items = await stored_items(db, [row.stripe_customer_id for row in holders])
    held: defaultdict[str, dict[str, Terms]] = defaultdict(dict)
    query = select(grants).filter_by(source=GrantSource.STRIPE, revoked_at=None)
    for row in await db.rows(query.where(grants.c.tenant_id.in_([row.id for row in holders]))):
        held[row.tenant_id][row.id] = _terms_of(row)
    theirs = [(row, items.get(row.stripe_customer_id, ())) for row in holders]
    return [
        Adjustment(row, own, held[row.id], wanted_terms(own, mappings, context.definitions))
        for row, own in theirs
    ]


async def settle(
    context: Context, change: Change, holders: Sequence[AnyRow], vanished: Collection[Item] = ()
) -> None:
    """Apply the difference within the change, so that there is no moment without access.

    `vanished` are one customer's items that Stripe no longer lists, as after its deletion.
    """
    mappings = await load_mappings(context, change)
    for batch in batched(holders):
        for each in await adjustments(context, change, batch, mappings):
            await _note_standing(change, each, mappings)
            if each.to_add or each.to_revoke:
                await _apply(context, change, each)
            await grant_fallbacks(context, change, each.tenant, [*each.items, *vanished], mappings)


def _terms_of(grant: AnyRow) -> Terms:
    terms = Terms(*(getattr(grant, name) for name in Terms._fields))
    return terms._replace(
        kind=GrantKind(grant.kind), channels=grant.channels and tuple(grant.channels)
    )


async def _apply(context: Context, change: Change, adjustment: Adjustment) -> None:
    tenant = adjustment.tenant
    await revoke_grants(context, change, grants.c.id.in_(adjustment.to_revoke))
    await grant_terms(context, change, tenant, GrantSource.STRIPE, adjustment.to_add)
    await context.audit(
        change,
        "stripe.grants.updated",
        tenant_id=tenant.id,
        tenant=tenant.slug,
        before={
            "grants": sorted(
                describe(terms, context.products) for terms in adjustment.held.values()
            )
        },
        after={"grants": sorted(describe(terms, context.products) for terms in adjustment.wanted)},
    )


async def _note_standing(change: Change, adjustment: Adjustment, mappings: Mappings) -> None:
    tenant = adjustment.tenant
    billing, ends_at = (
        standing(adjustment.items, mappings) if tenant.stripe_customer_id else (None, None)
    )
    if (billing, ends_at) != (tenant.billing, tenant.billing_ends_at):
        row = update(tenants).filter_by(id=tenant.id)
        await change.execute(row.values(billing=billing, billing_ends_at=ends_at))
        change.touch(topics.holder(tenant.id))
