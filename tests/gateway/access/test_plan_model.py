"""The model test for plans, rollback, overrides, gates, toggles and values."""

from hypothesis import strategies as st

from tests.support.histories import for_each_history

DEFAULTS = {"product.pro": False, "sso": False, "chat": True, "seats": 3, "gated": True}
PLANS = ["gold", "iron"]


def model(plans, is_granted, overrides, is_activated, off):
    """What is held, with its value or True. `plans` are the active sets of the plans held."""
    held = {}
    for name, default in DEFAULTS.items():
        said = [plan.get(name, default) for plan in plans]
        fallback = True if default is False else default
        meant = [fallback if each is True else each for each in said]
        numbers = [each for each in meant if not isinstance(each, bool)]
        state = max(numbers) if numbers else (any(said) and fallback) if said else default
        if name == "product.pro" and is_granted:
            state = True
        if name in overrides:
            kept = fallback if state is False else state
            state = kept if overrides[name] is True else overrides[name]
        if name == "gated" and not is_activated:
            state = False
        if state is not False and not (name in off and state is True):
            held[name] = state
    return held


def settings_of(name):
    return st.booleans() | st.integers(0, 6) if name == "seats" else st.booleans()


names, plans = st.sampled_from(list(DEFAULTS)), st.sampled_from(PLANS)
grant_sets = st.fixed_dictionaries({}, optional={name: settings_of(name) for name in DEFAULTS})
steps = st.one_of(
    st.tuples(st.just("save"), plans, grant_sets),
    st.tuples(st.just("save"), plans, grant_sets),
    st.tuples(st.just("roll_back"), plans, st.integers(0, 9)),
    st.tuples(st.just("hold"), st.sampled_from([*PLANS, "pro"])),
    names.flatmap(
        lambda name: st.tuples(st.just("override"), st.just(name), st.none() | settings_of(name))
    ),
    st.tuples(st.just("activate"), st.booleans()),
    st.tuples(st.just("toggle"), names, st.booleans()),
)


class World:
    def __init__(self, site, user, number):
        self.site, self.user, self.suffix = site, user, f"-{number}"
        self.sets, self.active = {plan: [] for plan in PLANS}, {}
        self.grants, self.overrides, self.is_activated, self.off = {}, {}, False, set()

    def expected(self, off=None):
        plans = [self.active[plan] for plan in PLANS if plan in self.grants]
        off = self.off if off is None else off
        return model(plans, "pro" in self.grants, self.overrides, self.is_activated, off)

    async def observed(self):
        session = await self.user.session()
        held = [name for name in session["capabilities"] if name in DEFAULTS]
        status = (await self.user.get("/v2/pro/tags/list")).status
        assert status == (200 if "product.pro" in held else 404)
        return {name: session["values"].get(name, True) for name in held}

    async def save(self, plan, settings):
        self.sets[plan].append(
            ((await self.site.save(plan + self.suffix, settings))["id"], settings)
        )
        self.active[plan] = settings

    async def roll_back(self, plan, index):
        set_id, self.active[plan] = self.sets[plan][index % len(self.sets[plan])]
        path = f"/v1/admin/plans/{plan}{self.suffix}/active-grant-set"
        (await self.site.admin.put(path, {"id": set_id, "confirm_removals": True})).expect(200)

    async def hold(self, what):
        """Grant it, or revoke it if it is held."""
        if what in self.grants:
            return await self.site.revoke(self.grants.pop(what))
        before = await self.observed()
        given = {
            name
            for name in before
            if any(name in self.active.get(plan, ()) for plan in self.grants)
        }
        kind, target = ("product", what) if what == "pro" else ("plan", what + self.suffix)
        self.grants[what] = await self.site.create(
            "grants", tenant=self.user.tenant, kind=kind, target=target
        )
        # Another grant never removes what a grant gave. A plan may lower a default.
        after = await self.observed()
        assert all(
            after.get(name, -1) >= before[name] for name in given | ({"product.pro"} & set(before))
        )
        return None

    async def override(self, name, setting):
        self.overrides.pop(name, None)
        if setting is None:
            await self.site.remove(f"tenants/{self.user.tenant}/overrides/{name}")
        else:
            value = None if isinstance(setting, bool) else setting
            await self.site.override(self.user, name, setting is not False, value=value)
            self.overrides[name] = setting

    async def activate(self, is_activated):
        path = f"/v1/admin/tenants/{self.user.tenant}/modules/extra"
        (await self.site.admin.request("PUT" if is_activated else "DELETE", path)).expect(204)
        self.is_activated = is_activated

    async def toggle(self, name, enabled):
        untoggled = self.expected(off=set())
        answer = await self.user.put(f"/v1/tenant/toggles/{name}", {"enabled": enabled})
        assert (answer.status == 200) == (
            untoggled.get(name) is True or (enabled and name in self.off)
        )
        if answer.status == 200:
            (self.off.discard if enabled else self.off.add)(name)
        # A toggle never adds.
        assert (await self.observed()).items() <= untoggled.items()

    async def play(self, history):
        for plan in PLANS:
            await self.site.create("plans", id=plan + self.suffix, name=plan)
            await self.save(plan, {})
        for step, *arguments in [("hold", "gold"), *history]:
            await getattr(self, step)(*arguments)
            assert repr(await self.observed()) == repr(dict(sorted(self.expected().items())))


async def test_the_snapshot_agrees_with_the_model(start):
    site = await start(modules="extra", denials_per_minute=10**6)
    await site.product("pro", restricted=True)
    for name in set(DEFAULTS) - {"product.pro"}:
        await site.capability(
            name, default=DEFAULTS[name], module="extra" if name == "gated" else None
        )

    async def play(number, history):
        await World(site, await site.manager(), number).play(history)

    await for_each_history(steps, play, examples=12, length=20)
