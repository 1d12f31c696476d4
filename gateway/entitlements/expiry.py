"""Recording that grants have expired. Access does not wait for this: it reads the clock."""

from sqlalchemy import select, update

from gateway.entitlements.grants import GRANTS
from gateway.runtime.context import Context
from gateway.runtime.events import GrantEvent
from gateway.runtime.records import Records
from gateway.storage.database import BATCH_ROWS
from gateway.storage.pacing import Pace
from gateway.storage.tables import IS_HELD, audit, grants


async def mark_expired_grants(context: Context) -> None:
    due = select(grants.c.id).filter_by(expired=False).where(IS_HELD)
    due = due.where(grants.c.expires_at <= context.now()).limit(BATCH_ROWS)
    pace = Pace()
    while await context.db.first(due):
        await pace.give_way()
        async with context.change() as change:
            batch = grants.c.id.in_(await change.scalars(due))
            await change.execute(update(grants).where(batch).values(expired=True))
            expired = await Records(context, GRANTS, change).all(batch)
            event = GrantEvent.about("grant.expired", expired)
            rows = [
                context.audit_row(event.name, **GRANTS.audit_fields(None, each)) for each in expired
            ]
            await change.insert(audit, *rows)
            await context.announce(change, event)
