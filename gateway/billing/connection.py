"""A worker's connection to Stripe."""

import asyncio
from datetime import datetime, timedelta
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from gateway.billing.remote.permissions import Permission
from gateway.runtime.context import Context
from gateway.runtime.instance import Instance
from gateway.web.errors import ApiError, Fault

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

_CHECK_SECONDS = 3
_CHECKS_APART = timedelta(hours=1)


class Connection:
    def __init__(self, instance: Instance) -> None:
        # Imported only where Stripe is configured.
        from gateway.billing.remote import client

        settings = instance.settings
        self.is_signed = client.is_signed
        self.urgent: Stripe = client.Stripe(settings)
        self.paced: Stripe = client.Stripe(settings, pace=settings.stripe_requests_per_second)
        self._queues: WeakValueDictionary[str, asyncio.Lock] = WeakValueDictionary()
        self.lacking: list[Permission] = []
        """The permissions that the key lacked when it was last checked."""
        self._sound_until: datetime | None = None

    async def check_key(self, now: datetime) -> None:
        """Find what the key lacks. A check costs a dozen reads, so a good result holds a while."""
        if self._sound_until is None or self._sound_until <= now:
            async with asyncio.timeout(_CHECK_SECONDS):
                self.lacking = await self.urgent.lacking()
            self._sound_until = None if self.lacking else now + _CHECKS_APART

    def queue(self, customer: str) -> asyncio.Lock:
        """Of this worker's requests for one customer, only the first need watch the lease."""
        return self._queues.setdefault(customer, asyncio.Lock())

    async def aclose(self) -> None:
        await self.urgent.aclose()
        await self.paced.aclose()


def is_on(context: Context) -> bool:
    return bool(context.instance.settings.stripe_key)


def connection(context: Context) -> Connection:
    if not is_on(context):
        raise ApiError(Fault.NOT_FOUND, "Billing is off: TOLLPORT_STRIPE_API_KEY is not set.")
    return context.instance.service(Connection)
