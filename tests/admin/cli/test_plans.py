"""The commands for plans, capabilities, overrides and prices."""

import json

import pytest

from admin.values import typed_setting
from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.shop import buyer, owned


async def included(site, plan="gold"):
    return json.loads((await run(site, "plan", "show", plan, "--field", "capabilities")).stdout)


@pytest.mark.parametrize(
    ("typed", "value"),
    [("25", 25), ("0.5", 0.5), ("No", False), ("true", True), ('"2"', "2"), ("null", "null")],
)
def test_a_value_is_read_as_it_is_meant(typed, value):
    assert repr(typed_setting(typed)) == repr(value)


@only_on("sqlite")
async def test_a_plan_is_made_previewed_changed_and_rolled_back(site):
    await site.product("pro", restricted=True)
    await run(site, "capability", "create", "sso")
    await run(site, "capability", "create", "editors", "--default", "1")
    create = ("plan", "create", "gold", "--product", "pro", "--versions", "<3", "--capability")
    user = await site.member()

    await run(site, *create, "soo", exits=1)
    await run(site, *create, "sso")
    await run(site, "order", "create", user.tenant, "--plan", "gold")
    first = await included(site)
    assert first == {"product.pro": {"versions": "<3"}, "sso": True}

    change = ("plan", "set", "gold", "--capability", "editors=25", "--remove", "sso")
    preview = await run(site, *change, "--dry-run")
    assert preview.stdout.split()[-3:] == [user.tenant, "sso", "editors"]
    assert "--confirm-removals" in (await run(site, *change, exits=1)).stderr
    assert await included(site) == first
    await run(site, *change, "--confirm-removals")
    assert await included(site) == {"product.pro": {"versions": "<3"}, "editors": 25}
    await run(site, *change, exits=5)

    _, earlier = (await run(site, "plan", "history", "gold", "--field", "id")).stdout.split()
    await run(site, "plan", "rollback", "gold", earlier, "--confirm-removals")
    assert "product.pro (<3), sso" in (await run(site, "plan", "list")).stdout
    await run(site, "plan", "set", "gold", "--file", "-", "--confirm-removals", stdin='{"sso": 1}')
    assert await included(site) == {"sso": 1}


@only_on("sqlite")
async def test_an_override_grants_denies_and_is_removed(site):
    await site.capability("editors", default=1)
    user = await site.member()
    subject, reason = (user.tenant, "editors"), ("--reason", "A pilot")

    async def editors():
        return (await user.session())["values"].get("editors")

    await run(site, "override", "grant", *subject, *reason, "--value", "5")
    await run(site, "override", "deny", *subject, *reason, "--dry-run")
    await run(site, "override", "remove", *subject, "--dry-run")
    explained = await run(site, "explain", user.email, "--capability", "editors")
    assert "Its value is 5." in explained.stdout
    assert await editors() == 5
    await run(site, "override", "deny", *subject, *reason)
    assert await editors() is None
    assert "A pilot" in (await run(site, "override", "list", user.tenant)).stdout
    await run(site, "override", "remove", *subject)
    assert await editors() == 1
    await run(site, "override", "remove", *subject, exits=5)


@only_on("sqlite")
async def test_a_price_is_mapped_and_unmapped_as_its_dry_runs_say(seller, stripe):
    user = await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))
    mapping = ("price", "map", "price_one", "--product", "two", "--offer", "Two")

    preview = await run(seller, *mapping, "--dry-run")
    assert preview.stdout.split()[-3:] == [user.tenant, "product.two", "product.one"]
    assert await owned(user) == {"one"}
    await run(seller, *mapping)
    assert await owned(user) == {"two"}
    assert "Two" in (await run(seller, "price", "list")).stdout

    preview = await run(seller, "price", "unmap", "price_one", "--dry-run")
    assert preview.stdout.split()[-3:] == ["Loses", user.tenant, "product.two"]
    assert await owned(user) == {"two"}
    await run(seller, "price", "unmap", "price_one")
    assert ((await user.session())["member"], await owned(user)) == (True, set())

    stripe.price("price_once", kind="one_time")
    assert "price_once" in (await run(seller, "price", "catalog")).stdout
