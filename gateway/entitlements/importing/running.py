"""Running an import: read and check outside the lock, and then write all of it in one change."""

from collections.abc import Sequence
from contextlib import suppress

from sqlalchemy import delete

from gateway.entitlements.import_rows import Import, ImportRow
from gateway.entitlements.importing.checking import Checker
from gateway.entitlements.importing.facts import Facts, read_facts
from gateway.entitlements.importing.outcomes import Imported
from gateway.runtime.context import Context
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import Change, batched
from gateway.storage.tables import stripe_links
from gateway.web.errors import ApiError, Fault

_ATTEMPTS = 10


class _Outdated(Exception):
    """Something that the rows depend on has changed since they were checked."""


async def import_customers(context: Context, asked: Import) -> Imported:
    """Add all the rows or none. They are checked again if what they depend on changes."""
    for _ in range(_ATTEMPTS):
        with suppress(_Outdated):
            return await _attempt(context, asked)
    detail = "Nothing was imported, because these customers keep changing. Try again."
    raise ApiError(Fault.CONFLICT, detail)


async def check_customers(context: Context, rows: Sequence[ImportRow]) -> Imported:
    """A dry run, of more rows than one change could write."""
    _, checker = await _checked(context, rows, dry_run=True)
    return checker.done


async def _checked(
    context: Context, rows: Sequence[ImportRow], *, dry_run: bool
) -> tuple[Facts, Checker]:
    if not context.instance.settings.smtp_url and any(row.invite for row in rows):
        detail = "invite: mail is off. Set TOLLPORT_SMTP_URL, or import without invitations."
        raise ApiError(Fault.INVALID, detail)
    async with context.db.snapshot() as moment:
        facts = await read_facts(context, moment, rows)
    checker = Checker(context, facts, dry_run=dry_run)
    await checker.check(rows)
    return facts, checker


async def _attempt(context: Context, asked: Import) -> Imported:
    facts, checker = await _checked(context, asked.rows, dry_run=asked.dry_run)

    async def require_same_facts(_change: Change) -> None:
        # Not through the change, which may hold the import's own rows already.
        if await read_facts(context, context.db, asked.rows) != facts:
            raise _Outdated

    async def write(change: Change) -> None:
        await require_same_facts(change)
        await _write(context, change, checker)

    if not (asked.dry_run or checker.edits.is_empty):
        await context.change_ahead(write, reads=(), check=require_same_facts)
    return checker.done


async def _write(context: Context, change: Change, checker: Checker) -> None:
    for customers in batched(checker.placer.promoted):
        await change.execute(delete(stripe_links).where(stripe_links.c.customer.in_(customers)))
    await checker.edits.write(change)
    counts = checker.done.model_dump(exclude={"outcomes", "warnings"})
    await context.record(change, SummaryEvent("customers.imported", [counts]), after=counts)
