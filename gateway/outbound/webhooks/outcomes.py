"""Writing down how attempts went, and disabling a webhook that is gone or keeps failing."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

import structlog
from sqlalchemy import func, literal, update

from gateway.outbound.webhooks.attempts import Outcome, wait_after
from gateway.outbound.webhooks.disabled_mail import tell_admins
from gateway.outbound.webhooks.endpoints import WEBHOOKS
from gateway.outbound.webhooks.tables import State, deliveries, webhooks
from gateway.runtime.context import system_context
from gateway.runtime.editor import Editor
from gateway.runtime.instance import Instance
from gateway.storage.columns import Moment
from gateway.storage.database import AnyRow

# A little less than all the attempts at one delivery take.
_FAILING_AT_MOST = timedelta(hours=66)

log = structlog.get_logger()


async def record_outcomes(
    instance: Instance, webhook: AnyRow, attempts: Sequence[tuple[AnyRow, Outcome]]
) -> None:
    """Each attempt is a delivery as it was claimed, and how sending it went."""
    now, outcomes = instance.clock(), [outcome for _, outcome in attempts]
    async with instance.db.transaction() as tx:
        # Staff may have given it another address meanwhile, of which this says nothing.
        same_webhook = update(webhooks).filter_by(id=webhook.id, url=webhook.url)
        await tx.execute(same_webhook.values(_standing(outcomes, now)))
        for delivery, outcome in attempts:
            # A replay, or another worker once the claim ran out, has the last word.
            still_claimed = update(deliveries).filter_by(id=delivery.id, due_at=delivery.due_at)
            await tx.execute(still_claimed.values(_after_attempt(delivery, outcome, now)))
    for error in {outcome.error for outcome in outcomes if outcome.error}:
        log.warning("webhook.failed", webhook=webhook.id, cause=error)
    if cause := _cause_to_disable(webhook, attempts, now):
        await _disable(instance, webhook, cause)


def _standing(outcomes: Sequence[Outcome], now: datetime) -> dict[str, Any]:
    """The webhook's columns after these outcomes."""
    values: dict[str, Any] = {"failing_since": None}
    if all(outcome.error for outcome in outcomes):
        values["failing_since"] = func.coalesce(webhooks.c.failing_since, literal(now, Moment))
    if pause := max(outcome.pause for outcome in outcomes):
        values["paused_until"] = now + pause
    return values


def _after_attempt(delivery: AnyRow, outcome: Outcome, now: datetime) -> dict[str, Any]:
    attempts = delivery.attempts + 1
    tried = {"attempts": attempts, "tried_at": now, "status": outcome.status}
    tried["error"] = outcome.error
    if outcome.error is None:
        return tried | {"state": State.DELIVERED, "due_at": None}
    if wait := wait_after(attempts):
        return tried | {"due_at": now + max(wait, outcome.pause)}
    return tried | {"state": State.FAILED, "due_at": None}


def _cause_to_disable(
    webhook: AnyRow, attempts: Sequence[tuple[AnyRow, Outcome]], now: datetime
) -> str | None:
    """One event that a receiver cannot digest is no cause, as long as it takes others."""
    if any(outcome.is_gone for _, outcome in attempts):
        return "it answered 410 Gone"
    has_long_failed = webhook.failing_since and now - webhook.failing_since >= _FAILING_AT_MOST
    if not (has_long_failed and all(outcome.error for _, outcome in attempts)):
        return None
    for delivery, outcome in attempts:
        if wait_after(delivery.attempts + 1) is None:
            return f"nothing has reached it since {webhook.failing_since:%Y-%m-%d}: {outcome.error}"
    return None


async def _disable(instance: Instance, webhook: AnyRow, cause: str) -> None:
    context = await system_context(instance, "job")
    async with context.change() as change:
        editor = Editor(context, WEBHOOKS, change)
        unchanged = webhooks.c.id == webhook.id, webhooks.c.url == webhook.url, webhooks.c.enabled
        if record := await editor.find(*unchanged):
            values = {"enabled": False, "disabled_because": cause}
            await editor.update(record, values, given=(), verb="disabled")
            await tell_admins(context, change, webhook.id)
