"""Work that a change makes necessary, and that is too large to be done inside it."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import partial

from sqlalchemy import delete, select

from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.storage.database import Change
from gateway.storage.tables import follow_ups

LEFT_TO_THE_REQUEST = timedelta(minutes=1)


@dataclass(frozen=True)
class FollowUp:
    """Runs after the change commits and before its answer. If that fails, a job finishes it."""

    name: str
    run: Callable[[Context, str], Awaitable[None]]
    """Takes the subject's id. It works in small changes, and is safe beside another run."""

    async def owe(self, context: Context, change: Change, subject: str) -> None:
        id_, due_at = new_id("fup"), context.now() + LEFT_TO_THE_REQUEST
        row = {"id": id_, "name": self.name, "subject": subject, "due_at": due_at}
        await change.insert(follow_ups, row)
        change.afterwards.append(partial(self._finish, context, id_, subject))

    async def finish_overdue(self, context: Context) -> None:
        """The job."""
        overdue = select(follow_ups).where(follow_ups.c.due_at <= context.now())
        for row in await context.db.rows(overdue.filter_by(name=self.name)):
            await self._finish(context, row.id, row.subject)

    async def _finish(self, context: Context, id_: str, subject: str) -> None:
        await self.run(context, subject)
        async with context.db.transaction() as tx:
            await tx.execute(delete(follow_ups).filter_by(id=id_))
