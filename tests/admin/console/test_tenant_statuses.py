"""The list of tenants says how each stands, as the decision would."""

import re

from sqlalchemy import event

from tests.support.shop import buyer, map_price
from tests.support.visitor import signed_in

JUNE, JULY = "2030-06-01T00:00:00Z", "2030-07-01T00:00:00Z"


async def rows(site):
    """By slug, the words in the columns of the status and of what is held."""
    page = await (await signed_in(site, site.admin)).open("/admin/tenants")
    found = {}
    for row in re.findall(r"<tr>(.*?)</tr>", page.expect(200).body.decode(), re.DOTALL)[1:]:
        cells = "".join(re.findall(r"<td>.*?</td>", row, re.DOTALL)[1:])
        slug = re.search(r'/admin/tenants/([^"]+)', row)[1]
        found[slug] = " ".join(re.sub(r"<[^>]+>", " ", cells).split())
    return found


async def test_orders_plans_windows_and_overrides(site):
    for slug in ("pro", "maps"):
        await site.product(slug, restricted=True)
    await site.plan("gold", {"product.maps": {"versions": "<3"}})
    await site.create("tenants", slug="new", name="New")
    await site.order("year", products=["pro", "maps"], expires_at=JUNE)
    await site.order("renewed", products=["pro"], expires_at=JUNE)
    await site.order("renewed", products=["pro"], expires_at=JULY)
    await site.order("trial", products=["pro"], expires_at=JUNE, trial=True)
    await site.order("life", products=["pro"], updates_until=JUNE)
    await site.order("planned", plan="gold")
    await site.order("short", expires_at=JUNE)
    await site.create("grants", tenant="short", kind="product", target="pro")
    await site.order("free")
    await site.create("grants", tenant="free", kind="product", target="pro", expires_at=JUNE)
    await site.remove(f"orders/{(await site.order('ended', products=['pro']))['id']}")
    await site.order("barred", products=["pro"])
    await site.change("tenants/barred", suspended=True)
    await site.order("swapped", products=["pro"])
    user = await site.user(tenant="swapped")
    await site.override(user, "product.pro", False)
    await site.override(user, "product.maps", True)

    before = await rows(site)
    assert before == {
        "new": "No access Nothing",
        "year": "Active Maps, Pro · until 1 Jun 2030",
        "renewed": "Active Pro · until 1 Jul 2030",
        "trial": "Trial Pro · trial until 1 Jun 2030",
        "life": "Active Pro · no end, updates until 1 Jun 2030",
        "planned": "Active Gold plan · no end Maps · no end, only &lt;3",
        "short": "Active Pro · until 1 Jun 2030",
        "free": "Active Pro · until 1 Jun 2030",
        "ended": "Lapsed Pro · ended 1 Jan 2030",
        "barred": "Suspended Nothing while suspended",
        "swapped": "Active Maps · no end Pro · denied by an override",
    }

    site.clock.advance(days=160)
    assert await rows(site) == before | {
        "year": "Lapsed Maps, Pro · ended 1 Jun 2030",
        "trial": "Lapsed Pro · ended 1 Jun 2030",
        "life": "Updates ended Pro · no end, updates until 1 Jun 2030",
        "short": "Lapsed Membership · ended 1 Jun 2030",
        "free": "Lapsed Membership · no end Pro · ended 1 Jun 2030",
    }


async def test_what_users_hold_counts_and_a_page_takes_a_fixed_number_of_queries(site):
    await site.product("pro", restricted=True)
    staff, sent = await signed_in(site, site.admin), []
    engine = site.instance.db._reads.sync_engine
    event.listen(engine, "before_cursor_execute", lambda *call: sent.append(call[2]))

    async def queries():
        await staff.open("/admin/tenants")
        sent.clear()
        await staff.open("/admin/tenants")
        return len(sent)

    # Three have only the product, and three only a membership. The last has both, for less long.
    team = [{"products": ["pro"], "membership": False}, {"membership": True}] * 3
    team.append({"products": ["pro"], "expires_at": JUNE})
    own = {"tenant": "team", "holder": "user"}
    people = [row | own | {"email": f"{n}@team.example"} for n, row in enumerate(team)]
    await site.create("import", rows=people)
    for_one = await queries()
    gone, solo = await site.user(), await site.member("pro")
    await site.create("grants", user=gone.id, kind="membership")
    await site.change(f"users/{gone.id}", disabled=True)

    assert await rows(site) == {
        "team": "Active Pro · until 1 Jun 2030 · held by users",
        gone.tenant: "No access Nothing",
        solo.tenant: "Active Pro · no end · held by users",
    }
    assert await queries() == for_one


async def test_a_product_that_is_denied_or_turned_off_is_named(site):
    for slug in ("pro", "maps"):
        await site.product(slug, restricted=True)
    denied, boss = await site.member("pro"), await site.manager("pro")
    await site.revoke(await site.grant(denied, "maps"))
    for slug in ("pro", "maps"):
        await site.override(denied, f"product.{slug}", False)
    (await boss.put("/v1/tenant/toggles/product.pro", {"enabled": False})).expect(200)

    assert await rows(site) == {
        denied.tenant: "Active Membership · no end Pro · denied by an override",
        boss.tenant: "Active Membership · no end Pro · turned off by the tenant",
    }


async def test_each_window_that_adds_releases_is_shown(site):
    await site.product("pro", restricted=True)
    await site.order("acme", products=["pro"], versions="<2")
    for versions in ("<2", "<2", "<2", "==2.0.0"):
        await site.grant(await site.user(tenant="acme"), "pro", versions=versions)
    for versions in ("<2", ">=3"):
        await site.order("both", products=["pro"], versions=versions)
    await site.order("all", products=["pro"])
    await site.grant(await site.user(tenant="all"), "pro", versions="<2", channels=["beta"])

    assert await rows(site) == {
        "acme": "Active Pro · no end, only &lt;2 Pro · no end, only ==2.0.0 · held by users",
        "both": "Active Pro · no end, only &lt;2; also no end, only &gt;=3",
        "all": "Active Pro · no end",
    }


async def test_only_what_a_subscription_includes_renews(seller, stripe):
    user = await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one", period_end=1906502400))
    for slug in ("one", "two"):
        await seller.grant(user, slug)

    assert (await rows(seller))[user.tenant] == (
        "Active One · renews 1 Jun 2030 Two · no end, membership renews 1 Jun 2030 · held by users"
    )


async def test_subscriptions(seller, stripe):
    await map_price(seller, "price_two", products=["two"], fallback=True)
    june, tenants = 1906502400, {}
    for status in ("active", "trialing", "past_due"):
        user = await buyer(seller)
        tenants[status] = user.tenant
        subscription = stripe.subscribe(user.customer, "price_one", status=status, period_end=june)
        await stripe.tell(seller, subscription)
    user = await buyer(seller)
    leaving = stripe.subscribe(user.customer, "price_two", period_end=june)
    stripe.invoice(leaving, june)
    await stripe.tell(seller, leaving)
    await stripe.tell(seller, stripe.update(leaving, status="canceled"))

    found = await rows(seller)

    assert found[tenants["active"]] == "Active One · renews 1 Jun 2030"
    assert found[tenants["trialing"]] == "Trial One · trial, first billed 1 Jun 2030"
    assert found[tenants["past_due"]].startswith("Payment overdue One")
    assert "Two · no end, updates until" in found[user.tenant]
