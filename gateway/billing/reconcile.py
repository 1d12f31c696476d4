"""Comparing every subscription with the grants, and repairing what events missed."""

from collections.abc import Callable, Iterable
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from gateway.access.model import has_ended
from gateway.billing import tables
from gateway.billing.connection import connection, is_on
from gateway.billing.failures import StripeFailed
from gateway.billing.ledger import (
    Adjustment,
    Items,
    adjustments,
    by_customer,
    load_mappings,
)
from gateway.billing.sync import sync
from gateway.billing.terms import Item, Mappings, Terms, describe, is_up_to_date
from gateway.names import new_id
from gateway.runtime.context import Context, system_context
from gateway.runtime.denied import forbidden
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import batched
from gateway.storage.tables import tenants
from gateway.web.models import Input

# A run is held if it would cut off over this share of the paying tenants, and at least this many.
_PLAUSIBLE_SHARE = 0.25
_FEW = 5
# Fewer are enough where Stripe has no record at all: a canceled subscription would be listed.
_FEW_VANISHED = 2

Progress = Callable[[int, int], None]
"""Told how many customers are done, and of how many."""


class Reconciliation(Input):
    dry_run: bool = Field(default=False, description="Only list the drift.")
    confirm: bool = Field(default=False, description="Repair even an implausible share.")


class Drift(BaseModel):
    tenant: str
    customer: str
    gains: list[str]
    loses: list[str]


class Report(BaseModel):
    at: datetime
    dry_run: bool
    held: bool = Field(description="Nothing is repaired until an admin confirms.")
    drift: list[Drift]
    repaired: int
    failed: list[str] = Field(description="Customers whose sync failed. A job retries them.")


async def reconcile(
    context: Context, asked: Reconciliation, progress: Progress = lambda done, total: None
) -> Report:
    api = connection(context).paced
    if asked.confirm and not context.rights("prices").may("confirm"):
        raise forbidden("Only an admin may confirm a reconcile.")
    actual = by_customer([item async for item in api.items()])
    known = by_customer(Item(*row) for row in await context.db.rows(select(tables.items)))
    mappings = await load_mappings(context, context.db)
    stale = {
        each
        for each in {*actual, *known}
        if not is_up_to_date(known[each], actual[each], mappings, context.now())
    }
    linked = await _compare(context, {**known, **{each: actual[each] for each in stale}}, mappings)
    drifted = [each for each in linked if each.to_add or each.to_revoke]
    report = Report(
        at=context.now(),
        dry_run=asked.dry_run,
        held=not asked.confirm and _is_implausible(linked, context.now()),
        drift=[_drift(context, each) for each in drifted],
        repaired=0,
        failed=[],
    )
    if asked.dry_run:
        return report
    # The listing may be minutes old by now, so it only says whom to sync.
    stale |= {each.tenant.stripe_customer_id for each in linked if not each.tenant.billing}
    stale |= {each.customer for each in report.drift}
    acting = await system_context(context.instance, "stripe")
    for done, customer in enumerate(() if report.held else sorted(stale), 1):
        try:
            await sync(acting, api, customer, trust=asked.confirm)
        except StripeFailed:
            report.failed.append(customer)
        progress(done, len(stale))
    report.repaired = (
        0 if report.held else sum(each.customer not in report.failed for each in report.drift)
    )
    await _record(context, report, asked)
    return report


async def reconcile_daily(context: Context) -> None:
    if is_on(context):
        await reconcile(context, Reconciliation())


async def _compare(context: Context, actual: Items, mappings: Mappings) -> list[Adjustment]:
    query = select(tenants).where(tenants.c.stripe_customer_id.is_not(None))
    holders = await context.db.rows(query.order_by(tenants.c.slug))
    return [
        each
        for batch in batched(holders)
        for each in await adjustments(context, context.db, batch, mappings, actual)
    ]


def _is_implausible(linked: list[Adjustment], now: datetime) -> bool:
    def in_force(terms: Iterable[Terms]) -> set[tuple[str, str | None]]:
        return {
            (each.kind, each.target_id) for each in terms if not has_ended(each.expires_at, now)
        }

    paying = [each for each in linked if in_force(each.held.values())]
    cut_off = [each for each in paying if in_force(each.held.values()) - in_force(each.wanted)]
    vanished = [each for each in cut_off if not each.items]
    is_many = len(cut_off) >= _FEW or len(vanished) >= _FEW_VANISHED
    return is_many and len(cut_off) > _PLAUSIBLE_SHARE * len(paying)


def _drift(context: Context, adjustment: Adjustment) -> Drift:
    return Drift(
        tenant=adjustment.tenant.slug,
        customer=adjustment.tenant.stripe_customer_id,
        gains=sorted(describe(terms, context.products) for terms in adjustment.to_add),
        loses=sorted(
            describe(adjustment.held[id_], context.products) for id_ in adjustment.to_revoke
        ),
    )


async def _record(context: Context, report: Report, asked: Reconciliation) -> None:
    counts = {
        "drift": len(report.drift),
        "repaired": report.repaired,
        "held": report.held,
        "confirmed": asked.confirm,
    }
    row = {"id": new_id("run"), "report": report.model_dump(mode="json")}
    async with context.db.change() as change:
        await change.execute(delete(tables.reconciles))
        await change.insert(tables.reconciles, row)
        await context.record(change, SummaryEvent("stripe.reconciled", [counts]), after=counts)
