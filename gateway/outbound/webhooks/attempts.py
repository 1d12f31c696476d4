"""One attempt at a delivery, and what its outcome means for the next."""

import random
from datetime import datetime, timedelta
from typing import NamedTuple

from gateway.outbound.client import HttpClient, web_address
from gateway.outbound.failures import CallFailed
from gateway.outbound.waits import retry_after
from gateway.outbound.webhooks.signing import signed_headers
from gateway.storage.database import AnyRow

ANSWER_SECONDS = 15

# The specification's schedule: ten attempts in about 75 hours.
_WAITS = (
    timedelta(seconds=5),
    *(timedelta(minutes=minutes) for minutes in (5, 30)),
    *(timedelta(hours=hours) for hours in (2, 5, 10, 14, 20, 24)),
)
_JITTER = 0.1
_ASKS_FOR_A_SLOWER_PACE = (429, 502, 504)
_GONE = 410


class Outcome(NamedTuple):
    status: int | None
    """None if there was no answer."""
    error: str | None
    """None if it was delivered."""
    pause: timedelta = timedelta()
    """How long the endpoint wants to be left alone."""

    @property
    def is_gone(self) -> bool:
        return self.status == _GONE


async def attempt(client: HttpClient, webhook: AnyRow, delivery: AnyRow, now: datetime) -> Outcome:
    """Send a delivery. The answer's body is never read, so nothing of it can be shown to staff."""
    secrets = [webhook.secret]
    if webhook.old_secret and now < webhook.old_secret_until:
        secrets.append(webhook.old_secret)
    body, url = delivery.body.encode(), web_address(webhook.url)
    if url is None:
        return Outcome(None, "its URL is not a web address")
    headers = signed_headers(delivery.event_id, body, now, secrets)
    try:
        reply = await client.post(url, headers, body, ANSWER_SECONDS)
    except CallFailed as failure:
        return Outcome(None, str(failure))
    if 200 <= reply.status < 300:
        return Outcome(reply.status, None)
    error = f"it answered {reply.status}"
    if 300 <= reply.status < 400:
        error += ", and a redirect is not followed: give the address that it leads to"
    least = _WAITS[0] if reply.status in _ASKS_FOR_A_SLOWER_PACE else timedelta()
    asked = retry_after(reply.headers.get("Retry-After", ""), now) or 0
    pause = timedelta(seconds=min(asked, _WAITS[-1].total_seconds()))
    return Outcome(reply.status, error, max(pause, least))


def wait_after(attempts: int) -> timedelta | None:
    """How long to wait after so many failed attempts, or None if there are to be no more."""
    if attempts > len(_WAITS):
        return None
    return _WAITS[attempts - 1] * random.uniform(1 - _JITTER, 1)  # noqa: S311 - only spreads load
