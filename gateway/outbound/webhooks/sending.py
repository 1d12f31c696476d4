"""Sending what is due, in the background, on any number of workers.

A worker has one task for each webhook that is owed something, so a dead endpoint holds up only its
own. It claims a few deliveries by putting them off for a little longer than an attempt can take. If
it dies meanwhile, they fall due again. No transaction is open during a request.
"""

import asyncio
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

import structlog
from sqlalchemy import ColumnElement, select, update

from gateway.outbound.client import HttpClient
from gateway.outbound.webhooks.attempts import ANSWER_SECONDS, attempt
from gateway.outbound.webhooks.outcomes import record_outcomes
from gateway.outbound.webhooks.tables import deliveries, webhooks
from gateway.runtime.context import Context
from gateway.runtime.instance import Instance
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.index_reads import has_row, pinned
from gateway.storage.pacing import Pace

_AT_ONCE = 8
_CLAIMED_FOR = timedelta(seconds=ANSWER_SECONDS + 5)

log = structlog.get_logger()


async def send_due(context: Context) -> None:
    """The job. It starts the sending, and does not wait for it."""
    now, column = context.now(), deliveries.c
    is_owed = has_row(column.due_at, column.webhook_id == webhooks.c.id, column.due_at <= now)
    if owed := await context.db.scalars(select(webhooks.c.id).where(_is_listening(now), is_owed)):
        await context.instance.service(Sender).start(owed)


class Sender:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        # Services close in reverse order, so the client outlasts the tasks.
        self._client = instance.service(HttpClient)
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._to_look_at: set[str] = set()

    async def start(self, webhook_ids: Iterable[str]) -> None:
        """Begin to send what these webhooks are owed, and return at once."""
        for id_ in webhook_ids:
            self._to_look_at.add(id_)
            if id_ not in self._tasks:
                self._tasks[id_] = asyncio.create_task(self._keep_sending(id_))

    async def aclose(self) -> None:
        tasks = list(self._tasks.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _keep_sending(self, webhook_id: str) -> None:
        pace = Pace()
        try:
            # A change that commits during the last look adds the id again.
            while webhook_id in self._to_look_at:
                self._to_look_at.remove(webhook_id)
                while await self._send_some(webhook_id):
                    await pace.give_way()
        except Exception:
            log.exception("webhook.sending_failed", webhook=webhook_id)
        finally:
            del self._tasks[webhook_id]

    async def _send_some(self, webhook_id: str) -> bool:
        """Make one attempt at a few deliveries. Returns whether any was due."""
        db, clock = self._instance.db, self._instance.clock
        listening = select(webhooks).filter_by(id=webhook_id).where(_is_listening(clock()))
        webhook = await db.first(listening)
        if webhook is None or not (claimed := await self._claim(webhook_id)):
            return False
        attempts = (attempt(self._client, webhook, each, clock()) for each in claimed)
        outcomes = zip(claimed, await asyncio.gather(*attempts), strict=True)
        await record_outcomes(self._instance, webhook, list(outcomes))
        return True

    async def _claim(self, webhook_id: str) -> Sequence[AnyRow]:
        db, now = self._instance.db, self._instance.clock()
        due = _first_due(webhook_id, now)
        if await db.first(due) is None:
            return []
        free = deliveries.c.id.in_(due.with_for_update(skip_locked=True))
        claim = update(deliveries).where(free).values(due_at=now + _CLAIMED_FOR)
        async with db.transaction() as tx:
            return sorted(await tx.rows(claim.returning(deliveries)), key=lambda row: row.id)


def _is_listening(now: datetime) -> ColumnElement[bool]:
    paused_until = webhooks.c.paused_until
    return webhooks.c.enabled & (paused_until.is_(None) | (paused_until <= now))


def _first_due(webhook_id: str, now: datetime) -> AnySelect:
    column = deliveries.c
    due = select(column.id).where(pinned(column.webhook_id, webhook_id), column.due_at <= now)
    return due.order_by(*column["webhook_id", "due_at", "id"]).limit(_AT_ONCE)
