"""Over random histories, the server agrees with a model that shares no code with it."""

import asyncio
import itertools

from hypothesis import strategies as st

from tests.support.histories import for_each_history

TENANT_OF = {"ann": "acme", "bob": "acme", "cat": "zeta"}
PRODUCTS = ["one", "two"]


class Model:
    def __init__(self):
        self.hour, self.grants, self.restricted, self.suspended = 0, [], set(), set()

    def holds(self, user, what):
        return any(
            g["holder"] in (user, TENANT_OF[user]) and g["what"] == what and g["ends"] > self.hour
            for g in self.grants
        )

    def allows(self, user, product):
        member = TENANT_OF[user] not in self.suspended and self.holds(user, "membership")
        return member and (product not in self.restricted or self.holds(user, product))

    def grant(self, holder, what, hours, grant_id=None):
        ends = self.hour + (hours or 10**6)
        self.grants.append({"id": grant_id, "holder": holder, "what": what, "ends": ends})

    def revoke(self, **match):
        self.grants = [g for g in self.grants if not match.items() <= g.items()]

    def restrict(self, product, grandfather):
        keeps = grandfather and product not in self.restricted
        kept = [user for user in TENANT_OF if keeps and self.allows(user, product)]
        for user in kept:
            self.grant(user, product, None)
        self.restricted.add(product)
        return len(kept)


users, products = st.sampled_from(list(TENANT_OF)), st.sampled_from(PRODUCTS)
tenants = st.sampled_from(sorted(set(TENANT_OF.values())))
hours = st.none() | st.integers(1, 3)
steps = st.one_of(
    st.tuples(st.just("grant"), users | tenants, st.just("membership"), hours),
    st.tuples(st.just("grant"), users | tenants, products, hours),
    st.tuples(st.just("revoke"), st.integers(0, 20)),
    st.tuples(st.just("revoke_product"), users, products),
    st.tuples(st.just("restrict"), products, st.booleans()),
    st.tuples(st.just("open"), products),
    st.tuples(st.just("suspend"), tenants, st.booleans()),
    st.tuples(st.just("wait"), st.integers(1, 2)),
)


class World:
    """Takes each step on both the server and the model. Its names are its own on the server."""

    def __init__(self, site, number):
        self.site, self.model, self.suffix = site, Model(), f"-{number}"
        self.users, self.grant_ids = {}, []

    async def build(self):
        for tenant in set(TENANT_OF.values()):
            await self.site.create("tenants", slug=tenant + self.suffix, name=tenant)
        for name, tenant in TENANT_OF.items():
            self.users[name] = await self.site.user(tenant=tenant + self.suffix)
        for product in PRODUCTS:
            await self.site.stocked(product + self.suffix)
        await self.grant("acme", "membership", None)
        await self.restrict("two", grandfather=False)

    async def tear_down(self):
        for product in PRODUCTS:
            await self.site.remove(f"products/{product}{self.suffix}")
        for user in self.users.values():
            await self.site.remove(f"users/{user.id}")

    async def grant(self, holder, what, hours):
        user = self.users.get(holder)
        terms = {"user": user.id} if user else {"tenant": holder + self.suffix}
        terms |= (
            {"kind": what}
            if what == "membership"
            else {"kind": "product", "target": what + self.suffix}
        )
        ends = hours and self.site.clock.after(hours=hours)
        self.grant_ids.append((await self.site.create("grants", **terms, expires_at=ends))["id"])
        self.model.grant(holder, what, hours, self.grant_ids[-1])

    async def revoke(self, index):
        grant_id = self.grant_ids[index % len(self.grant_ids)]
        await self.site.remove(f"grants/{grant_id}")
        self.model.revoke(id=grant_id)

    async def revoke_product(self, user, product):
        path = f"users/{self.users[user].id}/entitlements/revoke"
        answer = await self.site.create(path, product=product + self.suffix)
        self.model.revoke(holder=user, what=product)
        assert bool(answer["still_allowed_by"]) == self.model.allows(user, product)

    async def restrict(self, product, grandfather):
        answer = await self.site.restrict(product + self.suffix, grandfather=grandfather)
        assert answer["backfilled"] == self.model.restrict(product, grandfather)

    async def open(self, product):
        await self.site.restrict(product + self.suffix, restricted=False)
        self.model.restricted.discard(product)

    async def suspend(self, tenant, suspended):
        await self.site.change(f"tenants/{tenant}{self.suffix}", suspended=suspended)
        (self.model.suspended.add if suspended else self.model.suspended.discard)(tenant)

    async def wait(self, hours):
        self.site.clock.advance(hours=hours)
        self.model.hour += hours

    async def check(self, name):
        user = self.users[name]
        allowed = [each + self.suffix for each in PRODUCTS if self.model.allows(name, each)]
        assert [item["product"] for item in await user.items("/v1/downloads")] == allowed
        assert (await user.get("/v2/_catalog")).json["repositories"] == allowed
        for slug in (product + self.suffix for product in PRODUCTS):
            status = 200 if slug in allowed else 404
            (await user.get(f"/v2/{slug}/manifests/1.0.0")).expect(status)
            (await user.get(f"/v1/products/{slug}/downloads/latest/app.zip")).expect(status)

    async def check_explanations(self):
        for name, product in itertools.product(TENANT_OF, PRODUCTS):
            query = {"user": self.users[name].id, "product": product + self.suffix}
            answer = await self.site.admin.get("/v1/admin/explain", params=query)
            assert answer.json["allowed"] == self.model.allows(name, product)

    async def play(self, history):
        await self.build()
        try:
            for step, *arguments in history:
                await getattr(self, step)(*arguments)
                await asyncio.gather(*map(self.check, TENANT_OF))
            await self.check_explanations()
        finally:
            await self.tear_down()


async def test_the_server_agrees_with_the_model(start):
    site = await start(denials_per_minute=10**6)

    async def play(number, history):
        await World(site, number).play(history)

    await for_each_history(steps, play, examples=8, length=20)
