"""Putting mail in the queue, in the transaction of the change that causes it.

A row says only what a mail is about. Its text is composed as it is sent, so no link is stored, and
it says what is true by then. The row stays for its kind's lifetime, so that the same mail is not
queued again.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from gateway.outbound.mail import Details, MailKind
from gateway.outbound.mail_sending import UrgentSender, first_due
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import Context
from gateway.storage.database import Change, Transaction, batched
from gateway.storage.pacing import delete_in_batches


async def queue_mail(
    context: Context, change: Change, kind: MailKind, about: str, **details: Any
) -> bool:
    """Send a mail if the change commits, unless this one is queued or sent already.

    Returns False, and queues nothing, while mail is off.
    """
    if not context.instance.settings.smtp_url:
        return False
    await queue_many(context, change, kind, {about: details})
    if kind.is_urgent:
        change.afterwards.append(partial(context.instance.service(UrgentSender).wake, kind))
    return True


async def queue_many(
    context: Context, tx: Transaction, kind: MailKind, mails: Mapping[str, Details]
) -> None:
    """Queue mails for the job to send. Each is given as its `about` and its details."""
    unless_known = tx.upsert(queued_mail).on_conflict_do_nothing()
    # In one order, so that two workers cannot deadlock on each other's rows.
    for batch in batched(sorted(mails)):
        rows = [queue_row(context, kind, about, mails[about]) for about in batch]
        await tx.execute(unless_known, rows)


def queue_row(
    context: Context, kind: MailKind, about: str, details: Details | None = None
) -> dict[str, Any]:
    """The row of `queued_mail` that asks for a mail, for a change that inserts its own rows."""
    now = context.now()
    return {
        "kind": kind.name,
        "about": about,
        "details": details or None,
        "due_at": now,
        "attempts": 0,
        "expires_at": now + kind.lifetime if kind.lifetime else None,
    }


async def has_waiting_mail(context: Context, kind: MailKind) -> bool:
    """Whether any mail of this kind is due, and has yet to have its turn."""
    return await first_due(context, context.db, kind) is not None


async def forget_old_mail(context: Context) -> None:
    """The job that deletes each row at the end of its lifetime."""
    expires_at = queued_mail.c.expires_at
    await delete_in_batches(context.db, queued_mail, expires_at <= context.now(), by=expires_at)
