"""Mapping a price from the catalogue, selling it, and showing what was bought."""

import asyncio

import pytest
from aiohttp import web

from gateway.billing.remote.catalog import in_words
from tests.support.shop import buyer, map_price, owned, sell_once, stripe_status
from tests.support.stripe import KEY, error
from tests.support.visitor import signed_in

YEAR = 365 * 86400


@pytest.fixture
async def boss(seller):
    await offer(seller, "price_one")
    return await buyer(seller, role="tenant_admin", actions=["manage", "pull"])


async def offer(site, price, **mapping):
    await map_price(site, price, **{"products": ["one"], "offer": {"title": price[6:]}} | mapping)


async def offer_id(boss, title):
    return next(
        each["id"] for each in await boss.items("/v1/tenant/offers") if each["title"] == title
    )


async def checkout(boss, title="one"):
    return await boss.post("/v1/tenant/checkout", {"offer": await offer_id(boss, title)})


def open_sessions(stripe):
    stripe.expire_sessions()
    return [id_ for id_, each in stripe.sessions.items() if each["status"] == "open"]


def last_order(stripe):
    posts = [form for method, path, form in stripe.requests if method == "POST"]
    return next(form for form in reversed(posts) if "mode" in form)


async def test_a_subscriber_who_presses_subscribe_again_is_led_to_the_portal(seller, stripe, boss):
    await offer(seller, "price_yearly")
    await offer(seller, "price_suite", products=["one", "two"])
    (await checkout(boss)).expect(201)
    [session] = open_sessions(stripe)
    stripe.complete(session)

    for title in ("one", "yearly"):
        refused = (await checkout(boss, title)).expect(409)
        assert (refused.code, "billing_portal" in refused.json["meta"]["url"]) == (
            "E_SUBSCRIBED",
            True,
        )
    browser = await signed_in(seller, boss)
    page = await browser.submit("/billing/checkout", offer=await offer_id(boss, "one"))

    assert "billing_portal" in page.headers["Refresh"]
    assert open_sessions(stripe) == []
    (await checkout(boss, "suite")).expect(201)


async def test_only_a_subscription_that_can_go_on_stands_in_the_way(seller, stripe, boss):
    other = stripe.customer()
    await seller.admin.put(f"/v1/admin/stripe/tenants/{boss.tenant}/customers/{other}")
    subscription, blocking = stripe.subscribe(other, "price_one"), {}
    for status in ("trialing", "past_due", "unpaid", "paused", "incomplete", "canceled"):
        await stripe.tell(seller, stripe.update(subscription, status=status))
        if (answer := await checkout(boss)).status == 409:
            blocking[status] = answer.json["meta"]["url"].endswith(other)

    assert blocking == dict.fromkeys(["trialing", "past_due", "unpaid", "paused"], True)


async def test_there_is_one_open_session_for_one_thing(seller, start, stripe, boss, clock):
    await offer(seller, "price_yearly")
    await offer(seller, "price_two", products=["two"])
    settings = stripe.settings | {"public_url": "http://get.example.com"}
    replicas = [await start(**settings) for _ in range(2)]
    boss.site, both_have_listed = replicas[0], asyncio.Barrier(2)
    body, headers = {"offer": await offer_id(boss, "one")}, {"Authorization": boss.authorization}

    async def together(request):
        is_listing = (request.method, request.path) == ("GET", "/v1/checkout/sessions")
        if is_listing and "status" not in request.query:
            await both_have_listed.wait()

    stripe.fault = together
    await asyncio.gather(
        *(each.anonymous.post("/v1/tenant/checkout", body, headers=headers) for each in replicas)
    )
    stripe.fault = None
    clock.advance(hours=1)
    await checkout(boss)
    assert len(stripe.sessions) == 1

    for title in ("two", "yearly"):
        await checkout(boss, title)
    prices = [stripe.sessions[id_]["line_items"][0]["price"] for id_ in open_sessions(stripe)]
    assert prices == ["price_two", "price_yearly"]
    clock.advance(hours=23, minutes=45)
    await checkout(boss, "two")
    assert (len(stripe.sessions), len(open_sessions(stripe))) == (4, 2)


async def test_each_kind_of_price_can_be_bought(seller, stripe, boss):
    stripe.price("price_metered", kind="metered")
    await offer(seller, "price_metered", products=["two"])
    await offer(seller, "price_one", seats=True)
    await sell_once(seller, products=["three"], offer={"title": "once"})
    await seller.user(tenant=boss.tenant)

    for title in ("one", "metered", "once"):
        (await checkout(boss, title)).expect(201)
        if title == "one":
            assert last_order(stripe)["line_items[0][quantity]"] == "2"
        await stripe.tell(seller, stripe.complete(*open_sessions(stripe)))

    assert await owned(boss) == {"one", "two", "three"}
    assert b"for life" in (await checkout(boss, "once")).expect(409).body


async def test_tax_and_codes_are_settings(start, stripe, boss):
    asked = ["automatic_tax[enabled]", "tax_id_collection[enabled]", "allow_promotion_codes"]
    await checkout(boss)
    assert not last_order(stripe).keys() & asked

    for setting, field in zip(["automatic_tax", "tax_id_collection", asked[2]], asked, strict=True):
        boss.site = await start(**stripe.settings, **{f"stripe_{setting}": True})
        (await checkout(boss)).expect(201)
        assert (last_order(stripe).keys() & asked, len(open_sessions(stripe))) == ({field}, 1)


async def test_a_deleted_customer_is_replaced_and_its_purchases_stay(seller, stripe, boss):
    await sell_once(seller, products=["two"])
    await stripe.tell(seller, stripe.buy("price_once", customer=boss.customer))
    stripe.delete_customer(boss.customer)

    url = (await checkout(boss)).expect(201).json["url"]

    tenant = (await seller.admin.get(f"/v1/admin/tenants/{boss.tenant}")).json
    assert url.endswith(tenant["stripe_customer_id"])
    assert (tenant["stripe_customer_id"] != boss.customer, await owned(boss)) == (True, {"two"})


async def test_a_refusal_is_told_from_an_outage_and_its_cause_reaches_staff(seller, stripe, boss):
    stripe.fault = lambda request: error(500) if request.method == "POST" else None
    assert (await checkout(boss)).expect(503).code == "E_STRIPE_FAILED"
    assert (await stripe_status(seller))["refusals"] == []

    stripe.fault = None
    stripe.price("price_one", active=False)
    seller.clock.advance(days=1)
    refused = (await checkout(boss)).expect(409)
    assert (refused.code, b"price_one" in refused.body) == ("E_STRIPE_REFUSED", False)
    [refusal] = (await stripe_status(seller))["refusals"]
    assert (refusal["attempt"], "status 400" in refusal["cause"]) == ("Checkout of price_one", True)

    stripe.price("price_one")
    (await checkout(boss)).expect(201)
    assert (await stripe_status(seller))["refusals"] == []


async def test_a_bad_key_is_reported_and_never_quoted(seller, stripe):
    quoting = {"error": {"message": f"Invalid API Key provided: {KEY}, or rk_live_****abcd"}}
    stripe.fault = lambda request: web.json_response(quoting, status=401)

    refused = (await seller.admin.post("/v1/admin/stripe/reconcile", {})).expect(409)

    status = await stripe_status(seller)
    assert [each["attempt"] for each in status["refusals"]] == ["Reconciling", "Using the key"]
    assert "status 401" in refused.json["detail"]
    assert not any(part in f"{refused.body}{status}" for part in (KEY, "abcd"))


async def test_a_mapping_is_checked_if_stripe_can_be_asked(seller, stripe):
    stripe.price("price_old", active=False, name="Pro")
    offered = {"offer": {"title": "Pro"}}
    for price, body, words in [
        ("price_missing", {}, "has no price"),
        ("prod_1", offered, "is a product"),
        ("price_old", offered, "archived"),
        ("price_old", {"updates_months": 1, "access_months": 1}, "either"),
        ("price_old", {"updates_months": 0}, "updates_months"),
    ]:
        answer = await seller.admin.put(f"/v1/admin/stripe/prices/{price}", body)
        assert words in answer.expect(422).json["detail"]
    archived = await map_price(seller, "price_old")
    assert (archived["label"], archived["warnings"]) == ("Pro, 9.00 USD a year", [])

    stripe.fault = lambda request: error(500)
    [warning] = (await map_price(seller, "price_missing"))["warnings"]

    assert "could not be asked" in warning
    (await seller.admin.get("/v1/admin/stripe/prices/price_missing")).expect(200)


async def test_a_price_that_was_mapped_in_an_outage_is_still_sold_as_it_is(seller, stripe, boss):
    stripe.fault = lambda request: error(500)
    await sell_once(seller, products=["two"], offer={"title": "once"})
    stripe.fault = None

    (await checkout(boss, "once")).expect(201)

    assert last_order(stripe)["mode"] == "payment"


async def test_a_mapping_warns_of_what_has_no_effect(seller, stripe):
    await seller.product("free")
    stripe.price("price_metered", kind="metered")
    stripe.price("price_once", kind="one_time")
    for price, mapping, words in [
        ("price_one", {"access_months": 1}, "recurs"),
        ("price_one", {"membership": False, "offer": {"title": "A"}}, "gives nothing"),
        ("price_once", {"fallback": True}, "no fallback"),
        ("price_metered", {"seats": True}, "no quantity"),
        ("price_one", {"seats": True, "membership": False}, "on a membership"),
        ("price_once", {"products": ["free"], "updates_months": 1}, "free is open"),
    ]:
        [warning] = (await map_price(seller, price, **mapping, dry_run=True))["warnings"]
        assert words in warning


async def test_the_catalogue_has_names_and_amounts(seller, stripe):
    stripe.price("price_old", name="Old", active=False)
    stripe.price("price_yen", name="Pro", kind="one_time", amount=12000, currency="jpy")
    stripe.price("price_tiers", name="Team", amount=None)
    stripe.price("price_use", name="Use", kind="metered", amount=5)

    async def labels(**query):
        return [
            each["label"] for each in await seller.admin.items("/v1/admin/stripe/catalog", **query)
        ]

    assert await labels() == [
        "Use, 0.05 USD for each use, billed a year",
        "Team, a varying amount a year",
        "Pro, 12,000 JPY once",
    ]
    staff = await signed_in(seller, seller.admin)
    assert "Old, 9.00 USD a year (archived)" in (await staff.open("/admin/stripe/price")).text
    await staff.submit("/admin/stripe/price", picked="price_yen", id="", updates_months="12")
    mapped = (await seller.admin.get("/v1/admin/stripe/prices/price_yen")).json
    assert (mapped["kind"], mapped["updates_months"]) == ("one_time", 12)
    stripe.denied = {"Products"}
    assert await labels(active="false") == ["price_old, 9.00 USD a year"]
    stripe.denied = {"Prices"}
    assert "could not be read" in (await staff.open("/admin/stripe/price")).expect(200).text


def test_an_amount_has_its_currencys_decimals():
    assert [in_words(123456, each) for each in ("eur", "krw", "kwd")] == [
        "1,234.56 EUR",
        "123,456 KRW",
        "123.456 KWD",
    ]


async def test_the_billing_page_shows_what_is_held_and_a_failed_payment(seller, stripe, boss):
    await sell_once(seller, products=["two"], updates_months=12)
    await sell_once(seller, "price_secret", products=["three"])
    end = int(stripe.now()) + YEAR
    subscription = stripe.subscribe(boss.customer, "price_one", period_end=end)
    stripe.buy("price_once", customer=boss.customer)
    await stripe.tell(
        seller, debit := stripe.buy("price_secret", customer=boss.customer, debit=True)
    )
    browser = await signed_in(seller, boss)

    page = await browser.open("/billing")
    assert "One Active Renews on 1 Jan 2031" in page.text
    assert "Two Active Yours for ever, with updates until 1 Jan 2031" in page.text
    assert "A purchase Processing" in page.text
    assert "failed" not in page.text

    stripe.bounce(debit)
    await stripe.tell(seller, stripe.update(subscription, status="past_due", cancel_at=end))
    page = await browser.open("/billing")
    assert "One: a payment failed. Update your payment method" in page.text
    assert "A purchase: a payment failed." in page.text
    assert "Ends on 1 Jan 2031" in page.text
    entries = await boss.items("/v1/tenant/billing")
    for hidden in (boss.customer, subscription, debit, "price_", "Three"):
        assert hidden not in f"{page.body}{entries}"
    portal = "/v1/tenant/billing-portal?subscription="
    (await boss.post(portal + entries[0]["id"])).expect(201)
    stranger = await buyer(seller, role="tenant_admin", actions=["manage"])
    (await stranger.post(portal + entries[0]["id"])).expect(422)
    assert await stranger.items("/v1/tenant/billing") == []


async def test_an_offer_that_would_give_nothing_is_neither_shown_nor_sold(seller, stripe, boss):
    await seller.product("four", restricted=True)
    for slug in ("two", "three", "four"):
        await offer(seller, f"price_{slug}", products=[slug])
    await offer(seller, "price_addon", membership=False)
    hidden = await offer_id(boss, "two")
    await seller.change("products/two", archived=True)
    await seller.remove("products/three")
    await seller.override(boss, "product.four", False)

    async def titles():
        return {each["title"] for each in await boss.items("/v1/tenant/offers")}

    assert await titles() == {"one"}
    (await boss.post("/v1/tenant/checkout", {"offer": hidden})).expect(422)
    lapsing = {"kind": "membership", "updates_until": seller.clock.after(days=1)}
    await seller.create("grants", tenant=boss.tenant, **lapsing)
    assert await titles() == {"one", "addon"}
    await seller.create("grants", tenant=boss.tenant, kind="product", target="one")
    (await boss.put("/v1/tenant/toggles/product.one", {"enabled": False})).expect(200)
    assert await titles() == {"one", "addon"}
    seller.clock.advance(days=2)
    assert await titles() == {"one"}
    seats = {"seats": True, "membership": False, "offer": {"title": "Seats"}}
    (await seller.admin.put("/v1/admin/stripe/prices/price_seats", seats)).expect(422)


async def test_nothing_is_sold_again_that_is_being_paid_or_is_owned(seller, stripe, boss):
    await sell_once(seller, offer={"title": "once"})
    await sell_once(seller, "price_seat", seats=True, offer={"title": "seat"})
    await checkout(boss, "once")
    debit = stripe.complete(*open_sessions(stripe), debit=True)

    assert b"on its way" in (await checkout(boss, "once")).expect(409).body

    stripe.pay(debit)
    assert [(await checkout(boss, title)).status for title in ("one", "seat")] == [409, 201]
