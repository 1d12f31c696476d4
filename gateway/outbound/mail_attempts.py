"""One attempt at a queued mail: composing it, delivering it, and recording how that went."""

import hashlib
from datetime import timedelta
from enum import Enum, auto

import structlog
from sqlalchemy import delete, update

from gateway.access.model import has_ended
from gateway.outbound.mail import MailKind
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow

LEASE = timedelta(minutes=2)
"""Longer than a delivery may take, so that no other replica sends a mail that is on its way."""
PAUSES = (
    timedelta(seconds=10),
    *(timedelta(minutes=count) for count in (1, 5, 15)),
    *(timedelta(hours=count) for count in (1, 2, 6, 12, 24)),
)
"""The wait after each failed attempt but the last."""

log = structlog.get_logger()


class Outcome(Enum):
    SENT = auto()
    UNWANTED = auto()
    FAILED = auto()
    """Something is wrong with this mail or its recipient. Others may still go."""
    SERVER_FAILED = auto()


async def attempt(context: Context, kind: MailKind, row: AnyRow) -> Outcome:
    """Try to send a mail that this worker has leased. `row` is as it was before the lease."""
    # Imported only where mail is configured.
    from gateway.outbound.smtp import MailFailed, MailRefused

    key = _key(row)
    try:
        is_sent = await _send_if_wanted(context, kind, row)
    except MailFailed as error:
        log.error("mail.failed", cause=error.cause, fix=error.fix, **key)
        await _retry_or_abandon(context, row, error.cause)
        return Outcome.FAILED if isinstance(error, MailRefused) else Outcome.SERVER_FAILED
    except Exception:
        log.exception("mail.failed", **key)
        await _retry_or_abandon(context, row, "it could not be composed")
        return Outcome.FAILED
    sent = update(queued_mail).filter_by(**key).values(due_at=None, details=None)
    async with context.db.transaction() as tx:
        await tx.execute(sent if is_sent else delete(queued_mail).filter_by(**key))
    return Outcome.SENT if is_sent else Outcome.UNWANTED


async def _send_if_wanted(context: Context, kind: MailKind, row: AnyRow) -> bool:
    from gateway.outbound.smtp import deliver

    if has_ended(row.expires_at, context.now()):
        log.warning("mail.expired", **_key(row))
        return False
    mail = await kind.compose(context, row.about, row.details or {})
    if mail is None:
        return False
    # The same at each attempt, so that a mailbox can tell a repeat.
    id_ = hashlib.sha256(f"{row.kind} {row.about}".encode()).hexdigest()[:32]
    await deliver(context.instance.settings, mail, id_, context.now())
    return True


async def _retry_or_abandon(context: Context, row: AnyRow, cause: str) -> None:
    key = _key(row)
    async with context.db.transaction() as tx:
        if row.attempts < len(PAUSES):
            due_at = context.now() + PAUSES[row.attempts]
            await tx.execute(update(queued_mail).filter_by(**key).values(due_at=due_at))
        else:
            await tx.execute(delete(queued_mail).filter_by(**key))
            await context.audit(tx, "mail.abandoned", detail=key | {"cause": cause})


def _key(row: AnyRow) -> dict[str, str]:
    return {"about": row.about, "kind": row.kind}
