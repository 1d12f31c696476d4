"""Each way of selling in docs/how-to gives a customer what its page says."""

from datetime import UTC, datetime

import pytest

from tests.docs.terminal import steps_of, terminal_in
from tests.support.marks import only_on
from tests.support.shop import buyer, ends, owned

pytestmark = only_on("sqlite")


@pytest.fixture
async def shop(start, stripe, tmp_path):
    """A site with the product `pro`. `follow` runs a page's commands."""
    site = await start(**stripe.settings)
    site.stripe = stripe
    await site.product("pro", restricted=True)
    variables = {"TOLLPORT_URL": site.url, "TOLLPORT_CREDENTIAL": site.admin.secret}
    async with terminal_in(tmp_path, **variables) as terminal:

        async def follow(page):
            for commands, shown in steps_of(f"docs/how-to/{page}.md"):
                await terminal.run(commands, shown)

        site.follow = follow
        yield site


async def newest_order(shop):
    return (await shop.admin.items("/v1/admin/orders"))[0]


async def test_a_subscriber_who_cancels_keeps_what_was_paid_for(shop, stripe):
    await shop.follow("subscription")
    user = await buyer(shop)

    session = stripe.open_session("subscription", [("price_1Yearly", 1)], customer=user.customer)
    await stripe.tell(shop, stripe.complete(session))
    assert await ends(user, "pro") == "never"
    subscription = stripe.sessions[session]["subscription"]

    await stripe.tell(shop, stripe.update(subscription, status="canceled"))
    assert await ends(user, "pro") is None
    assert await ends(user, "pro", source="fallback") not in (None, "never")


async def test_a_purchase_has_a_year_of_updates_and_the_renewal_adds_one(shop, stripe, clock):
    prices = [stripe.price(each, kind="one_time") for each in ("price_1Once", "price_1Renewal")]
    await shop.follow("one-time-purchase")
    user = await buyer(shop)

    for years, price in enumerate(prices, 1):
        await stripe.tell(shop, stripe.buy(price, customer=user.customer))
        assert await ends(user, "pro") == f"{clock().year + years}-{clock():%m-%d}"


async def test_an_invoice_is_recorded_renewed_and_ended(shop):
    await shop.follow("invoice")

    order = await newest_order(shop)
    assert (order["products"], order["reference"], order["is_active"]) == (
        ["pro"],
        "PO-1042",
        False,
    )


async def test_a_trial_is_extended_and_converted(shop, clock):
    # The page's commands ask the machine for the date.
    clock.now = datetime.now(UTC)
    await shop.follow("trial")

    order = await newest_order(shop)
    assert (order["products"], order["is_active"], order["trial"]) == (["pro"], True, False)


async def test_each_tier_has_its_features(shop, stripe):
    await shop.follow("tiers")
    team, business = await buyer(shop), await shop.user(tenant="initech")
    await stripe.tell(shop, stripe.subscribe(team.customer, "price_1Team"))

    for user, editors, has_sso in [(team, 5, False), (business, 50, True)]:
        session = await user.session()
        assert await owned(user) == {"pro"}
        assert (session["values"]["editors"], "sso" in session["capabilities"]) == (
            editors,
            has_sso,
        )


async def test_seats_come_from_a_quantity_or_an_order(shop, stripe):
    await shop.follow("seats")
    by_card, by_invoice = await buyer(shop), await shop.user(tenant="hooli")
    three = {"price_1Seat": 3}
    await stripe.tell(shop, stripe.subscribe(by_card.customer, *three, quantities=three))

    seats = [(await user.session())["values"]["limits.users"] for user in (by_card, by_invoice)]
    assert seats == [3, 10]


async def test_a_user_of_the_free_edition_upgrades_and_keeps_it_when_it_is_restricted(shop):
    await shop.follow("editions")

    assert await owned(await shop.user(tenant="umbrella")) == {"community", "pro"}
    assert await owned(await shop.member()) == set()
