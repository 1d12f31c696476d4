"""Sending mail in the background, so that no answer waits for it or shows whether any was sent."""

import asyncio
from collections.abc import Coroutine
from typing import Any, NamedTuple

import structlog

from gateway.runtime.instance import Instance

_PAUSES_SECONDS = (2, 10, 60)

log = structlog.get_logger()


class Mail(NamedTuple):
    to: str
    subject: str
    text: str


class Mailer:
    def __init__(self, instance: Instance) -> None:
        self._settings = instance.settings
        self._tasks: set[asyncio.Task[None]] = set()

    def send(self, to: str, subject: str, text: str) -> None:
        self.later(self._send(to, subject, text))

    def later(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def aclose(self) -> None:
        if self._tasks:
            await asyncio.wait(self._tasks, timeout=5)
        for task in self._tasks:
            task.cancel()

    async def _send(self, to: str, subject: str, text: str) -> None:
        # Imported only where mail is configured.
        from gateway.outbound.smtp import MailFailed, deliver

        for pause in (0, *_PAUSES_SECONDS):
            await asyncio.sleep(pause)
            try:
                await deliver(self._settings, to, subject, text)
            except MailFailed as error:
                log.error("mail.failed", cause=error.cause, fix=error.fix)
            else:
                return
