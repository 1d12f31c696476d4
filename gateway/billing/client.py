"""All that Tollport asks of Stripe, through its library. Plain values come back."""

import asyncio
import json
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable, Collection
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import aiohttp
import stripe

from gateway.billing.failures import CustomerMissing, StripeFailed
from gateway.billing.terms import NEVER_PAID, SWAPPED, Charge, Item, paid_through
from gateway.settings import Settings

_TIMEOUT_SECONDS = 10
_PAGE = 100
_TRIES_WHEN_PACED = 4

Json = dict[str, Any]
Method = Callable[..., Awaitable[Any]]


class Stripe:
    """With `pace`, requests are spread out and a 429 is waited out: for work that is not urgent."""

    def __init__(self, settings: Settings, *, pace: float | None = None) -> None:
        stripe.enable_telemetry = False
        base = (settings.stripe_api_base or "").rstrip("/")
        trust = ssl.create_default_context(cafile=stripe.ca_bundle_path)
        self._session = aiohttp.ClientSession(connector=aiohttp.TCPConnector(ssl=trust))
        self._v1 = stripe.StripeClient(
            settings.stripe_key,
            # All four, or the others would keep the real host.
            base_addresses={"api": base, "connect": base, "files": base, "meter_events": base}
            if base
            else None,
            http_client=stripe.AIOHTTPClient(
                aiohttp.ClientTimeout(total=_TIMEOUT_SECONDS), session=self._session
            ),
            max_network_retries=0,
        ).v1
        self._gap = 1 / pace if pace else 0
        self._next_turn = 0.0

    async def aclose(self) -> None:
        await self._session.close()

    async def ping(self) -> None:
        """Raises `StripeFailed` unless the key may read subscriptions."""
        await self._ask(self._v1.subscriptions.list_async, {"limit": 1})

    async def items_of(self, customer: str, with_fallback: Collection[str]) -> list[Item]:
        """A customer's present state, from every page, with the payments for those prices."""
        is_deleted = (await self._ask(self._v1.customers.retrieve_async, customer)).get("deleted")
        found = []
        try:
            async for subscription, items in self._subscriptions(customer=customer):
                if is_deleted:
                    items = [item._replace(status="canceled") for item in items]
                found += await self._with_payments(subscription["id"], items, with_fallback)
        except CustomerMissing:
            if not is_deleted:
                raise
        return found

    async def items(self, **filters: str) -> AsyncIterator[Item]:
        async for _, items in self._subscriptions(**filters):
            for item in items:
                yield item

    async def _subscriptions(self, **filters: str) -> AsyncIterator[tuple[Json, list[Item]]]:
        # Without `all`, a canceled subscription is left out, and looks like none at all.
        async for each in self._every(self._v1.subscriptions.list_async, status="all", **filters):
            rows = await self._whole(
                each["items"], self._v1.subscription_items.list_async, subscription=each["id"]
            )
            state = each["status"], _scheduled_end(each, rows), bool(each.get("pause_collection"))
            prices = {row["price"]["id"] for row in rows}
            yield each, [Item(each["customer"], each["id"], price, *state) for price in prices]

    async def _with_payments(
        self, subscription: str, items: list[Item], prices: Collection[str]
    ) -> list[Item]:
        """Once it has ended, also an item for each such price that it was paid on earlier."""
        current = {item.price for item in items}
        has_ended = bool(items) and not items[0].is_live
        if not (prices if has_ended else current.intersection(prices)):
            return items
        paid = paid_through([line async for line in self._paid_lines(subscription)])
        earlier = sorted(paid.keys() & set(prices) - current) if has_ended else []
        items += [items[0]._replace(price=price, status=SWAPPED, ends_at=None) for price in earlier]
        return [
            item._replace(paid_through=paid.get(item.price, NEVER_PAID))
            if item.price in prices
            else item
            for item in items
        ]

    async def _paid_lines(self, subscription: str) -> AsyncIterator[Charge]:
        """A subscription's own period moves on whether or not it is paid, so invoices decide."""
        invoices = self._v1.invoices
        async for invoice in self._every(
            invoices.list_async, subscription=subscription, status="paid"
        ):
            for line in await self._whole(
                invoice["lines"], invoices.line_items.list_async, invoice["id"]
            ):
                price = ((line.get("pricing") or {}).get("price_details") or {}).get("price")
                discount = sum(each["amount"] for each in line.get("discount_amounts") or ())
                start, end = (
                    datetime.fromtimestamp(line["period"].get(name, 0), UTC)
                    for name in ("start", "end")
                )
                if price:
                    yield Charge(price, line["amount"] - discount, start, end)

    async def payment_link_purchase(self, checkout_id: str) -> tuple[str, str] | None:
        """The customer, and the address that the buyer typed. None for any other Checkout."""
        checkout = await self._ask(self._v1.checkout.sessions.retrieve_async, checkout_id)
        email = (checkout.get("customer_details") or {}).get("email")
        is_purchase = checkout.get("payment_link") and checkout.get("status") == "complete"
        return (
            (checkout["customer"], email)
            if is_purchase and checkout.get("customer") and email
            else None
        )

    async def create_customer(self, tenant_id: str, name: str, email: str) -> str:
        details = {"name": name, "email": email, "metadata": {"tollport_tenant": tenant_id}}
        return str((await self._ask(self._v1.customers.create_async, details))["id"])

    async def checkout_url(self, customer: str, price: str, back: str) -> str:
        order = {
            "mode": "subscription",
            "customer": customer,
            "line_items": [{"price": price, "quantity": 1}],
            "success_url": back,
            "cancel_url": back,
        }
        return str((await self._ask(self._v1.checkout.sessions.create_async, order))["url"])

    async def portal_url(self, customer: str, back: str) -> str:
        visit = {"customer": customer, "return_url": back}
        return str((await self._ask(self._v1.billing_portal.sessions.create_async, visit))["url"])

    async def _whole(
        self, embedded: Json, method: Method, *path: str, **filters: str
    ) -> list[Json]:
        """A list inside another object holds only its first page."""
        if not embedded.get("has_more"):
            return list(embedded["data"])
        return [row async for row in self._every(method, *path, **filters)]

    async def _every(self, method: Method, *path: str, **filters: str) -> AsyncIterator[Json]:
        while True:
            page = await self._ask(method, *path, {"limit": _PAGE, **filters})
            for row in page["data"]:
                yield row
            if not page["has_more"]:
                return
            filters["starting_after"] = page["data"][-1]["id"]

    async def _ask(self, method: Method, *arguments: object) -> Json:
        """Only the kind of an error is kept: its text can quote part of the key."""
        try:
            for attempt in range(_TRIES_WHEN_PACED - 1 if self._gap else 0):
                with suppress(stripe.RateLimitError):
                    return await self._send(method, arguments)
                await asyncio.sleep(self._gap * 4**attempt)
            return await self._send(method, arguments)
        except stripe.StripeError as error:
            kind = (
                CustomerMissing
                if error.http_status == 404 or error.code == "resource_missing"
                else StripeFailed
            )
            raise kind(f"{type(error).__name__}, status {error.http_status}") from None
        except (aiohttp.ClientError, TimeoutError) as error:
            # The library lets these through when a body is cut or stalls.
            raise StripeFailed(type(error).__name__) from None

    async def _send(self, method: Method, arguments: tuple[object, ...]) -> Json:
        now = asyncio.get_running_loop().time()
        turn = max(now, self._next_turn)
        self._next_turn = turn + self._gap
        await asyncio.sleep(turn - now)
        # The library's objects are not dicts, and raise for a field that an answer leaves out.
        answer: Json = json.loads((await method(*arguments)).last_response.body)
        return answer


def is_signed(payload: bytes, header: str, secret: str) -> bool:
    """The signature alone: the caller checks its age, by the injected clock."""
    try:
        return bool(stripe.WebhookSignature.verify_header(payload, header, secret))
    except Exception:
        # Malformed input raises TypeError, UnicodeDecodeError and more; none may be logged.
        return False


def _scheduled_end(subscription: Json, rows: list[Json]) -> datetime | None:
    at = subscription.get("cancel_at")
    if at is None and subscription.get("cancel_at_period_end") and rows:
        at = max(row["current_period_end"] for row in rows)
    return None if at is None else datetime.fromtimestamp(at, UTC)
