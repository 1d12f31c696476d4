"""An admin's word on what Tollport does not decide alone: old purchases, and old fallbacks."""

from collections.abc import Sequence
from typing import Self

from pydantic import BaseModel, Field, model_validator
from sqlalchemy import select

from gateway.billing import tables
from gateway.billing.drift import Drift, drift_since, held_now
from gateway.billing.fallbacks import UNCONFIRMED, adjust_fallbacks, follow_the_money
from gateway.billing.ledger import settle
from gateway.billing.links import tenants_with
from gateway.billing.rules.facts import Approval, Purchase
from gateway.billing.signup import welcome_buyer
from gateway.billing.store import load_mappings, save, stored_items, stored_purchases
from gateway.names import Line
from gateway.runtime.context import Context, system_context
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import AnyRow, Change, batched
from gateway.storage.tables import grants, tenants
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE


class Selection(DryRun):
    purchases: list[Line] = Field(
        default=[],
        max_length=MAX_PAGE,
        description="Ids from the status report, or a payment's id for all that it bought.",
    )
    price: Line | None = Field(default=None, description="All waiting purchases of this price.")
    fallbacks: list[Line] = Field(
        default=[], max_length=MAX_PAGE, description="Ids from the status report."
    )

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not (self.purchases or self.price or self.fallbacks):
            raise ValueError("give purchases, a price or fallbacks")
        return self


class Decided(BaseModel):
    purchases: int
    fallbacks: int
    drift: list[Drift]
    dry_run: bool


async def decide(context: Context, selection: Selection, *, confirms: bool) -> Decided:
    """Confirming makes a purchase count, and takes from a fallback what was paid back.

    Dismissing makes a purchase give nothing, and leaves a fallback as it is for good.
    """
    async with context.change(dry_run=selection.dry_run) as change:
        purchases = await _purchases(change, selection)
        kept = await _fallbacks(change, selection.fallbacks)
        customers = sorted({each.customer for each in purchases})
        holders = await _holders(change, customers, kept)
        before = await held_now(change, holders)
        await _decide_purchases(context, change, purchases, confirms=confirms)
        await _decide_fallbacks(context, change, kept, confirms=confirms)
        await settle(context, change, holders)
        references = sorted({grant.source_ref for grant in kept})
        named = {"purchases": [each.reference for each in purchases], "fallbacks": references}
        counts = {name: len(ids) for name, ids in named.items()}
        event = SummaryEvent("stripe.confirmed" if confirms else "stripe.dismissed", [counts])
        await context.record(change, event, after=named)
        decided = Decided(
            purchases=len(purchases),
            fallbacks=len(references),
            drift=await drift_since(context, change, holders, before),
            dry_run=selection.dry_run,
        )
    if confirms and not selection.dry_run:
        acting = await system_context(context.instance, "stripe")
        for customer in customers:
            await welcome_buyer(acting, customer)
    return decided


async def _purchases(change: Change, selection: Selection) -> list[Purchase]:
    table, found = tables.purchases, []
    for name in selection.purchases:
        payment, slash, price = name.partition("/")
        own = await stored_purchases(change, table.c.payment == payment)
        own = [each for each in own if each.price == price or not slash]
        if not own:
            raise ApiError(Fault.INVALID, f"purchases: there is no purchase {quoted(name)}")
        found += own
    if selection.price:
        waiting = table.c.price == selection.price, table.c.approval == Approval.WAITING
        found += await stored_purchases(change, *waiting)
    return list({each.reference: each for each in found}.values())


async def _fallbacks(change: Change, references: Sequence[str]) -> list[AnyRow]:
    found: list[AnyRow] = []
    for batch in batched(sorted(set(references))):
        found += await change.rows(UNCONFIRMED.where(grants.c.source_ref.in_(batch)))
    if unknown := set(references) - {grant.source_ref for grant in found}:
        raise ApiError(Fault.INVALID, f"fallbacks: {quoted(min(unknown))} is not waiting")
    return found


async def _holders(change: Change, customers: Sequence[str], kept: list[AnyRow]) -> list[AnyRow]:
    found: list[AnyRow] = []
    for batch in batched(customers):
        found += await tenants_with(change, batch)
    for ids in batched(sorted({grant.tenant_id for grant in kept})):
        found += await change.rows(select(tenants).where(tenants.c.id.in_(ids)))
    return sorted({row.id: row for row in found}.values(), key=lambda row: row.slug)


async def _decide_purchases(
    context: Context, change: Change, purchases: list[Purchase], *, confirms: bool
) -> None:
    mappings, decided = await load_mappings(context, change), []
    for each in purchases:
        if not confirms:
            decided.append(each._replace(approval=Approval.DISMISSED))
        elif each.approval == Approval.CONFIRMED:
            decided.append(each)
        elif each.price in mappings:
            decided.append(each.confirmed(mappings[each.price]))
        else:
            raise ApiError(Fault.CONFLICT, f"Map the price of {quoted(each.reference)} first.")
    await save(change, tables.purchases, purchases, decided)


async def _decide_fallbacks(
    context: Context, change: Change, kept: list[AnyRow], *, confirms: bool
) -> None:
    for grant in {grant.id: grant for grant in kept}.values():
        await follow_the_money(change, grant.id, grant.updates_until, is_spared=not confirms)
    for batch in batched(sorted({grant.customer for grant in kept})):
        items = await stored_items(change, tables.items.c.customer.in_(batch))
        await adjust_fallbacks(context, change, items)
