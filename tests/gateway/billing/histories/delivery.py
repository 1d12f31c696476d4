"""Delivering a history's events badly, while Stripe sometimes fails."""

import asyncio
import random

from tests.support.stripe import error


class Delivery:
    def __init__(self, seed, site, stripe):
        self.site, self.stripe = site, stripe
        self.chance = random.Random(f"events {seed}")
        # How many requests come depends on timing, so faults must not draw on the same numbers.
        self._faults = random.Random(f"faults {seed}")
        self._waiting, self._failed = [], []

    def queue(self, events, *, lossy):
        for about, kind in events:
            payload = self.stripe.event(about, kind, thin=self.chance.random() < 0.4)
            self._waiting += [payload] * self.chance.choice([0, 0, 0, 1, 2] if lossy else [1, 1, 2])
        self.chance.shuffle(self._waiting)

    async def send_some(self):
        """Send a few at once, and keep the others for later."""
        count = self.chance.choice([0, 0, 1, 4])
        batch, self._waiting = self._waiting[:count], self._waiting[count:]
        await self._send_with_faults(batch)

    async def finish(self):
        """Send the rest, and then again those that failed, as Stripe does."""
        await self._send_with_faults(self._waiting)
        for payload in self._failed:
            (await self.stripe.send(self.site, payload)).expect(200)
        self._waiting, self._failed = [], []

    async def _send_with_faults(self, batch):
        self.stripe.fault = self._fault
        answers = await asyncio.gather(*(self.stripe.send(self.site, each) for each in batch))
        self.stripe.fault = None
        for payload, answer in zip(batch, answers, strict=True):
            if answer.expect(200, 503).status == 503:
                self._failed.append(payload)

    def _fault(self, _request):
        return error(self._faults.choice([429, 500])) if self._faults.random() < 0.02 else None
