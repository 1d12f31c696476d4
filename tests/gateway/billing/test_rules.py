"""What subscriptions give, and what staff and tenant admins do about them."""

import asyncio

import pytest
from aiohttp import web

from gateway.billing.sync import sync_due
from gateway.runtime.context import system_context
from tests.support.processes import AS_ON_A_TERMINAL, tollport
from tests.support.shop import buyer, map_price, owned, stripe_status
from tests.support.stripe import error


async def test_only_three_statuses_give_anything(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one", "price_two", "price_three")
    giving = set()
    for status in ("incomplete", "trialing", "paused", "active", "unpaid", "past_due", "canceled"):
        await stripe.tell(seller, stripe.update(subscription, status=status))
        giving |= {(status, len(await owned(user)))} if (await user.session())["member"] else set()

    assert giving == {("trialing", 3), ("active", 3), ("past_due", 3)}


async def test_a_price_maps_to_a_plan_and_may_leave_out_membership(seller, stripe):
    await seller.plan("gold", {"product.two": True})
    await map_price(seller, "price_addon", plan="gold", membership=False)
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_addon")
    await stripe.tell(seller, subscription)
    assert (await user.session())["member"] is False

    await stripe.tell(seller, stripe.update(subscription, prices=["price_addon", "price_unknown"]))

    assert await owned(user) == {"two"}
    await stripe.tell(seller, stripe.update(subscription, status="canceled"))
    assert b"price_addon" in (await seller.admin.delete("/v1/admin/plans/gold")).expect(409).body


@pytest.mark.parametrize("field", ["cancel_at", "cancel_at_period_end"])
async def test_a_cancellation_binds_at_its_instant_with_no_event(seller, stripe, clock, field):
    user, end = await buyer(seller), int(stripe.now()) + 3600
    subscription = stripe.subscribe(user.customer, "price_one")
    ending = {"cancel_at": end} if field == "cancel_at" else {field: True, "period_end": end}
    await stripe.tell(seller, stripe.update(subscription, **ending))

    clock.advance(seconds=3599)
    assert await owned(user) == {"one"}
    clock.advance(seconds=1)
    assert await owned(user) == set()
    assert (await seller.explain(user, product="one"))["reason"] == "no_active_subscription"


async def test_no_late_or_lost_event_locks_out_somebody_who_pays(seller, stripe, clock):
    renewing, relenting = await buyer(seller), await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(renewing.customer, "price_one"))
    subscription = stripe.subscribe(
        relenting.customer, "price_one", cancel_at=int(stripe.now()) + 3600
    )
    await stripe.tell(seller, subscription)
    stripe.update(subscription, cancel_at=None)

    clock.advance(minutes=55)
    await sync_due(await system_context(seller.instance, "job"))
    clock.advance(days=90)

    assert await owned(renewing) == await owned(relenting) == {"one"}


async def test_explain_tells_the_three_reasons_apart(seller, stripe):
    user = await buyer(seller)

    async def reason():
        [row] = await seller.audit_of(await user.get("/v2/one/tags/list"))
        assert row["reason"] == (await seller.explain(user, product="one"))["reason"]
        return row["reason"]

    assert await reason() == "no_active_subscription"
    await stripe.tell(
        seller, stripe.subscribe(user.customer, "price_new", pause_collection={"behavior": "void"})
    )
    assert await reason() == "unmapped_plan"
    status = await stripe_status(seller)
    assert status["unmapped_prices"] == [{"price": "price_new", "subscriptions": 1}]
    assert [each["tenant"] for each in status["paused_collection"]] == [user.tenant]
    await map_price(seller, "price_new", products=["two"])
    assert await reason() == "not_entitled"


async def test_a_mapping_previews_and_then_binds_even_while_stripe_is_down(seller, stripe):
    plain, granted = await buyer(seller), await buyer(seller)
    await seller.grant(granted, "one")
    for user in (plain, granted):
        await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))
    stripe.fault = lambda request: error(500)

    preview = await map_price(seller, "price_one", products=["two"], dry_run=True)

    assert {each["tenant"]: (each["gains"], each["loses"]) for each in preview["tenants"]} == {
        plain.tenant: (["product.two"], ["product.one"]),
        granted.tenant: (["product.two"], []),
    }
    assert await owned(plain) == {"one"}
    await map_price(seller, "price_one", products=["two"])
    assert await owned(plain) == {"two"}
    [row] = await seller.audit(action="price_mapping.updated")
    assert (row["before"]["products"], row["after"]["products"]) == (["one"], ["two"])
    await seller.remove("stripe/prices/price_one")
    assert (await owned(plain), (await plain.session())["member"]) == (set(), True)


async def test_a_mapping_finds_subscribers_whom_no_event_told_of(seller, stripe):
    user = await buyer(seller)
    stripe.subscribe(user.customer, "price_new")

    await map_price(seller, "price_new", products=["one"])

    assert await owned(user) == {"one"}


async def test_unlinking_takes_stripes_grants_away(seller, stripe):
    user = await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))

    await seller.change(f"tenants/{user.tenant}", stripe_customer_id=None)

    assert (await seller.explain(user, product="one"))["reason"] == "not_member"


async def test_whatever_is_wrong_with_an_event_the_400_is_the_same(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    good, asked = stripe.event(subscription), len(stripe.requests)
    old = stripe.signature(good, age=301)
    attempts = [
        (good, ""),
        (good, "t=,v1"),
        (good, f"t={int(stripe.now())},v1=é"),
        (good, stripe.signature(good, "whsec_wrong")),
        (good, old),
        (good, f"{old},t={int(stripe.now())}"),
        (good, stripe.signature(good, age=-301)),
        (good + b" ", stripe.signature(good)),
        (stripe.event(subscription, livemode=True), None),
        *[(payload, None) for payload in (b"", b"\xff", b"[]", b'{"id": "evt_1"}')],
    ]

    answers = [await stripe.send(seller, *attempt) for attempt in attempts]

    assert all(answer.expect(400).fingerprint == answers[0].fingerprint for answer in answers)
    (await stripe.send(seller, stripe.event(subscription, "payout.paid"))).expect(200)
    assert len(stripe.requests) == asked
    (await stripe.send(seller, good, stripe.signature(good, "whsec_older", age=300))).expect(200)
    assert await owned(user) == {"one"}


async def test_a_cut_answer_from_stripe_is_a_failure_like_any_other(seller, stripe):
    async def cut(request):
        answer = web.StreamResponse(headers={"Content-Length": "99"})
        await answer.prepare(request)
        request.transport.close()
        return answer

    user = await buyer(seller)
    stripe.fault = cut

    answer = await stripe.send(seller, stripe.event(stripe.subscribe(user.customer, "price_one")))

    assert answer.expect(503).code == "E_STRIPE_FAILED"


async def test_the_command_lists_and_repairs_drift_and_waits_out_a_429(seller, stripe, backend):
    user = await buyer(seller)
    stripe.subscribe(user.customer, "price_one")
    stripe.subscribe(stripe.customer(), "price_one")
    limits = iter([error(429), error(429)])
    stripe.fault = lambda request: next(limits, None)

    def run(*options):
        return asyncio.to_thread(
            tollport, backend | stripe.settings | AS_ON_A_TERMINAL, "stripe", "reconcile", *options
        )

    listed = await run("--dry-run")
    assert (listed.returncode, await owned(user)) == (0, set())
    assert f"{user.customer}  membership, product one" in listed.stdout
    repaired = await run()
    assert "Repaired: 1." in repaired.stdout
    assert "Payments that gave nothing: 1." in repaired.stdout
    assert "100%" in repaired.stderr
    assert await owned(user) == {"one"}


async def test_a_tenant_admin_buys_an_offer_in_its_own_words(seller, stripe):
    await map_price(seller, "price_one", products=["one"], offer={"title": "The First"})
    boss = await seller.user("tenant_admin", actions=["manage", "pull"])
    (await boss.post("/v1/tenant/billing-portal")).expect(409)

    [offer] = await boss.items("/v1/tenant/offers")
    (await boss.post("/v1/tenant/checkout", {"offer": "price_two"})).expect(422)
    urls = [
        (await boss.post("/v1/tenant/checkout", {"offer": offer["id"]})).json["url"]
        for _ in range(2)
    ]

    assert offer == {"id": offer["id"], "title": "The First", "description": ""}
    assert "price" not in offer["id"]
    [customer] = stripe.customers
    assert urls == [f"{stripe.url}/checkout/{customer}"] * 2
    [session] = stripe.sessions.values()
    assert [line["price"] for line in session["line_items"]] == ["price_one"]
    await stripe.tell(seller, stripe.subscribe(customer, "price_one"))
    assert await owned(boss) == {"one"}
    assert "/billing_portal/" in (await boss.post("/v1/tenant/billing-portal")).json["url"]


async def test_without_a_key_billing_is_off(site):
    (await site.anonymous.post("/v1/webhooks/stripe", data=b"{}")).expect(404)
    assert (await stripe_status(site))["enabled"] is False
