"""Keep what you paid for."""

import pytest

from tests.support.shop import buyer, map_price, owned
from tests.support.site import Image

DAY = 86400


@pytest.fixture
async def paid(seller, stripe):
    """A buyer who has paid for thirty days of a plan with the product `one`, which has a 1.0."""
    await seller.capability("sso")
    await seller.plan("gold", {"product.one": True, "sso": True})
    await map_price(seller, "price_one", plan="gold", fallback=True)
    await seller.admin.push("one", "1.0", Image.of(b"one"))
    user = await buyer(seller)
    user.subscription = stripe.subscribe(user.customer, "price_one")
    stripe.invoice(user.subscription, stripe.now() + 30 * DAY)
    await stripe.tell(seller, user.subscription)
    return user


async def later_release(site):
    site.clock.advance(days=31)
    await site.admin.push("one", "2.0", Image.of(b"two"))


async def tags(user):
    return (await user.get("/v2/one/tags/list")).json.get("tags")


async def fallbacks(site):
    return await site.admin.items("/v1/admin/grants", source="fallback", active="true")


async def test_it_is_perpetual_and_subscribing_again_lifts_its_limit(seller, stripe, paid):
    await later_release(seller)
    stripe.invoice(paid.subscription, stripe.now() + 30 * DAY, status="open")
    await stripe.tell(seller, stripe.update(paid.subscription, status="canceled"))

    assert await tags(paid) == ["1.0"]
    assert "sso" not in (await paid.session())["capabilities"]
    assert {grant["updates_until"] for grant in await fallbacks(seller)} == {"2030-01-31T12:00:00Z"}

    await map_price(seller, "price_one", products=["two"], fallback=True)
    await seller.save("gold", {})
    await stripe.tell(seller, paid.subscription)
    assert (await tags(paid), await owned(paid)) == (["1.0"], {"one"})

    await map_price(seller, "price_one", products=["one"])
    again = stripe.subscribe(paid.customer, "price_one")
    await stripe.tell(seller, again)
    assert await tags(paid) == ["1.0", "2.0"]

    stripe.customers[paid.customer]["deleted"] = True
    await stripe.tell(seller, paid.customer, "customer.deleted")
    assert await tags(paid) == ["1.0"]


async def test_only_staff_remove_it_and_no_sync_brings_it_back(seller, stripe, paid):
    await stripe.tell(seller, stripe.update(paid.subscription, status="canceled"))
    for grant in await fallbacks(seller):
        await seller.revoke(grant)

    await stripe.tell(seller, paid.subscription)

    assert await fallbacks(seller) == []


async def test_there_is_no_gap_between_a_scheduled_end_and_its_event(seller, stripe, paid):
    await stripe.tell(
        seller, stripe.update(paid.subscription, cancel_at=int(stripe.now()) + 30 * DAY)
    )
    assert await fallbacks(seller) == []

    await later_release(seller)

    assert await tags(paid) == ["1.0"]
    await seller.remove("stripe/prices/price_one")
    assert await tags(paid) == ["1.0"]


async def test_a_swap_keeps_what_the_earlier_price_paid_for_less_its_credit(seller, stripe, paid):
    end = stripe.now() + 30 * DAY
    seller.clock.advance(days=10)
    stripe.invoice(paid.subscription, end, amount=-600)
    await stripe.tell(seller, stripe.update(paid.subscription, prices=["price_two"]))
    assert await owned(paid) == {"one", "two"}

    await stripe.tell(seller, stripe.update(paid.subscription, status="canceled"))

    assert {grant["updates_until"] for grant in await fallbacks(seller)} == {"2030-01-11T12:00:00Z"}
    assert await tags(paid) == ["1.0"]


async def test_a_reconcile_finds_an_invoice_that_was_paid_late(seller, stripe, paid):
    await later_release(seller)
    await stripe.tell(seller, stripe.update(paid.subscription, status="canceled"))
    stripe.invoice(paid.subscription, stripe.now() + 29 * DAY)

    await seller.create("stripe/reconcile")

    assert await tags(paid) == ["1.0", "2.0"]


@pytest.mark.parametrize(
    "invoice", [{"amount": 0}, {"status": "open"}, {"discount_amounts": [{"amount": 900}]}]
)
async def test_a_trial_or_an_unpaid_period_earns_nothing(seller, stripe, paid, invoice):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one", status="trialing")
    stripe.invoice(subscription, stripe.now() + 14 * DAY, **invoice)
    await stripe.tell(seller, subscription)

    await stripe.tell(seller, stripe.update(subscription, status="canceled"))

    assert (await user.session())["member"] is False


async def test_a_reconcile_finds_one_whose_event_was_missed(seller, stripe, paid):
    stripe.update(paid.subscription, status="canceled")

    await seller.create("stripe/reconcile")

    assert len(await fallbacks(seller)) == 2
    assert (await seller.create("stripe/reconcile"))["drift"] == []


async def test_so_does_the_deletion_of_a_customer_who_takes_the_records_along(seller, stripe, paid):
    stripe.customers[paid.customer]["deleted"] = True
    stripe.subscriptions.clear()

    await stripe.tell(seller, paid.customer, "customer.deleted")

    assert await tags(paid) == ["1.0"]


async def test_a_prices_range_limits_what_it_sells(seller, stripe, paid):
    await later_release(seller)
    await map_price(seller, "price_one", products=["one"], versions=">=2", channels=["stable"])
    assert await tags(paid) == ["2.0"]
    assert (await seller.create("stripe/reconcile"))["drift"] == []


async def test_it_leaves_out_a_product_that_its_plan_denies(seller, stripe, paid):
    await seller.save("gold", {"product.one": True, "product.two": False, "sso": True})

    await stripe.tell(seller, stripe.update(paid.subscription, status="canceled"))

    assert await owned(paid) == {"one"}
    kept = {(grant["kind"], grant["target"]) for grant in await fallbacks(seller)}
    assert kept == {("membership", None), ("product", "one")}
