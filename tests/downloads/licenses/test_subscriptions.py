"""A subscription's grants never expire, so its licence ends with the period paid."""

import pytest

from tests.support.licenses import claims_of, day, days_left, term
from tests.support.shop import buyer, map_price, sell_once

DAY = 86400
BRIDGE = 2


@pytest.fixture
async def ann(seller):
    await seller.change("products/one", license={})
    return await buyer(seller)


@pytest.fixture
def subscribe(seller, stripe, ann):
    """Subscribes, with an invoice for the period of thirty days unless that is None."""

    async def subscribe(*prices, invoice=(), **fields):
        end = stripe.now() + 30 * DAY
        made = stripe.subscribe(ann.customer, *prices or ["price_one"], period_end=end, **fields)
        if invoice is not None:
            stripe.invoice(made, end, **dict(invoice))
        await stripe.tell(seller, made)
        return made

    return subscribe


async def lasts(user):
    return days_left(user.site.clock, await claims_of(user, "one"))


@pytest.mark.parametrize(
    ("fields", "days"),
    [
        ({}, 30),
        ({"status": "trialing", "invoice": None}, 30),
        ({"invoice": None}, 30),
        ({"invoice": {"amount": 0}}, 30),
        ({"invoice": {"status": "draft"}, "collection_method": "send_invoice"}, BRIDGE),
        ({"invoice": {"status": "open"}, "collection_method": "send_invoice"}, BRIDGE),
        ({"invoice": None, "pause_collection": {"behavior": "void"}}, BRIDGE),
        ({"invoice": None, "status": "past_due"}, BRIDGE),
    ],
    ids=["paid", "trial", "unbilled", "free", "draft", "invoiced", "paused", "past due"],
)
async def test_a_first_period(ann, subscribe, clock, fields, days):
    await subscribe(**fields)

    claims = await claims_of(ann, "one")

    assert (claims["terms"], days_left(clock, claims)) == ([term(day(clock, days))], days)


async def test_a_renewal_leaves_no_gap_and_counts_once_paid(seller, stripe, ann, subscribe, clock):
    subscription = await subscribe()
    clock.advance(days=30, minutes=-5)
    assert await lasts(ann) == BRIDGE

    clock.advance(minutes=5)
    end = stripe.now() + 30 * DAY
    invoice = stripe.invoice(subscription, end, status="open")
    await stripe.tell(seller, stripe.update(subscription, period_end=end))
    assert await lasts(ann) == BRIDGE

    stripe.pay_invoice(invoice)
    await stripe.tell(seller, subscription)
    assert await lasts(ann) == 30


async def test_the_grace_of_an_unpaid_period_does_not_start_again(seller, stripe, ann, subscribe):
    await seller.change("products/one", license={"grace_days": 14})
    subscription = await subscribe()
    assert await lasts(ann) == 44

    seller.clock.advance(days=34)
    end = stripe.now() + 26 * DAY
    stripe.invoice(subscription, end, status="open")
    await stripe.tell(seller, stripe.update(subscription, status="past_due", period_end=end))
    assert await lasts(ann) == 10

    seller.clock.advance(days=20)
    assert await lasts(ann) == BRIDGE
    await stripe.tell(seller, stripe.update(subscription, status="unpaid"))
    (await ann.get("/v1/products/one/license")).expect(404)


async def test_a_cancellation_is_never_bridged(seller, stripe, ann, subscribe, clock):
    subscription = await subscribe()
    await stripe.tell(seller, stripe.update(subscription, cancel_at=int(stripe.now()) + 30 * DAY))
    clock.advance(days=29)

    assert await lasts(ann) == 1


async def test_a_period_whose_money_went_back_is_not_paid(seller, stripe, ann, subscribe):
    subscription = await subscribe()
    [invoice] = stripe.invoices
    stripe.credit_note(invoice)
    await stripe.tell(seller, subscription)

    assert await lasts(ann) == BRIDGE


async def test_each_price_has_its_own_period(seller, stripe, ann, subscribe):
    await seller.change("products/two", license={})
    await map_price(seller, "price_one", products=["one"], seats=True)
    await map_price(seller, "price_two", products=["two"], seats=True)
    subscription = await subscribe()
    await stripe.tell(seller, stripe.update(subscription, prices=("price_one", "price_two")))

    assert await lasts(ann) == 30
    assert days_left(seller.clock, await claims_of(ann, "two")) == BRIDGE


async def test_a_free_price_waits_for_the_rest_of_its_invoice(ann, subscribe):
    unpaid = {"amount": {"price_one": 0, "price_two": 900}, "status": "open"}
    await subscribe("price_one", "price_two", invoice=unpaid)

    assert await lasts(ann) == BRIDGE


async def test_a_free_period_is_not_a_later_prices(seller, stripe, ann, subscribe):
    subscription = await subscribe("price_two", invoice={"amount": 0})
    await stripe.tell(seller, stripe.update(subscription, prices=("price_one",)))

    assert await lasts(ann) == BRIDGE


async def test_a_subscribed_membership_bounds_an_endless_grant(seller, ann, subscribe):
    await seller.grant(ann, "one")
    await subscribe("price_two")

    assert await lasts(ann) == 30


async def test_a_purchase_is_for_good_and_a_plan_beside_it_is_not(seller, stripe, ann, subscribe):
    await seller.capability("sso")
    await seller.plan("gold", {"sso": True})
    await map_price(seller, "price_two", plan="gold")
    await sell_once(seller)
    stripe.bill(ann.customer, "price_once")
    await subscribe("price_two")

    claims = await claims_of(ann, "one")

    assert (claims["terms"], "exp" in claims) == ([term()], False)
    [later] = claims["later_capabilities"]
    assert claims["capabilities"]["sso"] is True
    assert (later["after"], "sso" in later["capabilities"]) == (day(seller.clock, 30), False)


async def test_a_fallback_is_for_good_up_to_what_was_paid(seller, stripe, ann, subscribe, clock):
    await map_price(seller, "price_one", products=["one"], fallback=True)
    subscription = await subscribe()
    kept = term(updates_until=day(clock, 30))
    assert await lasts(ann) == 30

    await stripe.tell(seller, stripe.update(subscription, cancel_at=int(stripe.now()) + 30 * DAY))
    terms = (await claims_of(ann, "one"))["terms"]
    assert sorted(terms, key=str) == [term(day(clock, 30)), kept]

    await stripe.tell(seller, stripe.update(subscription, status="canceled"))
    claims = await claims_of(ann, "one")
    assert (claims["terms"], "exp" in claims) == ([kept], False)
