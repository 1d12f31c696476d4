"""What 0.1.0 knew of Stripe and of its customers, after the upgrade."""

from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import select, update

from gateway.billing.tables import prices
from tests.released import FOLDER
from tests.released.stored import read_record, reopened, unpack
from tests.support.licenses import opened
from tests.support.receiver import run_job
from tests.support.shop import causes, stripe_status
from tests.support.visitor import signed_in


@pytest.fixture(params=["sqlite", "postgres"])
async def upgraded(request, tmp_path):
    """`paying` subscribes to `pro`, and `ended` is the subscription that left a fallback."""
    folder = FOLDER / "0.1.0" / request.param
    server = request.getfixturevalue("postgres") if request.param == "postgres" else None
    async with reopened(unpack(folder, tmp_path / "data", server), read_record(folder)) as site:
        [site.ended] = site.stripe.where("subscription", status="canceled")
        yield site


async def fallbacks(site):
    return await site.admin.items("/v1/admin/grants", source="fallback", active="true")


def a_day_short_of(invoice):
    return invoice["lines"]["data"][0]["period"]["end"] - 86400


async def refund_the_fallback(site):
    stripe = site.stripe
    [invoice] = stripe.where("invoice", subscription=site.ended["id"])
    stripe.refund(invoice["id"])
    before = await fallbacks(site)

    await site.create("stripe/reconcile")

    [listed] = (await stripe_status(site))["unconfirmed_fallbacks"]
    assert (listed["paid_through"], len(before), await fallbacks(site)) == (None, 2, before)
    return listed["id"]


async def test_a_subscription_is_an_order_before_any_sync(upgraded):
    [order] = await upgraded.admin.items("/v1/admin/orders")
    owned = await upgraded.admin.items("/v1/admin/grants", order=order["id"])

    assert (order["tenant"], order["products"], order["source"]) == ("paying", ["pro"], "stripe")
    assert {grant["kind"] for grant in owned} == {"membership", "product"}
    await upgraded.create("stripe/reconcile")
    assert await upgraded.admin.items("/v1/admin/orders") == [order]
    assert (await stripe_status(upgraded))["unconfirmed_fallbacks"] == []


async def test_a_refunded_fallback_goes_only_when_an_admin_confirms(upgraded):
    id_ = await refund_the_fallback(upgraded)
    staff = await signed_in(upgraded, await upgraded.user("admin"))
    assert "Nothing is paid" in (await staff.open("/admin/stripe")).text

    review = await staff.submit("/admin/stripe/confirm", fallbacks=id_, dry_run="true")
    assert ("product pro with updates" in review.text, len(await fallbacks(upgraded))) == (True, 2)
    await staff.submit("/admin/stripe/confirm", fallbacks=id_)

    assert await fallbacks(upgraded) == []
    await upgraded.stripe.tell(upgraded, upgraded.stripe.fail_refund(*upgraded.stripe.refunds))
    assert len(await fallbacks(upgraded)) == 2


async def test_or_stays_for_good(upgraded):
    await upgraded.create("stripe/dismiss", fallbacks=[await refund_the_fallback(upgraded)])

    await upgraded.stripe.tell(upgraded, upgraded.ended["id"])

    assert len(await fallbacks(upgraded)) == 2
    assert (await stripe_status(upgraded))["unconfirmed_fallbacks"] == []


async def test_a_purchase_from_before_the_upgrade_waits_though_its_price_was_mapped(upgraded):
    stripe, db = upgraded.stripe, upgraded.instance.db
    earlier = stripe.bill(upgraded.ended["customer"], "price_pro")
    # The migration reads the real clock, and the data was written on the tests' own.
    assert abs(await db.scalar(select(prices.c.upgraded_at)) - datetime.now(UTC)) < timedelta(
        hours=1
    )
    upgraded.clock.advance(days=1)
    async with db.transaction() as tx:
        await tx.execute(update(prices).values(upgraded_at=upgraded.clock()))
    later = stripe.bill(upgraded.ended["customer"], "price_pro")

    await stripe.tell(upgraded, later)

    assert await causes(upgraded) == {f"{earlier}/price_pro": "unconfirmed"}
    assert len(await upgraded.admin.items("/v1/admin/orders", reference=later)) == 1


async def test_a_fallback_whose_invoices_are_gone_is_not_taken_for_refunded(upgraded):
    stripe = upgraded.stripe
    [paid] = stripe.where("invoice", subscription=upgraded.ended["id"])
    del stripe.invoices[paid["id"]]
    stripe.invoice(upgraded.ended["id"], a_day_short_of(paid))

    await stripe.tell(upgraded, upgraded.ended["id"])

    assert len(await fallbacks(upgraded)) == 2
    assert (await stripe_status(upgraded))["unconfirmed_fallbacks"] == []


async def test_nor_is_one_that_was_earned_by_what_0_1_0_had_read(upgraded):
    stripe = upgraded.stripe
    [live] = stripe.where("subscription", status="active")
    [paid] = stripe.where("invoice", subscription=live["id"])
    stripe.invoices.clear()
    await stripe.tell(upgraded, stripe.update(live["id"], status="canceled"))
    earned = await fallbacks(upgraded)

    await stripe.tell(upgraded, stripe.invoice(live["id"], a_day_short_of(paid)))

    assert (len(earned), await fallbacks(upgraded)) == (4, earned)


async def test_notices_and_licenses_are_off_until_asked_for_and_webhooks_get_no_backlog(upgraded):
    switches = (await upgraded.admin.get("/v1/admin/notices")).expect(200).json
    assert not any(switches.values())
    assert (await upgraded.admin.get("/v1/admin/products/pro")).json["license"] is None
    hook = await upgraded.create("webhooks", url="http://localhost/hook")
    await upgraded.change(f"webhooks/{hook['id']}", enabled=False)

    await run_job(upgraded, "announce-endings")
    assert await upgraded.admin.items(f"/v1/admin/webhooks/{hook['id']}/deliveries") == []

    await upgraded.change("products/pro", license={})
    issued = await upgraded.create("tenants/paying/licenses", product="pro")
    claims = (await opened(upgraded, issued["license"])).claims
    assert claims["exp"] > upgraded.clock().timestamp()
