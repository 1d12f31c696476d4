"""Warning of an end 30 and 7 days ahead, and telling when it has come. Webhooks are the witness."""

import asyncio
import random

import pytest

from tests.support.receiver import ALLOW_LOOPBACK, run_job
from tests.support.shop import buyer, map_price, open_shop

ENDINGS = ["access.ending", "access.ended", "updates.ended"]


@pytest.fixture
async def watch(start, receiver):
    site = await start(**ALLOW_LOOPBACK)
    await site.stocked("pro", restricted=True)
    return await receiver.subscribe(site, events=ENDINGS)


async def after(watch, **span):
    """What is announced once so much more time has passed."""
    watch.site.clock.advance(**span)
    await run_job(watch.site, "announce-endings")
    return [(name, data["ends"], data["days"]) for name, data in await watch.take()]


async def sell(watch, tenant="acme", **days):
    dates = {name: watch.site.clock.after(days=count) for name, count in days.items()}
    return await watch.site.order(tenant, products=["pro"], **dates)


async def test_an_order_is_warned_of_twice_and_then_ends_each_once(watch):
    order = await sell(watch, expires_at=40)

    assert await after(watch, days=10, seconds=-1) == []
    watch.site.clock.advance(seconds=1)
    await run_job(watch.site, "announce-endings")
    [(name, data)] = await watch.take()
    assert name == "access.ending"
    assert data == {
        "tenant": "acme",
        "tenant_id": data["tenant_id"],
        "user": None,
        "products": ["pro"],
        "ends": "access",
        "ends_at": order["expires_at"],
        "days": 30,
    }
    assert await after(watch, days=22) == []
    assert await after(watch, days=1) == [("access.ending", "access", 7)]
    assert await after(watch, days=7) == [("access.ended", "access", 0)]
    assert await after(watch, days=1) == []


async def test_the_end_of_updates_is_no_end_of_access(watch):
    await sell(watch, updates_until=40)

    assert await after(watch, days=11) == [("access.ending", "updates", 30)]
    assert await after(watch, days=29) == [("updates.ended", "updates", 0)]


async def test_a_warning_that_was_missed_is_not_given_late(watch):
    await sell(watch, expires_at=40)
    await sell(watch, "early", expires_at=33)
    assert await after(watch, seconds=1) == []

    assert sorted(await after(watch, days=35)) == [
        ("access.ended", "access", 0),
        ("access.ending", "access", 7),
    ]


async def test_a_renewal_or_a_second_order_silences_it(watch):
    renewed = await sell(watch, expires_at=40)
    await sell(watch, "twice", expires_at=40)
    await sell(watch, "twice", expires_at=400)
    assert await after(watch, days=11) == [("access.ending", "access", 30)]

    await watch.site.create(f"orders/{renewed['id']}/renew", months=12)

    assert await after(watch, days=23) == []
    assert await after(watch, days=30) == []


async def test_keeping_a_narrower_grant_is_an_end_of_updates(watch):
    await sell(watch, expires_at=40)
    await watch.site.order(products=["pro"], versions="<2")

    assert await after(watch, days=40) == [("updates.ended", "updates", 0)]


async def test_a_short_sale_is_warned_of_at_once_but_not_a_trial_or_an_import(watch, clock):
    site, soon = watch.site, clock.after(days=20)
    await site.order("trying")
    await site.order("trying", products=["pro"], expires_at=soon, trial=True)
    await site.create(
        "import", rows=[{"email": "a@b.com", "products": ["pro"], "expires_at": soon}]
    )
    assert await after(watch, seconds=1) == []

    await sell(watch, expires_at=20)
    assert await after(watch, seconds=1) == [("access.ending", "access", 30)]
    await site.create("grants", tenant="acme", kind="membership", expires_at=clock.after(days=1))
    assert await after(watch, seconds=1) == []
    assert await after(watch, days=14) == [("access.ending", "access", 7)] * 3


async def test_ending_an_order_ends_access_unless_it_has_ended_or_is_given_back(watch):
    orders = [await sell(watch, name, expires_at=400) for name in ("acme", "mistake")]
    orders.append(await sell(watch, "lapsed", updates_until=40, expires_at=40))
    assert len(await after(watch, days=41)) == 1

    for order in orders:
        await watch.site.admin.delete(f"/v1/admin/orders/{order['id']}")
    await sell(watch, "mistake")

    assert await after(watch, seconds=0) == [("access.ended", "access", 0)]
    assert await after(watch, days=400) == []


async def test_a_later_grant_does_not_make_an_earlier_revoke_a_loss(watch, clock):
    user = await watch.site.user()
    await watch.site.revoke(await watch.site.create("grants", user=user.id, kind="membership"))
    clock.advance(seconds=1)
    await watch.site.grant(user, "pro")

    assert await after(watch, seconds=1) == []


async def test_a_user_s_own_loss_is_told_apart_from_the_tenant_s(watch, clock):
    site = watch.site
    await site.product("free")
    await site.order(expires_at=clock.after(days=40))
    user, _ = await site.user(tenant="acme"), await site.user(tenant="acme")
    await site.grant(user, "pro")
    publisher = await site.user("publisher")
    await site.grant(publisher, "pro", expires_at=clock.after(days=40))

    clock.advance(days=40)
    await run_job(site, "announce-endings")

    told = [(data["user"], data["products"]) for _, data in await watch.take()]
    assert told == [(None, ["free"]), (user.id, ["pro"])]


async def test_an_end_during_a_suspension_is_told_all_the_same(watch):
    await sell(watch, expires_at=40)
    await watch.site.change("tenants/acme", suspended=True)
    disabled = await watch.site.member()
    await watch.site.grant(disabled, "pro", expires_at=watch.site.clock.after(days=40))
    await watch.site.change(f"users/{disabled.id}", disabled=True)

    assert await after(watch, days=40) == [("access.ended", "access", 0)]


async def test_two_warnings_do_not_come_within_a_day(watch):
    await sell(watch, expires_at=7.5)

    assert await after(watch, seconds=1) == []
    assert await after(watch, days=1) == [("access.ending", "access", 7)]


@pytest.mark.parametrize(("fallback", "lost"), [(False, "access"), (True, "updates")])
async def test_a_subscription_ends_only_once_cancelled(start, stripe, receiver, fallback, lost):
    site = await open_shop(await start(**stripe.settings, **ALLOW_LOOPBACK), stripe)
    await receiver.subscribe(site, events=ENDINGS)
    await map_price(site, "price_one", products=["one"], fallback=fallback)
    user, end = await buyer(site), int(site.clock().timestamp()) + 30 * 86400
    subscription = stripe.subscribe(user.customer, "price_one", period_end=end)
    stripe.invoice(subscription, end)
    await stripe.tell(site, subscription)
    assert await after(receiver, days=25) == []

    await stripe.tell(site, stripe.update(subscription, cancel_at_period_end=True))
    assert await after(receiver, seconds=1) == [("access.ending", lost, 7)]

    site.clock.advance(days=5)
    await stripe.tell(site, stripe.update(subscription, status="canceled"))
    assert await after(receiver, seconds=1) == [(f"{lost}.ended", lost, 0)]


async def test_replicas_that_run_the_job_together_announce_it_once(watch, start):
    sites = [watch.site, await start(**ALLOW_LOOPBACK)]
    await sell(watch, expires_at=40)
    watch.site.clock.advance(days=11)

    await asyncio.gather(*(run_job(site, "announce-endings") for site in sites))

    assert await watch.types() == ["access.ending"]


@pytest.mark.parametrize("seed", range(3))
async def test_access_is_said_to_end_exactly_when_a_pull_stops_working(watch, clock, seed):
    site, chance = watch.site, random.Random(seed)
    users = [await site.user() for _ in range(2)]
    await site.plan("gold", {"product.pro": True})
    # Each has only what the tenant holds.
    colleagues = [await site.user(tenant=user.tenant) for user in users]
    given, had = [], set()

    async def check():
        nonlocal had
        await run_job(site, "announce-endings")
        has = {user for user in (*users, *colleagues) if await user.gets("pro")}
        told = [(d["tenant"], d["user"]) for name, d in await watch.take() if "ended" in name]
        for user, colleague in zip(users, colleagues, strict=True):
            of_tenant, own = told.count((user.tenant, None)), told.count((user.tenant, user.id))
            assert of_tenant == (colleague in had - has)
            assert own <= (user in had - has) <= own + of_tenant
        had = has

    for _ in range(40):
        user, roll = chance.choice(users), chance.random()
        if roll < 0.6:
            holder = chance.choice([{"user": user.id}, {"tenant": user.tenant}])
            kind, target = chance.choice(
                [("membership", None), ("product", "pro"), ("plan", "gold")]
            )
            ends = clock.after(days=chance.randint(1, 9))
            given.append(
                await site.create("grants", **holder, kind=kind, target=target, expires_at=ends)
            )
        elif roll < 0.75 and given:
            await site.revoke(given.pop())
        else:
            clock.advance(days=chance.randint(1, 3))
        await check()
        clock.advance(seconds=1)
        await check()
