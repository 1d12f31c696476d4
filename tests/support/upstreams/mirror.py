"""Driving one upstream of a product."""

import asyncio

from gateway.app import JOBS
from gateway.jobs import run_if_due

LOOPBACK = {"outbound_allow": "127.0.0.0/8"}


class Mirror:
    def __init__(self, site, name="origin", product="pro"):
        self.site, self.path = site, f"/v1/admin/products/{product}/upstreams/{name}"

    @classmethod
    async def of(cls, site, upstream, name="origin", **settings):
        mirror = cls(site, name)
        await mirror.set(**upstream.settings | settings)
        return mirror

    async def set(self, **settings):
        return (await self.site.admin.put(self.path, settings)).expect(200).json

    async def read(self):
        return (await self.site.admin.get(self.path)).expect(200).json

    async def start(self):
        return (await self.site.admin.post(f"{self.path}/sync")).expect(202).json

    async def ended(self):
        """The upstream, once no sync is running."""
        async with asyncio.timeout(120):
            while (upstream := await self.read())["state"] == "running":
                await asyncio.sleep(0.02)
        return upstream

    async def sync(self):
        """A sync that has to succeed."""
        await self.start()
        upstream = await self.ended()
        assert (upstream["state"], upstream["last_error"]) == ("idle", None)
        return upstream

    async def error(self):
        """A sync that has to fail. Returns what it says."""
        await self.start()
        upstream = await self.ended()
        assert upstream["state"] == "failed"
        return upstream["last_error"]

    async def preview(self):
        answer = await self.site.admin.post(f"{self.path}/sync", {"dry_run": True})
        return [(each["tags"], each["news"]) for each in answer.expect(200).json["would_copy"]]

    async def job(self):
        """Give the job a turn, and wait for whatever it starts."""
        self.site.clock.advance(seconds=5)
        [job] = [job for job in self.site.app[JOBS] if job.name == "mirror"]
        await run_if_due(self.site.instance, job)
        return await self.ended()
