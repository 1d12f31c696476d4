"""Recording when a credential was last used, off the request path."""

import asyncio
from contextlib import suppress
from datetime import datetime, timedelta

import structlog
from sqlalchemy import bindparam, or_, update

from gateway.clock import Clock
from gateway.storage.columns import Moment
from gateway.storage.database import Database
from gateway.storage.tables import credentials

_PRECISION = timedelta(minutes=1)
_PAUSE_SECONDS = 0.5

_USED_AT = bindparam("used_at", type_=Moment)
_RECORD = (
    update(credentials)
    .where(credentials.c.id == bindparam("credential"))
    .where(or_(credentials.c.last_used_at.is_(None), credentials.c.last_used_at < _USED_AT))
    .values(last_used_at=_USED_AT)
)

log = structlog.get_logger()


class LastUse:
    def __init__(self, db: Database, clock: Clock) -> None:
        self._db = db
        self._clock = clock
        self._pending: dict[str, datetime] = {}
        self._noted: set[str] = set()
        self._forget_at = clock()
        self._closing = asyncio.Event()
        self._writer: asyncio.Task[None] | None = None

    def note(self, credential_id: str) -> None:
        now = self._clock()
        if now >= self._forget_at:
            self._noted.clear()
            self._forget_at = now + _PRECISION
        if credential_id not in self._noted:
            self._noted.add(credential_id)
            self._pending[credential_id] = now
            self._writer = self._writer or asyncio.create_task(self._write_pending())

    async def aclose(self) -> None:
        self._closing.set()
        if self._writer is not None:
            await self._writer

    async def _write_pending(self) -> None:
        while self._pending:
            batch, self._pending = self._pending, {}
            # In one order, so that two workers cannot deadlock on each other's rows.
            rows = [{"credential": id_, "used_at": at} for id_, at in sorted(batch.items())]
            try:
                async with self._db.transaction() as tx:
                    await tx.execute(_RECORD, rows)
            except Exception:
                log.warning("credential.last_use_not_recorded", exc_info=True)
            with suppress(TimeoutError):
                await asyncio.wait_for(self._closing.wait(), _PAUSE_SECONDS)
        self._writer = None
