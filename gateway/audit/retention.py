"""Removing audit rows that are older than the operator wants to keep."""

from datetime import timedelta

from sqlalchemy import delete, select

from gateway.runtime.context import Context
from gateway.runtime.events import SummaryEvent
from gateway.storage.database import BATCH_ROWS
from gateway.storage.tables import audit


async def prune_audit(context: Context) -> None:
    """Delete the rows that are past their retention.

    It uses small transactions, because every denial waits for its own row to be committed.
    """
    days = context.instance.settings.audit_retention_days
    if not days:
        return
    cutoff = context.now() - timedelta(days=days)
    oldest = select(audit.c.id).where(audit.c.at < cutoff).order_by(audit.c.at).limit(BATCH_ROWS)
    removed = 0
    while ids := await context.db.scalars(oldest):
        async with context.db.transaction() as tx:
            removed += await tx.execute(delete(audit).where(audit.c.id.in_(ids)))
    if removed:
        counts = {"rows": removed, "older_than": cutoff}
        async with context.change() as change:
            await context.record(change, SummaryEvent("audit.pruned", [counts]), detail=counts)
