"""The queue of mail: it outlives a restart, and all replicas together keep to one pace.

A row says only what a mail is about. Its text is composed as it is sent, so no link is stored, and
none ages in the queue. The row stays afterwards, so that the same mail is not queued again.
"""

from collections.abc import Awaitable, Callable, Mapping
from datetime import timedelta
from math import ceil
from typing import Any

import structlog
from sqlalchemy import delete, func, select, update

from gateway.outbound.mail import Mail
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import Context
from gateway.settings import Settings
from gateway.storage.database import AnyRow, AnySelect, Change, Reader

Composer = Callable[[Context, Change, str], Awaitable[Mail | None]]
"""Writes the mail about the thing with this id, or returns None if none is wanted any more."""

MAX_ATTEMPTS = 10
# Longer than a delivery can take, so that no other replica sends a mail that is on its way.
FIRST_RETRY = timedelta(minutes=5)
_TURN = timedelta(seconds=10)
_MINUTE = timedelta(minutes=1)

log = structlog.get_logger()


def queue_row(context: Context, kind: str, about: str) -> dict[str, Any]:
    """The row of `queued_mail` that asks for a mail. Insert it in the change that needs it."""
    return {"kind": kind, "about": about, "due_at": context.now(), "attempts": 0}


def turn_length(settings: Settings) -> timedelta:
    """How often the job runs: never, while mail is off."""
    return _TURN if settings.smtp_url else timedelta()


async def has_waiting_mail(context: Context) -> bool:
    """Whether any mail is due, and has yet to have its turn."""
    return await context.db.first(_first_due(context)) is not None


async def send_queued(composers: Mapping[str, Composer], context: Context) -> None:
    """The job. It sends one turn's share of a minute's mail, and stops at a failure."""
    for _ in range(ceil(context.instance.settings.mail_per_minute * (_TURN / _MINUTE))):
        if await _next_to_send(context, context.db) is None:
            return
        async with context.change() as change:
            row = await _next_to_send(context, change)
            if row is None:
                return
            mail = await composers[row.kind](context, change, row.about)
            await _take(context, change, row, is_wanted=mail is not None)
        if mail and not await _deliver(context, row, mail):
            return


async def _next_to_send(context: Context, db: Reader) -> AnyRow | None:
    """The mail that has been due for longest, unless the last minute has had its fill."""
    row = await db.first(_first_due(context))
    recent = select(func.count()).where(queued_mail.c.tried_at > context.now() - _MINUTE)
    if row is None or await db.scalar(recent) >= context.instance.settings.mail_per_minute:
        return None
    return row


def _first_due(context: Context) -> AnySelect:
    due = select(queued_mail).where(queued_mail.c.due_at <= context.now())
    return due.order_by(queued_mail.c.due_at).limit(1)


async def _take(context: Context, change: Change, row: AnyRow, *, is_wanted: bool) -> None:
    """Put the mail off until its next attempt, which also covers a crash during this one."""
    key, now = {"about": row.about, "kind": row.kind}, context.now()
    if not is_wanted:
        await change.execute(delete(queued_mail).filter_by(**key))
        return
    retry_at = now + FIRST_RETRY * 2 ** min(row.attempts, MAX_ATTEMPTS)
    taken = {"due_at": retry_at, "tried_at": now, "attempts": row.attempts + 1}
    await change.execute(update(queued_mail).filter_by(**key).values(taken))


async def _deliver(context: Context, row: AnyRow, mail: Mail) -> bool:
    """Send the mail, and return whether the server took it."""
    # Imported only where mail is configured.
    from gateway.outbound.smtp import MailFailed, deliver

    key = {"about": row.about, "kind": row.kind}
    try:
        await deliver(context.instance.settings, *mail)
    except MailFailed as error:
        log.error("mail.failed", cause=error.cause, fix=error.fix, **key)
        if row.attempts + 1 >= MAX_ATTEMPTS:
            async with context.db.transaction() as tx:
                await tx.execute(delete(queued_mail).filter_by(**key))
                await context.audit(tx, "mail.abandoned", detail=key | {"cause": error.cause})
        return False
    async with context.db.transaction() as tx:
        await tx.execute(update(queued_mail).filter_by(**key).values(due_at=None))
    return True
