"""Removing audit rows that are older than the operator wants to keep."""

from datetime import timedelta

from gateway.runtime.context import Context
from gateway.runtime.events import SummaryEvent
from gateway.storage.pacing import delete_in_batches
from gateway.storage.tables import audit


async def prune_audit(context: Context) -> None:
    """Delete the rows that are past their retention.

    It uses small transactions, because every denial waits for its own row to be committed.
    """
    days = context.instance.settings.audit_retention_days
    if not days:
        return
    cutoff = context.now() - timedelta(days=days)
    removed = await delete_in_batches(context.db, audit, audit.c.at < cutoff, by=audit.c.at)
    if removed:
        counts = {"rows": removed, "older_than": cutoff}
        async with context.change() as change:
            await context.record(change, SummaryEvent("audit.pruned", [counts]), detail=counts)
