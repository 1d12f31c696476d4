"""Comparing Stripe with the grants, and repairing what events missed."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from gateway.access.model import has_ended
from gateway.billing import tables
from gateway.billing.connection import connection, is_on
from gateway.billing.drift import Drift, drift_since, foreseen, held_now
from gateway.billing.failures import StripeFailed
from gateway.billing.ledger import Adjustment, adjustments
from gateway.billing.links import LINKS, tenants_with
from gateway.billing.refusals import answering_refusals
from gateway.billing.remote.fetching import merged_items
from gateway.billing.rules.facts import Bought, Mappings
from gateway.billing.rules.money import purchases_in
from gateway.billing.rules.terms import Terms
from gateway.billing.store import load_mappings, stored_bought, stored_money
from gateway.billing.survey import Survey
from gateway.billing.sync import present_state, sync
from gateway.names import new_id
from gateway.runtime.context import Context, system_context
from gateway.runtime.denied import forbidden
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import AnyRow, batched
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


class Report(BaseModel):
    at: datetime
    dry_run: bool
    held: bool = Field(description="Nothing is repaired until an admin confirms.")
    drift: list[Drift]
    repaired: int
    failed: list[str] = Field(description="Customers who could not be read. A job retries them.")


async def reconcile(
    context: Context, asked: Reconciliation, progress: Progress = lambda done, total: None
) -> Report:
    api = connection(context).paced
    if asked.confirm and not context.rights("prices").may("confirm"):
        raise forbidden("Only an admin may confirm a reconcile.")
    survey = await Survey.begun(context, api)
    scanned = dict(survey.scanned)
    async with answering_refusals(context, "Reconciling"):
        await survey.everything()
    mappings = await load_mappings(context, context.db)
    # The listing may be minutes old by now, so it only says whom to sync, and whether to dare.
    as_listed = {
        customer: Bought(merged_items(items, survey.listed.get(customer, ())), purchases)
        for customer, (items, purchases) in (
            await stored_bought(context.db, [*survey.stale])
        ).items()
    }
    holders = await tenants_with(context.db, select(LINKS.c.customer))
    linked = await _compare(context, holders, mappings, as_listed)
    report = Report(
        at=context.now(),
        dry_run=asked.dry_run,
        held=not asked.confirm and _is_implausible(linked, survey, context.now()),
        drift=foreseen(context, linked),
        repaired=0,
        failed=[],
    )
    stale = survey.stale | await _never_synced(context)
    stale |= {
        customer for each in linked if each.gains or each.losses for customer in each.customers
    }
    affected = [each for each in linked if stale.intersection(each.customers)]
    if asked.dry_run and not report.held:
        theirs = stale.intersection(c for each in affected for c in each.customers)
        fetched = await _fetch(context, theirs, mappings, asked, report, progress)
        holders = [each.tenant for each in affected]
        compared = await _compare(context, holders, mappings, as_listed | fetched)
        report.drift = foreseen(context, compared)
    elif not report.held:
        await _repair(context, stale, affected, asked, report, progress)
    if not asked.dry_run:
        await _record(context, report, asked, scanned if report.held else survey.scanned)
    return report


async def reconcile_daily(context: Context) -> None:
    if is_on(context):
        await reconcile(context, Reconciliation())


async def _compare(
    context: Context, holders: Sequence[AnyRow], mappings: Mappings, instead: Mapping[str, Bought]
) -> list[Adjustment]:
    return [
        each
        for batch in batched(holders)
        for each in await adjustments(context, context.db, batch, mappings, instead)
    ]


async def _never_synced(context: Context) -> set[str]:
    synced = select(tables.customers.c.id).where(tables.customers.c.synced_at.is_not(None))
    return set(await context.db.scalars(select(LINKS.c.customer).except_(synced)))


def _is_implausible(linked: list[Adjustment], survey: Survey, now: datetime) -> bool:
    def in_force(terms: Iterable[Terms]) -> set[tuple[str, str | None]]:
        return {
            (each.kind, each.target_id) for each in terms if not has_ended(each.expires_at, now)
        }

    paying = [each for each in linked if in_force(each.held.values())]
    cut_off = [each for each in paying if in_force(each.held.values()) - in_force(each.wanted)]
    vanished = [each for each in cut_off if not any(map(survey.listed.get, each.customers))]
    is_many = len(cut_off) >= _FEW or len(vanished) >= _FEW_VANISHED
    return is_many and len(cut_off) > _PLAUSIBLE_SHARE * len(paying)


async def _fetch(
    context: Context,
    customers: Collection[str],
    mappings: Mappings,
    asked: Reconciliation,
    report: Report,
    progress: Progress,
) -> dict[str, Bought]:
    """What a sync of each customer would store."""
    api, found = connection(context).paced, {}
    stored = await stored_bought(context.db, sorted(customers))
    for done, (customer, bought) in enumerate(stored.items(), 1):
        try:
            known = await stored_money(context.db, customer)
            money = await present_state(api, customer, known, trust=asked.confirm)
        except StripeFailed:
            report.failed.append(customer)
        else:
            purchases = purchases_in(money.payments, bought.purchases, mappings)
            found[customer] = Bought(money.items, purchases)
        progress(done, len(stored))
    return found


async def _repair(
    context: Context,
    customers: Collection[str],
    affected: Sequence[Adjustment],
    asked: Reconciliation,
    report: Report,
    progress: Progress,
) -> None:
    """Sync each customer. The report then has what did change, and what a failure leaves to do."""
    api, acting = connection(context).paced, await system_context(context.instance, "stripe")
    holders = [each.tenant for each in affected]
    before = await held_now(context.db, holders)
    for done, customer in enumerate(sorted(customers), 1):
        try:
            await sync(acting, api, customer, trust=asked.confirm)
        except StripeFailed:
            report.failed.append(customer)
        progress(done, len(customers))
    failed = set(report.failed)
    unsynced = [each for each in affected if failed.intersection(each.customers)]
    repaired = await drift_since(context, context.db, holders, before)
    by_tenant = {each.tenant: each for each in (*foreseen(context, unsynced), *repaired)}
    report.drift, report.repaired = [by_tenant[slug] for slug in sorted(by_tenant)], len(repaired)


async def _record(
    context: Context, report: Report, asked: Reconciliation, scanned: Mapping[str, str]
) -> None:
    counts = {
        "drift": len(report.drift),
        "repaired": report.repaired,
        "held": report.held,
        "confirmed": asked.confirm,
    }
    row = {"id": new_id("run"), "report": report.model_dump(mode="json"), "scanned": scanned}
    async with context.db.change() as change:
        await change.execute(delete(tables.reconciles))
        await change.insert(tables.reconciles, row)
        await context.record(change, SummaryEvent("stripe.reconciled", [counts]), after=counts)
