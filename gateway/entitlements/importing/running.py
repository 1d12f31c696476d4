"""Running an import: read and check outside the lock, and then write all of it in one change."""

from sqlalchemy import delete

from gateway.entitlements.import_rows import Import
from gateway.entitlements.importing.checking import Checker, Imported
from gateway.entitlements.importing.facts import read_facts
from gateway.runtime.context import Context
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import Change, batched
from gateway.storage.tables import stripe_links
from gateway.web.errors import ApiError, Fault

_ATTEMPTS = 10


async def import_customers(context: Context, asked: Import) -> Imported:
    """Add all the rows or none. They are checked again if what they depend on has changed."""
    async with context.db.snapshot() as moment:
        facts = await read_facts(context, moment, asked.rows)
    for _ in range(_ATTEMPTS):
        checker = Checker(context, facts, dry_run=asked.dry_run)
        await checker.check(asked.rows)
        if asked.dry_run or checker.edits.is_empty:
            return checker.done
        async with context.change() as change:
            checked, facts = facts, await read_facts(context, change, asked.rows)
            if facts == checked:
                await _write(context, change, checker)
                return checker.done
    detail = "Nothing was imported, because these customers keep changing. Try again."
    raise ApiError(Fault.CONFLICT, detail)


async def _write(context: Context, change: Change, checker: Checker) -> None:
    for customers in batched(checker.promoted):
        await change.execute(delete(stripe_links).where(stripe_links.c.customer.in_(customers)))
    await checker.edits.write(change)
    event = SummaryEvent("customers.imported", [checker.done.model_dump()])
    await context.record(change, event, after=checker.done)
