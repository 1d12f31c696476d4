"""Sending mail in the background, so that no answer waits for it or shows whether any was sent."""

import asyncio
from collections.abc import Coroutine
from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from typing import Any
from urllib.parse import unquote, urlsplit

import structlog

from gateway.runtime.instance import Instance

_PAUSES_SECONDS = (2, 10, 60)
_TIMEOUT_SECONDS = 20

log = structlog.get_logger()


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
        import aiosmtplib

        server, sender = urlsplit(self._settings.smtp_url or ""), self._settings.mail_from or ""
        message = EmailMessage()
        message["From"], message["To"], message["Subject"] = sender, to, subject
        message["Date"], message["Message-ID"] = formatdate(), make_msgid(domain="tollport.invalid")
        message.set_content(text)
        for pause in (0, *_PAUSES_SECONDS):
            await asyncio.sleep(pause)
            try:
                await aiosmtplib.send(
                    message,
                    # Named here, so that no reading of the header can add a recipient.
                    recipients=[to],
                    hostname=server.hostname,
                    port=server.port,
                    username=server.username and unquote(server.username),
                    password=server.password and unquote(server.password),
                    use_tls=server.scheme == "smtps",
                    # A password never goes in the clear; without one, TLS is used if offered.
                    start_tls=True if server.password and server.scheme == "smtp" else None,
                    timeout=_TIMEOUT_SECONDS,
                )
            except (aiosmtplib.SMTPException, OSError, ValueError) as error:
                log.error("mail.failed", cause=str(error))
            else:
                return
