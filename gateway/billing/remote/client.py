"""Requests to Stripe, through its library. JSON comes back, and failures of Tollport's own."""

import asyncio
import json
import re
import ssl
from collections.abc import AsyncIterator
from contextlib import suppress
from http import HTTPStatus
from urllib.parse import quote

import aiohttp
import stripe

from gateway.billing.failures import Missing, NotPermitted, StripeFailed, StripeRefused
from gateway.billing.remote.objects import Json
from gateway.billing.remote.permissions import READS, Permission
from gateway.names import recordable
from gateway.settings import Settings

_TIMEOUT_SECONDS = 10
_PAGE = 100
_TRIES_WHEN_PACED = 4
_PERMANENT = (400, 401, 402, 403, 404)
_KEY = re.compile(r"\b[prs]k_\S+")


class Stripe:
    """With `pace`, requests are spread out and a 429 is waited out: for work that is not urgent."""

    def __init__(self, settings: Settings, *, pace: float | None = None) -> None:
        stripe.enable_telemetry = False
        base = (settings.stripe_api_base or "").rstrip("/")
        trust = ssl.create_default_context(cafile=stripe.ca_bundle_path)
        self._session = aiohttp.ClientSession(connector=aiohttp.TCPConnector(ssl=trust))
        self._key = settings.stripe_key
        self._client = stripe.StripeClient(
            self._key,
            # All four, or the others would keep the real host.
            base_addresses={"api": base, "connect": base, "files": base, "meter_events": base}
            if base
            else None,
            http_client=stripe.AIOHTTPClient(
                aiohttp.ClientTimeout(total=_TIMEOUT_SECONDS), session=self._session
            ),
            max_network_retries=0,
        )
        self._gap = 1 / pace if pace else 0
        self._next_turn = 0.0

    async def aclose(self) -> None:
        await self._session.close()

    async def get(self, kind: str, id_: str, **options: object) -> Json:
        """One object, such as `get("customers", "cus_1")`."""
        return await self._ask("get", f"{kind}/{quote(id_, safe='')}", options)

    async def post(self, path: str, **fields: object) -> Json:
        return await self._ask("post", path, fields)

    async def page(self, path: str, **filters: object) -> Json:
        return await self._ask("get", path, {"limit": _PAGE, **filters})

    async def pages(self, path: str, **filters: object) -> AsyncIterator[list[Json]]:
        while True:
            page = await self.page(path, **filters)
            yield page["data"]
            if not page["has_more"]:
                return
            filters["starting_after"] = page["data"][-1]["id"]

    async def all(self, path: str, **filters: object) -> list[Json]:
        return [row async for page in self.pages(path, **filters) for row in page]

    async def whole(self, embedded: Json | None, path: str, **filters: object) -> list[Json]:
        """A list inside another object holds only its first page, if it is there at all."""
        if embedded and not embedded.get("has_more"):
            return list(embedded["data"])
        return await self.all(path, **filters)

    async def lacking(self) -> list[Permission]:
        """Try each read once, and return the permissions that the key lacks."""
        asked = (self.page(path, limit=1) for path in READS)
        found: dict[str, Permission] = {}
        answers = await asyncio.gather(*asked, return_exceptions=True)
        for permission, answer in zip(READS.values(), answers, strict=True):
            if isinstance(answer, NotPermitted):
                found.setdefault(permission.name, permission)
            elif isinstance(answer, BaseException) and not isinstance(answer, Missing):
                raise answer
        return list(found.values())

    async def _ask(self, method: str, path: str, values: Json) -> Json:
        try:
            for attempt in range(_TRIES_WHEN_PACED - 1 if self._gap else 0):
                with suppress(stripe.RateLimitError):
                    return await self._send(method, path, values)
                await asyncio.sleep(self._gap * 4**attempt)
            return await self._send(method, path, values)
        except stripe.StripeError as error:
            raise self._failure(error, f"{method.upper()} /v1/{path}") from None
        except (aiohttp.ClientError, TimeoutError) as error:
            # The library lets these through when a body is cut or stalls.
            raise StripeFailed(type(error).__name__) from None

    async def _send(self, method: str, path: str, values: Json) -> Json:
        now = asyncio.get_running_loop().time()
        turn = max(now, self._next_turn)
        self._next_turn = turn + self._gap
        await asyncio.sleep(turn - now)
        # Raw, since the library's objects raise for a field that an answer leaves out.
        response = await self._client.raw_request_async(method, f"/v1/{path}", **values)
        answer: Json = json.loads(response.body)
        return answer

    def _failure(self, error: stripe.StripeError, request: str) -> StripeFailed:
        """Only a refusal keeps Stripe's own words, and without the key that they may quote."""
        status = error.http_status
        cause = f"{type(error).__name__}, status {status}"
        if status not in _PERMANENT:
            return StripeFailed(cause)
        words = _KEY.sub("[key]", str(error.user_message).replace(self._key, "[key]"))
        cause = recordable(f"{cause}, for {request}: {words}", 600)
        if status == HTTPStatus.FORBIDDEN:
            return NotPermitted(cause)
        is_missing = status == HTTPStatus.NOT_FOUND or error.code == "resource_missing"
        return Missing(cause) if is_missing else StripeRefused(cause)


def is_signed(payload: bytes, header: str, secret: str) -> bool:
    """The signature alone: the caller checks its age, by the injected clock."""
    try:
        return bool(stripe.WebhookSignature.verify_header(payload, header, secret))
    except Exception:
        # Malformed input raises TypeError, UnicodeDecodeError and more; none may be logged.
        return False
