"""A mixed load that notes what the server acknowledged, and holds it to that afterwards."""

import asyncio
import itertools
import random
from collections import Counter
from contextlib import asynccontextmanager

import aiohttp

from tests.support.site import Caller, Image, digest

MANIFEST = "/v2/pro/manifests/1.0.0"
# A registry client's usual patience is a minute or more.
PATIENCE = aiohttp.ClientTimeout(total=25)


class Unavailable(Exception):
    """A 503: the step may or may not have happened."""


async def until(condition, seconds=60):
    async with asyncio.timeout(seconds):
        while not condition():
            await asyncio.sleep(0.01)


class Ledger:
    def __init__(self, site, seed):
        self.site = site
        self.done, self.refused, self.cut = Counter(), Counter(), Counter()
        self.steps = [self.push, self.upload, self.entitle, self.deny, self.read]
        self._seed = seed
        self._numbers = itertools.count()
        self._images, self._files, self._statuses, self._denials = {}, {}, {}, set()
        self._stopping = False

    @classmethod
    async def open(cls, site, seed):
        self = cls(site, seed)
        self.image = await site.stocked("pro", restricted=True)
        self.customer, self.stranger = await site.member("pro"), await site.member()
        return self

    @asynccontextmanager
    async def load(self):
        """Repeats each step, and fails on any answer but the right one or a 503."""
        self._stopping = False
        async with asyncio.TaskGroup() as group:
            for step in self.steps:
                group.create_task(self._repeat(step))
            yield
            self._stopping = True

    async def each_step_adds_to(self, counts):
        before = counts.copy()
        await until(lambda: len(counts - before) == len(self.steps))

    async def check(self):
        admin = self.site.admin
        for tag, image in self._images.items():
            await admin.pull("pro", tag, image)
        for path, content in self._files.items():
            assert (await admin.get(path)).expect(200).body == content
        for user, status in self._statuses.items():
            (await user.get(MANIFEST)).expect(status)
        audited = await self.site.audit(action="access.denied", limit=1000)
        assert self._denials <= {row["request_id"] for row in audited}
        # What was never acknowledged may be there too, but only whole.
        for tag in (await admin.get("/v2/pro/tags/list")).expect(200).json["tags"]:
            if tag not in self._images:
                manifest = (await admin.get(f"/v2/pro/manifests/{tag}")).expect(200).json
                for blob in (manifest["config"], *manifest["layers"]):
                    answer = await admin.get(f"/v2/pro/blobs/{blob['digest']}")
                    assert digest(answer.expect(200).body) == blob["digest"]

    async def push(self, chance):
        layer, admin = chance.randbytes(chance.randrange(2, 200_000)), self.site.admin
        image, tag = Image.of(layer), f"build-{next(self._numbers)}"
        answer = await self._send(admin, "POST", "/v2/pro/blobs/uploads/", 202)
        answer = await self._send(admin, "PATCH", answer.headers["Location"], 202, data=layer[:1])
        finish = f"{answer.headers['Location']}?digest={digest(layer)}"
        # aiohttp repeats a PUT whose answer was lost. The upload may be gone only into a blob.
        await self._send(admin, "PUT", finish, 201, 404, data=layer[1:])
        await self._send(admin, "HEAD", f"/v2/pro/blobs/{digest(layer)}", 200)
        config = image.blobs[-1]
        whole = f"/v2/pro/blobs/uploads/?digest={digest(config)}"
        await self._send(admin, "POST", whole, 201, data=config)
        await self._send(admin, "PUT", f"/v2/pro/manifests/{tag}", 201, data=image.manifest)
        self._images[tag] = image

    async def upload(self, chance):
        content, name = chance.randbytes(chance.randrange(200_000)), next(self._numbers)
        path = f"/v1/admin/products/pro/releases/2.0/files/{name}"
        # 200 is for the client's own second try, when the first was stored and its answer lost.
        await self._send(self.site.admin, "PUT", path, 200, 201, data=content)
        self._files[f"/v1/products/pro/downloads/2.0/{name}"] = content

    async def entitle(self, chance):
        email = f"buyer{next(self._numbers)}@example.com"
        made = await self._create("users", email=email, tenant=self.customer.tenant)
        credential = await self._create(f"users/{made['id']}/credentials", name="load")
        user = Caller(self.site, f"Bearer {credential['secret']}")
        grant = await self._create("grants", user=made["id"], kind="product", target="pro")
        self._statuses[user] = 200
        await self._send(user, "GET", MANIFEST, 200)
        if chance.random() < 0.7:
            del self._statuses[user]
            await self._send(self.site.admin, "DELETE", f"/v1/admin/grants/{grant['id']}", 204)
            self._statuses[user] = 404
            await self._be_denied(user)

    async def deny(self, _chance):
        await self._be_denied(self.stranger)

    async def read(self, _chance):
        answer = await self._send(self.customer, "GET", MANIFEST, 200)
        assert answer.body == self.image.manifest

    async def _be_denied(self, user):
        self._denials.add((await self._send(user, "GET", MANIFEST, 404)).headers["X-Request-Id"])

    async def _create(self, resource, **body):
        path = f"/v1/admin/{resource}"
        return (await self._send(self.site.admin, "POST", path, 201, json=body)).json

    async def _send(self, caller, method, path, *statuses, **options):
        answer = await caller.request(method, path, timeout=PATIENCE, **options)
        if answer.status == 503:
            raise Unavailable
        return answer.expect(*statuses)

    async def _repeat(self, step):
        name = step.__name__
        chance = random.Random(f"{self._seed} {name}")
        while not self._stopping:
            try:
                await step(chance)
                self.done[name] += 1
            except Unavailable:
                self.refused[name] += 1
            except aiohttp.ClientError:
                self.cut[name] += 1
            await asyncio.sleep(0.02)
