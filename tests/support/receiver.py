"""A vendor's endpoint for webhooks, which checks signatures with the specification's library."""

import asyncio
import json
from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from aiohttp import web
from standardwebhooks import Webhook

from gateway.app import JOBS
from gateway.outbound.webhooks.sending import Sender
from gateway.runtime.context import system_context
from tests.support.upstreams.stand_in import listening
from tests.support.wire import eventually

ALLOW_LOOPBACK = {"outbound_allow": "127.0.0.0/8"}


@dataclass
class Received:
    headers: dict
    body: bytes

    @property
    def id(self):
        return self.headers["webhook-id"]

    @property
    def json(self):
        return json.loads(self.body)

    def is_signed_with(self, secret):
        """Unlike the library's `verify`, this takes any time, as a moved clock needs."""
        sent_at = datetime.fromtimestamp(int(self.headers["webhook-timestamp"]), UTC)
        expected = Webhook(secret).sign(self.id, sent_at, self.body.decode())
        return expected in self.headers["webhook-signature"].split(" ")


class Receiver:
    """`answer` is a status, or an async function of the request."""

    def __init__(self):
        self.received, self.answer = [], 204

    @asynccontextmanager
    async def running(self):
        async with listening(self._handle) as self.url:
            yield self

    async def subscribe(self, site, **more):
        made = await site.create("webhooks", url=f"{self.url}/hook", **more)
        self.site, self.id, self.secret = site, made["id"], made["secret"]
        self.path = f"/v1/admin/webhooks/{self.id}"
        return self

    async def take(self):
        """The types and data of what has come since the last call, in the order it happened."""
        await send_due(self.site)
        taken, self.received = sorted(self.received, key=lambda each: each.id), []
        assert all(each.is_signed_with(self.secret) for each in taken)
        return [(each.json["type"], each.json["data"]) for each in taken]

    async def types(self):
        return [name for name, _ in await self.take()]

    async def deliveries(self, **filters):
        return await self.site.admin.items(f"{self.path}/deliveries", **filters)

    async def webhook(self):
        return (await self.site.admin.get(self.path)).expect(200).json

    async def _handle(self, request):
        headers = {name.lower(): value for name, value in request.headers.items()}
        self.received.append(Received(headers, await request.read()))
        if callable(self.answer):
            return await self.answer(request)
        return web.Response(status=self.answer)


async def never_answer(request):
    await asyncio.Event().wait()


async def run_job(site, name):
    """Whether or not it is due."""
    [job] = (job for job in site.app[JOBS] if job.name == name)
    await job.run(await system_context(site.instance, "job"))


async def send_due(site):
    """Have all that is due tried once, and wait until that is written down."""
    await site.instance.flush_counters()
    await run_job(site, "send-webhooks")
    sender = site.instance.service(Sender)
    await eventually(lambda: not sender._tasks, "the deliveries")
