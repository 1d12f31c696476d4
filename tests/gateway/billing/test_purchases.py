"""One-time purchases. The clock starts on 1 January 2030."""

import pytest

from tests.support.shop import buyer, causes, ends, map_price, owned, sell_once, stripe_status
from tests.support.site import Image
from tests.support.visitor import signed_in

YEAR = 365 * 86400


@pytest.fixture
async def user(seller):
    return await buyer(seller)


async def buy(user, *prices, **how):
    stripe = user.site.stripe
    session = stripe.buy(*prices or ["price_once"], customer=user.customer, **how)
    await stripe.tell(user.site, session)
    return session


async def decide(site, verb, **selection):
    return await site.create(f"stripe/{verb}", **selection)


async def test_a_year_of_updates_is_for_ever_and_covers_that_years_releases(seller, user, clock):
    await sell_once(seller, updates_months=12)
    await buy(user)
    for version in ("1.0", "2.0"):
        clock.advance(days=200)
        await seller.admin.push("one", version, Image.of(version.encode()))

    clock.advance(days=5000)

    assert (await user.get("/v2/one/tags/list")).json["tags"] == ["1.0"]


async def test_access_months_end_with_their_membership_and_life_does_not(seller, user, clock):
    await sell_once(seller, access_months=1)
    await sell_once(seller, "price_life", products=["two"])
    other = await buyer(seller)
    await buy(user)
    await buy(other, "price_once", "price_life")

    clock.advance(days=31, seconds=-1)
    assert await owned(user) == {"one"}
    clock.advance(seconds=1)

    assert ((await user.session())["member"], await owned(other)) == (False, {"two"})
    assert (await seller.explain(other, product="three"))["reason"] == "not_entitled"


async def test_every_way_of_paying_counts_once(seller, stripe):
    await sell_once(seller, updates_months=12)

    def on_a_subscription(customer):
        subscription = stripe.subscribe(customer, "price_two")
        return stripe.invoice(subscription, stripe.now() + YEAR, one_time=["price_once"])

    ways = [
        lambda customer: stripe.buy("price_once", customer=customer, link=False),
        lambda customer: stripe.buy("price_once", customer=customer, free=True),
        lambda customer: stripe.buy("price_once", customer=customer, quantity=3),
        lambda customer: stripe.buy("price_once", customer=customer, with_invoice=True),
        lambda customer: stripe.buy("price_a", "price_b", "price_once", customer=customer),
        lambda customer: stripe.bill(customer, "price_a", None, "price_once"),
        on_a_subscription,
    ]
    for number, pay in enumerate(ways):
        user = await buyer(seller)
        payment = pay(user.customer)
        for thin in (False, True):
            await stripe.tell(seller, payment, thin=thin)
        assert await ends(user) == "2031-01-01", number


async def test_an_invoice_seen_before_its_session_stays_one_purchase(seller, stripe, user):
    await sell_once(seller, updates_months=12)
    stripe.denied = {"Checkout Sessions"}
    session = await buy(user, with_invoice=True)
    assert await ends(user) == "2031-01-01"

    stripe.denied = set()
    await stripe.tell(seller, session)
    assert await ends(user) == "2031-01-01"

    await stripe.tell(seller, stripe.credit_note(stripe.sessions[session]["invoice"]))
    assert await ends(user) is None


async def test_nothing_is_given_until_the_money_arrives(seller, stripe, user):
    await sell_once(seller)
    clearing, bouncing = await buy(user, debit=True), await buy(user, debit=True)
    await stripe.tell(seller, stripe.bill(user.customer, "price_once", status="open"))
    await stripe.tell(seller, stripe.bounce(bouncing), "checkout.session.async_payment_failed")
    assert (await user.session())["member"] is False

    await stripe.tell(seller, stripe.pay(clearing), "checkout.session.async_payment_succeeded")

    assert await owned(user) == {"one"}


async def test_buying_again_extends_from_the_later_of_the_end_and_the_payment(
    seller, stripe, user, clock
):
    await sell_once(seller, updates_months=12)
    await sell_once(seller, "price_renewal", updates_months=6)
    first = await buy(user)
    clock.advance(days=59)
    elsewhere = stripe.customer()
    stripe.buy("price_renewal", customer=elsewhere)
    await seller.admin.put(f"/v1/admin/stripe/tenants/{user.tenant}/customers/{elsewhere}")
    assert await ends(user) == "2031-07-01"

    await stripe.tell(seller, stripe.refund(first))
    assert await ends(user) == "2030-09-01"

    clock.advance(days=365)
    await buy(user, "price_renewal")
    assert await ends(user) == "2031-09-01"


async def test_a_bundle_extends_only_what_was_held(seller, user):
    await sell_once(seller, access_months=12)
    await sell_once(seller, "price_bundle", products=["one", "two"], access_months=12)
    await buy(user)
    seller.clock.advance(seconds=1)

    await buy(user, "price_bundle")

    assert [await ends(user, slug, "expires_at") for slug in ("one", "two")] == [
        "2032-01-01",
        "2031-01-01",
    ]
    seller.clock.advance(days=500)
    assert await owned(user) == {"one"}


async def test_a_purchase_keeps_its_months_and_outlives_its_mapping(seller, stripe, user):
    await seller.plan("gold", {"product.three": True})
    await sell_once(seller, updates_months=12)
    session = await buy(user)

    changed = {"products": ["one", "two"], "plan": "gold", "access_months": 1}
    preview = await map_price(seller, "price_once", **changed, dry_run=True)
    assert [each["gains"] for each in preview["tenants"]] == [["product.three", "product.two"]]
    await map_price(seller, "price_once", **changed)
    await seller.remove("stripe/prices/price_once")
    await seller.remove("products/one")
    await stripe.tell(seller, stripe.delete_customer(user.customer))

    assert (await owned(user), await ends(user, "two")) == ({"two", "three"}, "2031-01-01")
    assert await ends(user) is None
    assert await causes(seller) == {}
    assert len(await seller.admin.items("/v1/admin/grants", source="stripe", active="true")) == 3
    await stripe.tell(seller, stripe.refund(session))
    assert await owned(user) == set()


async def test_one_that_is_older_than_its_mapping_waits_for_an_admin(seller, stripe, user, clock):
    stripe.price("price_once", kind="one_time")
    told = await buy(user)
    untold = stripe.bill((other := await buyer(seller)).customer, "price_once")
    assert await causes(seller) == {f"{told}/price_once": "unmapped"}
    (await seller.admin.post("/v1/admin/stripe/confirm", {"purchases": [told]})).expect(409)
    clock.advance(days=31)

    mapped = await map_price(seller, "price_once", products=["one"], updates_months=12)
    await stripe.tell(seller, told)

    assert mapped["warnings"] == ["Earlier purchases of it wait for an admin to confirm them: 2."]
    assert await causes(seller) == {f"{id_}/price_once": "unconfirmed" for id_ in (told, untold)}
    preview = await decide(seller, "confirm", price="price_once", dry_run=True)
    assert (preview["purchases"], len(preview["drift"]), await owned(user)) == (2, 2, set())
    await decide(seller, "dismiss", purchases=[f"{untold}/price_once"])
    await decide(seller, "confirm", price="price_once")
    await seller.create("stripe/reconcile")
    assert (await ends(user), await ends(other), await causes(seller)) == ("2031-01-01", None, {})
    [row] = await seller.audit(action="stripe.confirmed")
    assert row["after"]["purchases"] == [f"{told}/price_once"]


async def test_only_dismissing_and_confirming_again_corrects_the_months(seller, user):
    await sell_once(seller)
    session = await buy(user)
    await map_price(seller, "price_once", products=["one"], updates_months=12)

    await decide(seller, "confirm", purchases=[session])
    assert await ends(user) == "never"
    for verb in ("dismiss", "confirm"):
        await decide(seller, verb, purchases=[session])

    assert await ends(user) == "2031-01-01"
    for selection in ({}, {"purchases": ["cs_none"]}, {"fallbacks": ["sub_none/price_once"]}):
        (await seller.admin.post("/v1/admin/stripe/confirm", selection)).expect(422)


async def test_each_subscription_and_purchase_is_an_order_that_follows_stripe(seller, stripe, user):
    await sell_once(seller, products=["three"], updates_months=12, versions="<2")
    subscription = stripe.subscribe(user.customer, "price_one", "price_two", status="trialing")
    session = await buy(user)

    async def order_of(reference):
        [order] = await seller.admin.items("/v1/admin/orders", reference=reference, source="stripe")
        return order

    bought, subscribed = await order_of(session), await order_of(subscription)
    shown = ("products", "updates_until", "versions", "trial", "source", "is_active")
    assert [[order[name] for name in shown] for order in (bought, subscribed)] == [
        [["three"], "2031-01-01T12:00:00Z", "<2", False, "stripe", True],
        [["one", "two"], None, None, True, "stripe", True],
    ]
    assert len(await seller.admin.items("/v1/admin/grants", order=subscribed["id"])) == 3
    path = f"/v1/admin/orders/{bought['id']}"
    assert b"follows Stripe" in (await seller.admin.delete(path)).expect(409).body
    (await seller.admin.post(f"{path}/renew", {"months": 1})).expect(409)
    assert (await seller.order(user.tenant, reference=session))["source"] == "admin"

    await stripe.tell(seller, dispute := stripe.dispute(session, "lost"))
    assert (await order_of(session))["is_active"] is False
    await stripe.tell(seller, stripe.decide(dispute, "won"))
    assert await order_of(session) == bought


async def test_whatever_was_paid_and_gave_nothing_is_listed(seller, stripe, user):
    await sell_once(seller)
    await sell_once(seller, "price_addon", membership=False)
    await sell_once(seller, "price_gone", products=["three"])
    await sell_once(seller, "price_mug", products=[], membership=False)
    await seller.remove("products/three")
    barred, bare = await buyer(seller), await buyer(seller)
    await seller.change(f"tenants/{barred.tenant}", suspended=True)
    guest, stranger = stripe.buy("price_once", email="guest@example.com"), stripe.customer()
    expected = {
        f"{guest}/price_once": "unlinked",
        f"{stripe.subscribe(stranger, 'price_one')}/price_one": "unlinked",
        f"{stripe.subscribe(user.customer, 'price_new')}/price_new": "unmapped",
        f"{stripe.bill(user.customer, None)}/": "no_price",
        f"{await buy(user, 'price_gone')}/price_gone": "withdrawn",
        f"{await buy(barred)}/price_once": "suspended",
        f"{await buy(bare, 'price_addon')}/price_addon": "no_membership",
    }
    await buy(user, "price_once", "price_addon", "price_mug")
    await seller.override(denied := await buyer(seller), "product.one", False)
    await map_price(seller, "price_seats", seats=True, membership=False)
    expected |= {
        f"{await buy(user)}/price_once": "owned",
        f"{await buy(denied)}/price_once": "denied",
        f"{stripe.subscribe(user.customer, 'price_seats')}/price_seats": "no_membership",
    }
    stripe.refund(stripe.buy("price_once"))

    await seller.create("stripe/reconcile")

    assert await causes(seller) == expected
    listed = (await stripe_status(seller))["unfulfilled"]
    [row] = [each for each in listed if each["customer"] == guest]
    assert (row["email"], "Link the customer" in row["fix"]) == ("guest@example.com", True)
    why = f"/admin/why?user={bare.id}&product=one"
    page = await (await signed_in(seller, seller.admin)).open(why)
    assert ("price_addon" in page.text, "price_gone" in page.text) == (True, False)
    seller.clock.advance(days=91)
    assert {"suspended", "denied", "withdrawn"}.isdisjoint((await causes(seller)).values())


async def test_a_later_plan_of_the_same_id_is_not_the_one_that_was_bought(seller, stripe, user):
    await seller.plan("gold", {"product.one": True})
    await sell_once(seller, products=[], plan="gold")
    session = await buy(user)
    await seller.remove("stripe/prices/price_once")
    await seller.revoke(*await seller.admin.items("/v1/admin/grants", kind="plan"))
    await seller.remove("plans/gold")

    await seller.plan("gold", {"product.two": True})
    await stripe.tell(seller, session)

    assert await owned(user) == set()


async def test_updates_and_access_do_not_extend_each_other(seller, user, clock):
    clock.advance(microseconds=1)
    await sell_once(seller, updates_months=12)
    await sell_once(seller, "price_pass", access_months=1)
    await buy(user, "price_once", "price_pass")
    await buy(user, quantity=0)

    orders = await seller.admin.items("/v1/admin/orders")
    held = await seller.admin.items("/v1/admin/grants", target="one")
    dates = {(each["expires_at"] or each["updates_until"])[:10] for each in held}
    assert (len(orders), dates) == (1, {"2030-02-01", "2031-01-01"})
