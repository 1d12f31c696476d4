"""Emptying the queue of mail: urgent mail at once, and the rest at one pace for all replicas."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from math import ceil

import structlog
from sqlalchemy import func, select, update

from gateway.outbound.mail import MailKind
from gateway.outbound.mail_attempts import LEASE, Outcome, attempt
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import Context, system_context
from gateway.runtime.instance import Instance
from gateway.settings import Settings
from gateway.storage.database import AnyRow, Reader
from gateway.storage.pacing import Pace

_TURN = timedelta(seconds=10)
_MINUTE = timedelta(minutes=1)
_URGENT_AT_ONCE = 8
_CLOSING_SECONDS = 5

log = structlog.get_logger()


def turn_length(settings: Settings) -> timedelta:
    """How often the jobs that send mail run: never, while mail is off."""
    return _TURN if settings.smtp_url else timedelta()


async def send_paced(kinds: Sequence[MailKind], context: Context) -> None:
    """The job that sends one turn's share of a minute's mail. Earlier kinds go first."""
    share = ceil(context.instance.settings.mail_per_minute * (_TURN / _MINUTE))
    pace = Pace()
    for kind in (each for each in kinds if not each.is_urgent):
        while share and (row := await _take(context, kind)):
            outcome = await attempt(context, kind, row)
            if outcome is Outcome.SERVER_FAILED:
                return
            if outcome is not Outcome.UNWANTED:
                share -= 1
            await pace.give_way()


async def send_urgent(kinds: Sequence[MailKind], context: Context) -> None:
    """The job that starts on the urgent mail which a failure or a crash has left."""
    for kind in (each for each in kinds if each.is_urgent):
        await context.instance.service(UrgentSender).wake(kind)


class UrgentSender:
    """Sends urgent mail as soon as it is committed. Each has a task, so none waits for another."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._connections = asyncio.Semaphore(_URGENT_AT_ONCE)
        self._about_to_look: set[MailKind] = set()
        self._tasks: set[asyncio.Task[None]] = set()

    async def wake(self, kind: MailKind) -> None:
        """Have all of this kind that is due sent, without waiting for that."""
        if kind not in self._about_to_look:
            self._about_to_look.add(kind)
            task = asyncio.create_task(self._send_next(kind))
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)

    async def aclose(self) -> None:
        """Give what is due a few seconds to leave. The rest stays in the queue."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_CLOSING_SECONDS):
                while self._tasks:
                    await asyncio.wait(self._tasks)
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _send_next(self, kind: MailKind) -> None:
        async with self._connections:
            self._about_to_look.discard(kind)
            try:
                context = await system_context(self._instance, "job")
                if row := await _take(context, kind):
                    await self.wake(kind)
                    await attempt(context, kind, row)
            except Exception:
                log.exception("mail.left_to_the_job", kind=kind.name)


async def first_due(context: Context, db: Reader, kind: MailKind) -> AnyRow | None:
    """The mail of this kind that has been due for longest."""
    due = select(queued_mail).filter_by(kind=kind.name).where(queued_mail.c.due_at <= context.now())
    return await db.first(due.order_by(queued_mail.c.due_at).limit(1))


async def _take(context: Context, kind: MailKind) -> AnyRow | None:
    """Lease the next mail. No other replica sends it meanwhile, and after a crash any may."""
    if await _next_to_send(context, context.db, kind) is None:
        return None
    async with context.change() as change:
        if row := await _next_to_send(context, change, kind):
            now = context.now()
            taken = {"due_at": now + LEASE, "attempts": row.attempts + 1}
            taken["tried_at"] = None if kind.is_urgent else now
            its = update(queued_mail).filter_by(about=row.about, kind=row.kind)
            await change.execute(its.values(taken))
        return row


async def _next_to_send(context: Context, db: Reader, kind: MailKind) -> AnyRow | None:
    """The first mail that is due, unless it is paced and the last minute has had its fill."""
    row = await first_due(context, db, kind)
    if row is None or kind.is_urgent:
        return row
    recent = select(func.count()).where(queued_mail.c.tried_at > context.now() - _MINUTE)
    return row if await db.scalar(recent) < context.instance.settings.mail_per_minute else None
