"""Asking an upstream: again after a failure that may pass, and never before its rate limit ends."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Mapping
from datetime import datetime
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError
from yarl import URL

from gateway.outbound.client import HttpClient, is_same_origin
from gateway.outbound.failures import CallFailed, CallInterrupted
from gateway.outbound.replies import Reply
from gateway.outbound.waits import http_date, is_number, retry_after
from gateway.runtime.context import Context
from gateway.web.models import causes

Result = TypeVar("Result")

PAUSES_SECONDS = (0.5, 2.0)
# A longer wait ends the sync, and the job takes it up again.
_LONGEST_WAIT_SECONDS = 10
_MOST_WAITS = 5
_USUAL_WAIT_SECONDS = 60
_DAY_SECONDS = 24 * 3600


class RateLimited(Exception):
    """The upstream wants no request for some time."""

    def __init__(self, origin: URL, seconds: float) -> None:
        super().__init__(f"{origin} limits its requests, and wants none for {seconds:.0f} s")
        self.seconds = seconds


class NotLetIn(CallFailed):
    """The upstream does not accept the secret, or wants one."""


class Caller:
    """Makes the requests of one sync."""

    def __init__(self, context: Context) -> None:
        self._client = context.instance.service(HttpClient)
        self._clock = context.now
        self._quiet_until = 0.0

    async def ask(
        self,
        method: str,
        url: URL,
        read: Callable[[Reply], Awaitable[Result]],
        headers: Mapping[str, str],
        authorization: str | None,
    ) -> Result:
        """Send a request, and return what `read` makes of the answer. Both may happen again."""
        pauses, waits = list(PAUSES_SECONDS), 0
        while True:
            await asyncio.sleep(max(0, self._quiet_until - time.monotonic()))
            try:
                async with self._client.request(method, url, headers, authorization) as reply:
                    self._require_service(reply)
                    return await read(reply)
            except RateLimited as limit:
                waits += 1
                if limit.seconds > _LONGEST_WAIT_SECONDS or waits > _MOST_WAITS:
                    raise
                self._quiet_until = max(self._quiet_until, time.monotonic() + limit.seconds)
            except CallInterrupted:
                if not pauses:
                    raise
                await asyncio.sleep(pauses.pop(0))

    def _require_service(self, reply: Reply) -> None:
        seconds = seconds_to_wait(reply.status, reply.headers, self._clock())
        if seconds is not None:
            raise RateLimited(reply.url.origin(), seconds)
        if reply.status >= 500 and reply.status != 501:
            raise CallInterrupted(f"{reply.source} answered {reply.status}")


def seconds_to_wait(status: int, headers: Mapping[str, str], now: datetime) -> float | None:
    """For how long an answer asks for no more requests. None if it is no rate limit."""
    is_used_up = headers.get("X-RateLimit-Remaining") == "0"
    asks_to_wait = "Retry-After" in headers or is_used_up
    if not (status == 429 or (status in (403, 503) and asks_to_wait)):
        return None
    # Times are counted from the upstream's own clock, which may differ from this one.
    now = http_date(headers.get("Date", "")) or now
    seconds = retry_after(headers.get("Retry-After", ""), now)
    if seconds is None:
        reset = headers.get("X-RateLimit-Reset", "")
        is_dated = is_used_up and is_number(reset)
        seconds = int(reset) - now.timestamp() if is_dated else _USUAL_WAIT_SECONDS
    return min(max(seconds, 1), _DAY_SECONDS)


def require_success(reply: Reply) -> None:
    if reply.status in (401, 403):
        raise NotLetIn(
            f"{reply.source} answered {reply.status}: check the secret and the username, and that "
            "they may read this"
        )
    if reply.status == 404:
        raise CallFailed(f"{reply.source} answered 404: it is missing, or hidden from this secret")
    if reply.status != 200:
        raise CallFailed(f"{reply.source} answered {reply.status}")


def web_page_failure(reply: Reply, wanted: str) -> CallFailed:
    return CallFailed(
        f"{reply.source} sent a web page, perhaps a login page, in place of {wanted}: "
        "check the URL and the secret"
    )


async def read_json(reply: Reply, shape: TypeAdapter[Result], wanted: str, limit: int) -> Result:
    """A successful answer's body. `wanted` says what that should be, as in "a list of tags"."""
    require_success(reply)
    try:
        return await asyncio.to_thread(shape.validate_json, await reply.read(limit))
    except ValidationError as error:
        if reply.is_web_page:
            raise web_page_failure(reply, wanted) from None
        raise CallFailed(f"{reply.source} did not send {wanted}: {causes(error)}") from None


def next_page(reply: Reply, home: URL) -> URL | None:
    """The next page of a list. It is asked for with the secret, so it must be on the same host."""
    url = reply.next_page
    if url is not None and not is_same_origin(url, home):
        raise CallFailed(f"the list at {reply.source} goes on at another host")
    return url
