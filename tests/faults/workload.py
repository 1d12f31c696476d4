"""Pushes, pulls, orders and revokes, each entered in a ledger."""

import asyncio
import itertools
import random
import time
from collections import Counter, deque
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field

import aiohttp

from tests.faults.ledger import Ledger
from tests.support.site import Caller, Image, digest

# A registry client's usual patience is a minute or more.
PATIENCE = aiohttp.ClientTimeout(total=25)
# For the servers' `gc_grace_seconds`. A push that takes longer may find its blobs collected.
GRACE_SECONDS = 5

# Each fact that the ledger knows, as a row of PostgreSQL. The second column tells its versions.
FACTS = """
    SELECT 'user:' || email, '' FROM users
    UNION ALL SELECT 'credential:' || name, '' FROM credentials
    UNION ALL SELECT 'order:' || reference, '' FROM orders
    UNION ALL SELECT 'revoke:' || id, '' FROM orders WHERE ended_at IS NOT NULL
    UNION ALL SELECT 'revoke:' || id, '' FROM grants WHERE revoked_at IS NOT NULL
    UNION ALL SELECT 'revoke:' || slug, '' FROM tenants WHERE suspended
    UNION ALL SELECT 'upload:' || id, size::text FROM uploads
    UNION ALL SELECT 'blob:' || digest, linked_at::text FROM repository_blobs
    UNION ALL SELECT 'tag:' || name, '' FROM tags
    UNION ALL SELECT 'file:' || name, '' FROM files
    UNION ALL SELECT 'audit:' || request_id, '' FROM audit WHERE request_id IS NOT NULL
    UNION ALL SELECT 'object:' || key, '' FROM blobs
    UNION ALL SELECT 'object:' || key, '' FROM loose_objects
"""


class Unavailable(Exception):
    """A 503: the step may or may not have happened."""


class Cut(Exception):
    """No answer, or half of one: the step may or may not have happened."""


class Missing(Exception):
    """The step cannot go on, since something that it stored is gone. The ledger judges that."""


@dataclass
class Customer:
    name: str
    authorization: str
    tenant: str
    needs: list[str]
    """The facts that together entitle it."""
    barred_by: list[str] = field(default_factory=list)
    order: str | None = None


@dataclass(frozen=True)
class Content:
    """A tag or a file that was sent, whether or not it was acknowledged."""

    fact: str
    path: str
    digest: str
    blobs: tuple[str, ...] = ()


class Client:
    """Makes its own random choices, and sends each request to one of `replicas`.

    A replica is anything with a `name`, a `url` and a `session`. The list may change meanwhile.
    """

    def __init__(self, ledger, under_way, replicas, seed):
        self.chance = random.Random(seed)
        self._ledger, self._under_way, self._replicas = ledger, under_way, replicas

    async def send(self, authorization, method, path, writes=None, **options):
        """Returns the ledger's entry and the answer, or raises `Unavailable` or `Cut`."""
        replica = self.chance.choice(self._replicas)
        request = self._ledger.begin(f"{method} {path}", replica.name, writes)
        caller = Caller(replica, authorization)
        self._under_way[replica.name] += 1
        try:
            answer = await caller.request(method, path, timeout=PATIENCE, **options)
        except aiohttp.ClientPayloadError:
            # Once the headers have gone, closing is the only way to say that the store failed.
            self._ledger.outcomes["cut short"] += 1
            raise Cut from None
        except (aiohttp.ClientError, TimeoutError) as error:
            request.what += f" ({error!r})"
            self._ledger.unanswered(request)
            raise Cut from None
        finally:
            self._under_way[replica.name] -= 1
        self._ledger.answered(request, answer.status, answer.headers.get("X-Request-Id"))
        if answer.status >= 500:
            raise Unavailable
        return request, answer


class Workload:
    """`done`, `refused` and `cut` count how each of the `steps` has ended."""

    def __init__(self, site, seed, replicas):
        self.site, self.replicas, self.ledger = site, replicas, Ledger()
        self.done, self.refused, self.cut = Counter(), Counter(), Counter()
        self.under_way = Counter()
        """The requests that each replica, by name, has yet to answer."""
        self.steps = [self.push, self.upload, self.entitle, self.deny, self.read, self.pull]
        self._seed, self._numbers = seed, itertools.count()
        self._customers, self._contents, self._litter = [], [], deque(maxlen=12)
        self._stopping = False

    @classmethod
    async def open(cls, site, seed, replicas=None):
        """Stocks the product `pro` through `site`, which by default is the only replica too."""
        site.name = "the server"
        self = cls(site, seed, replicas or [site])
        self.image = await site.stocked("pro", restricted=True)
        self.customer, stranger = await site.member("pro"), await site.member()
        self._regular = Customer("regular", self.customer.authorization, self.customer.tenant, [])
        self._stranger = Customer("stranger", stranger.authorization, stranger.tenant, ["never"])
        return self

    def client(self, *replicas):
        """One that keeps to these replicas, or else uses whichever are in `self.replicas`."""
        seed = f"{self._seed} {next(self._numbers)}"
        return Client(self.ledger, self.under_way, replicas or self.replicas, seed)

    @asynccontextmanager
    async def running(self, pause=0.02):
        """Repeats each step. Those that write wait five times `pause` in between."""
        self._stopping = False
        async with asyncio.TaskGroup() as group:
            for step in self.steps:
                writes = step in (self.push, self.upload, self.entitle)
                group.create_task(self._repeat(step, self.client(), pause * (5 if writes else 1)))
            yield
            self._stopping = True

    async def each_step_adds_to(self, counts, *, but=None):
        before, names = counts.copy(), {step.__name__ for step in self.steps if step != but}
        await until(lambda: names <= (counts - before).keys())

    async def prove_service(self, replica):
        """Returns once that replica has stored a file, served it, and audited a denial."""
        client = self.client(replica)
        await persist(self.pull, client, await persist(self.upload, client))
        await persist(self.deny, client)

    async def check(self):
        """Reads back all that was ever written, and fails if the ledger finds a broken promise."""
        reads = [(self.read, each) for each in self._customers]
        reads += [(self._pull_whole, each) for each in self._contents]

        async def read_back(client):
            while reads:
                step, subject = reads.pop()
                await persist(step, client, subject)

        await asyncio.gather(*(read_back(self.client()) for _ in range(8)))
        self.ledger.check_audit({row["request_id"] for row in await self.site.audit(limit=1000)})
        self.judge()

    def judge(self):
        found = self.ledger.judge()
        assert not found, "\n".join([f"{len(found)} broken promises:", *found[:10]])

    async def push(self, client):
        """Some pushes stop before the manifest, and some want what those left to be collected."""
        chance, began = client.chance, time.monotonic()
        if chance.random() < 0.3:
            self._litter.append(chance.randbytes(1000))
            await self._push_blob(client, self._litter[-1])
        if len(self._litter) == self._litter.maxlen and chance.random() < 0.2:
            layer = self._litter.popleft()
        else:
            layer = chance.randbytes(chance.randrange(2, 100_000))
        image, tag = Image.of(layer), f"build-{next(self._numbers)}"
        await self._push_in_chunks(client, layer)
        await self._push_blob(client, image.blobs[-1])
        blobs = tuple(map(digest, image.blobs))
        content = Content(f"tag:{tag}", f"/v2/pro/manifests/{tag}", image.digest, blobs)
        self._contents.append(content)
        request, answer = await self._as_admin(
            client, "PUT", content.path, content.fact, data=image.manifest
        )
        if answer.status == 400 and time.monotonic() - began > GRACE_SECONDS:
            raise Missing
        self._settle(request, answer, content.fact, [f"blob:{blob}" for blob in blobs])
        return content

    async def upload(self, client):
        body, name = client.chance.randbytes(client.chance.randrange(100_000)), next(self._numbers)
        content = Content(f"file:{name}", f"/v1/products/pro/downloads/2.0/{name}", digest(body))
        self._contents.append(content)
        path = f"/v1/admin/products/pro/releases/2.0/files/{name}"
        await self._write(client, "PUT", path, content.fact, data=body)
        return content

    async def pull(self, client, content=None):
        """A paying customer fetches something that was pushed lately."""
        if content is None and not self._contents:
            return await self.read(client, self._regular)
        content = content or client.chance.choice(self._contents[-20:])
        if await self._fetch(client, content.path, content.digest, [content.fact]):
            for blob in content.blobs:
                await self._fetch_blob(client, blob, [content.fact])
        return None

    async def entitle(self, client):
        """One customer's whole story, with a pull after each turn of it."""
        customer = await self.sign_up(client)
        await self.read(client, customer)
        await self.sell(client, customer)
        token = await self._token(client, customer)
        await self.read(client, customer, token)
        await self.revoke(client, customer)
        await self.read(client, customer, token)
        await self.read(client, customer)

    async def deny(self, client):
        await self.read(client, self._stranger)

    async def read(self, client, customer=None, token=None):
        """A customer asks for the product: by default the regular one, or one of the latest."""
        customer = customer or client.chance.choice([self._regular, *self.latest_customers()])
        authorization = token or customer.authorization
        request, answer = await client.send(authorization, "GET", "/v2/pro/manifests/1.0.0")
        if self._enter_decision(request, answer, customer):
            self.ledger.received(request, digest(answer.body), self.image.digest)

    def latest_customers(self):
        return self._customers[-10:]

    async def sign_up(self, client):
        name = f"buyer{next(self._numbers)}"
        email = f"{name}@example.com"
        made = await self._write(
            client, "POST", "/v1/admin/users", f"user:{email}", json={"email": email}
        )
        path, fact = f"/v1/admin/users/{made.json['id']}/credentials", f"credential:{name}"
        key = await self._write(client, "POST", path, fact, [f"user:{email}"], json={"name": name})
        needs = [fact, f"order:{name}"]
        customer = Customer(name, f"Bearer {key.json['secret']}", made.json["tenant"], needs)
        self._customers.append(customer)
        return customer

    async def sell(self, client, customer):
        """Sends the order until it is answered, as its `reference` allows."""
        terms = {"tenant": customer.tenant, "products": ["pro"], "reference": customer.name}
        sale = "POST", "/v1/admin/orders", f"order:{customer.name}", customer.needs[:1]
        customer.order = (await _until_answered(self._write, client, *sale, json=terms)).json["id"]

    async def revoke(self, client, customer):
        """Ends the order, revokes its grant or suspends the tenant, until that is answered."""
        way, body = client.chance.choice(["orders", "grants", "tenants"]), None
        if way == "orders":
            method, subject = "DELETE", customer.order
        elif way == "grants":
            method, subject = "DELETE", await _until_answered(self._grant_of, client, customer)
        else:
            method, subject, body = "PATCH", customer.tenant, {"suspended": True}
        customer.barred_by.append(f"revoke:{subject}")
        change = method, f"/v1/admin/{way}/{subject}", f"revoke:{subject}", customer.needs
        await _until_answered(self._write, client, *change, json=body)

    async def _grant_of(self, client, customer):
        path = f"/v1/admin/grants?order={customer.order}"
        request, answer = await self._as_admin(client, "GET", path)
        for grant in answer.expect(200).json["items"]:
            if grant["kind"] == "product":
                return grant["id"]
        self.ledger.missed(request, customer.needs)
        raise Missing

    async def _token(self, client, customer):
        path = "/auth/token?scope=repository:pro:pull"
        request, answer = await client.send(customer.authorization, "GET", path)
        if not self._enter_decision(request, answer, customer):
            raise Missing
        return f"Bearer {answer.json['token']}"

    def _enter_decision(self, request, answer, customer):
        if answer.expect(200, 401, 404).status == 200:
            self.ledger.served(request, customer.needs, customer.barred_by)
        else:
            self.ledger.denied(request, customer.needs, customer.barred_by)
        return answer.status == 200

    async def _pull_whole(self, client, content):
        """What was never acknowledged may be there too, but only with all its blobs."""
        if await self._fetch(client, content.path, content.digest, [content.fact]):
            for blob in content.blobs:
                await self._fetch_blob(client, blob, [])

    async def _fetch(self, client, path, expected, needs, lost_with=None):
        request, answer = await client.send(self._regular.authorization, "GET", path)
        if answer.expect(200, 404).status == 404:
            self.ledger.missed(request, lost_with or needs)
            return False
        self.ledger.served(request, needs)
        self.ledger.received(request, digest(answer.body), expected)
        return True

    async def _fetch_blob(self, client, blob, lost_with):
        """A blob may outlast its tag, so being served needs nothing."""
        await self._fetch(client, f"/v2/pro/blobs/{blob}", blob, [], lost_with)

    async def _push_blob(self, client, blob):
        path = f"/v2/pro/blobs/uploads/?digest={digest(blob)}"
        await self._write(client, "POST", path, f"blob:{digest(blob)}", data=blob)

    async def _push_in_chunks(self, client, blob):
        request, answer = await self._as_admin(client, "POST", "/v2/pro/blobs/uploads/")
        path = answer.expect(202).headers["Location"]
        upload, fact = f"upload:{path.rpartition('/')[2]}", f"blob:{digest(blob)}"
        self.ledger.acknowledged(request, upload)
        await self._write(client, "PATCH", path, upload, [upload], data=blob[:1])
        finish = f"{path}?digest={digest(blob)}"
        request, answer = await self._as_admin(client, "PUT", finish, fact, data=blob[1:])
        if answer.status == 404:
            # aiohttp repeats a PUT whose answer was lost. The upload may be gone only into a blob.
            _, answer = await self._as_admin(client, "HEAD", f"/v2/pro/blobs/{digest(blob)}")
            request.ended = self.ledger.now()
        self._settle(request, answer, fact, [upload])

    async def _write(self, client, method, path, fact, needs=(), **options):
        request, answer = await self._as_admin(client, method, path, fact, **options)
        self._settle(request, answer, fact, needs)
        return answer

    def _settle(self, request, answer, fact, needs):
        if answer.status >= 300:
            request.what += f" ({answer.body[:200]})"
            self.ledger.missed(request, needs)
            raise Missing
        self.ledger.acknowledged(request, fact)

    def _as_admin(self, client, method, path, writes=None, **options):
        return client.send(self.site.admin.authorization, method, path, writes, **options)

    async def _repeat(self, step, client, pause):
        while not self._stopping:
            try:
                await step(client)
                self.done[step.__name__] += 1
            except Unavailable:
                self.refused[step.__name__] += 1
            except Cut:
                self.cut[step.__name__] += 1
            except Missing:
                pass
            await asyncio.sleep(pause)


async def until(condition, seconds=60):
    async with asyncio.timeout(seconds):
        while not condition():
            await asyncio.sleep(0.01)


async def persist(step, *arguments, seconds=60, despite=(Unavailable, Cut, Missing), **options):
    """Repeats the step until it gets through. If it never does, service has not come back."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(*despite):
            return await step(*arguments, **options)
        await asyncio.sleep(0.05)
    raise AssertionError(f"no service: {step.__name__}{arguments[1:]} failed for {seconds} s")


def _until_answered(step, *arguments, **options):
    return persist(step, *arguments, despite=(Unavailable, Cut), **options)
