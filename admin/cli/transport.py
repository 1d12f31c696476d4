"""Sending one HTTP request. No redirect is followed: that would turn a POST into a GET.

aiohttp takes about as long to import as all the rest of a command, so only uploads use it. They
need its `Expect: 100-continue`, which the standard library lacks.
"""

import asyncio
import http.client
import ssl
import threading
from collections.abc import AsyncIterable, Callable, Mapping
from concurrent.futures import Future
from contextlib import closing, suppress
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from yarl import URL

from admin.cli.exits import Exit, Failure

if TYPE_CHECKING:
    from aiohttp import ClientSession

# There is no total, since an upload takes as long as it takes.
_CONNECT_SECONDS = 15
_SILENCE_SECONDS = 600


class Answer(NamedTuple):
    status: int
    reason: str | None
    content_type: str
    location: str | None
    body: bytes


class Transport:
    """Requests to one server, each with these headers. Raises `Failure` if there is no answer."""

    def __init__(self, origin: str, headers: Mapping[str, str]) -> None:
        self.origin = origin
        self._headers = headers
        self._uploads: ClientSession | None = None

    async def request(self, method: str, target: str, json: str | None) -> Answer:
        try:
            return await _in_daemon_thread(lambda: self._exchange(method, target, json))
        except (OSError, UnicodeError, http.client.HTTPException) as error:
            raise self._no_answer(error) from None

    def _exchange(self, method: str, target: str, json: str | None) -> Answer:
        kind = {} if json is None else {"Content-Type": "application/json"}
        with closing(_connection_to(URL(self.origin))) as connection:
            connection.connect()
            connection.sock.settimeout(_SILENCE_SECONDS)
            # A server may refuse a long body and hang up. Its answer then says why.
            with suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
                connection.request(method, target, json, {**self._headers, **kind})
            with connection.getresponse() as got:
                content_type, location = got.headers.get_content_type(), got.headers["Location"]
                return Answer(got.status, got.reason, content_type, location, got.read())

    async def upload(
        self, method: str, target: str, blocks: AsyncIterable[bytes], size: int
    ) -> Answer:
        """A refusal comes before the bytes are sent, and not as a broken connection."""
        import aiohttp

        if self._uploads is None:
            timeout = aiohttp.ClientTimeout(connect=_CONNECT_SECONDS, sock_read=_SILENCE_SECONDS)
            self._uploads = aiohttp.ClientSession(headers=self._headers, timeout=timeout)
        try:
            async with self._uploads.request(
                method,
                URL(self.origin + target, encoded=True),
                data=blocks,
                headers={"Content-Length": str(size)},
                expect100=True,
                allow_redirects=False,
            ) as got:
                location = got.headers.get("Location")
                return Answer(got.status, got.reason, got.content_type, location, await got.read())
        except (aiohttp.ClientError, TimeoutError) as error:
            raise self._no_answer(error) from None

    async def aclose(self) -> None:
        if self._uploads:
            await self._uploads.close()

    def _no_answer(self, error: Exception) -> Failure:
        cause = str(error) or type(error).__name__
        return Failure(f"no answer from {self.origin}: {cause}", Exit.UNAVAILABLE)


async def _in_daemon_thread(work: Callable[[], Answer]) -> Answer:
    """Unlike with `asyncio.to_thread`, the process does not wait for the work after a Ctrl-C."""
    answer: Future[Answer] = Future()

    def run() -> None:
        try:
            answer.set_result(work())
        except Exception as error:
            answer.set_exception(error)

    answer.set_running_or_notify_cancel()
    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(answer)


def _connection_to(origin: URL) -> http.client.HTTPConnection:
    host, port = origin.raw_host or "", origin.port
    if origin.scheme == "http":
        return http.client.HTTPConnection(host, port, timeout=_CONNECT_SECONDS)
    return http.client.HTTPSConnection(host, port, timeout=_CONNECT_SECONDS, context=_verifying())


_verifying = cache(ssl.create_default_context)
