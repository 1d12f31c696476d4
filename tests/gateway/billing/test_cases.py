"""Twelve orders of events that have broken other products."""

import asyncio

from gateway.billing.sync import FIRST_RETRY, LEASE, sync_due
from gateway.runtime.context import system_context
from tests.support.shop import buyer, owned, stripe_status
from tests.support.stripe import error

RECONCILE = "/v1/admin/stripe/reconcile"


async def stripe_grants(site, user):
    return await site.admin.items(
        "/v1/admin/grants", tenant=user.tenant, source="stripe", kind="product"
    )


async def test_an_older_created_arrives_after_updated(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one", status="incomplete")
    created = stripe.event(subscription, "customer.subscription.created")

    await stripe.tell(seller, stripe.update(subscription, status="active"))
    (await stripe.send(seller, created)).expect(200)

    assert await owned(user) == {"one"}


async def test_two_updates_share_a_second(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    first = stripe.event(subscription, created=1)
    second = stripe.event(stripe.update(subscription, prices=["price_two"]), created=1)

    for event in (second, first):
        (await stripe.send(seller, event)).expect(200)

    assert await owned(user) == {"two"}


def hold_first_listing(stripe):
    """The answer is made at once, and sent only when the second event is set."""
    is_held, may_go = asyncio.Event(), asyncio.Event()

    async def hold(request):
        if request.path == "/v1/subscriptions" and not is_held.is_set():
            is_held.set()
            await may_go.wait()

    stripe.fault = hold
    return is_held, may_go


async def test_three_at_once_and_the_slowest_fetch_is_the_oldest(seller, start, stripe):
    replica, user = await start(**stripe.settings), await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    is_held, may_go = hold_first_listing(stripe)
    oldest = asyncio.create_task(stripe.tell(seller, subscription))
    await is_held.wait()

    stripe.update(subscription, prices=["price_two"])
    newer = [asyncio.create_task(stripe.tell(site, subscription)) for site in (seller, replica)]
    # No lock is held meanwhile, so changes still go through.
    await seller.product("unhindered")
    may_go.set()
    await asyncio.gather(oldest, *newer)

    assert [
        grant["target"] for grant in await stripe_grants(seller, user) if grant["is_active"]
    ] == ["two"]


async def test_even_when_the_slowest_outlasts_its_lease(seller, start, stripe, clock):
    replica, user = await start(**stripe.settings), await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    is_held, may_go = hold_first_listing(stripe)
    oldest = asyncio.create_task(stripe.send(seller, stripe.event(subscription)))
    await is_held.wait()

    clock.now += LEASE
    await stripe.tell(replica, stripe.update(subscription, status="canceled"))
    may_go.set()

    (await oldest).expect(503)
    assert await stripe_grants(seller, user) == []


async def test_the_same_event_twice(seller, stripe):
    user = await buyer(seller)
    event = stripe.event(stripe.subscribe(user.customer, "price_one"))

    assert [(await stripe.send(seller, event)).status for _ in range(2)] == [200, 200]
    assert len(await stripe_grants(seller, user)) == 1
    assert len(await seller.audit(action="stripe.grants.updated")) == 1


async def test_one_subscription_is_active_and_newer_ones_are_not(seller, stripe):
    user = await buyer(seller)
    stripe.subscribe(user.customer, "price_one")
    for status in ("incomplete", "unpaid", "a_status_of_the_future"):
        await stripe.tell(seller, stripe.subscribe(user.customer, "price_two", status=status))

    assert await owned(user) == {"one"}


async def test_the_old_subscriptions_deleted_arrives_after_resubscribing(seller, stripe):
    user = await buyer(seller)
    old = stripe.subscribe(user.customer, "price_one", status="canceled")
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))

    await stripe.tell(seller, old, "customer.subscription.deleted")

    assert await owned(user) == {"one"}


async def test_a_scheduled_cancellation_is_undone(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one", cancel_at=int(stripe.now()) + 60)
    await stripe.tell(seller, subscription)

    await stripe.tell(seller, stripe.update(subscription, cancel_at=None))

    assert [g["expires_at"] for g in await stripe_grants(seller, user) if g["is_active"]] == [None]


async def test_somebody_with_an_admins_grant_subscribes_and_cancels(seller, stripe):
    user = await buyer(seller)
    await seller.create("grants", tenant=user.tenant, kind="membership")
    await seller.create("grants", tenant=user.tenant, kind="product", target="one")
    subscription = stripe.subscribe(user.customer, "price_one", "price_two")
    await stripe.tell(seller, subscription)

    await stripe.tell(seller, stripe.update(subscription, status="canceled"))

    assert await owned(user) == {"one"}


async def test_a_subscription_is_made_before_its_customer_is_linked(seller, stripe):
    customer = stripe.customer()
    await stripe.tell(seller, stripe.subscribe(customer, "price_one"))
    assert (await stripe_status(seller))["unlinked_customers"] == [
        {"customer": customer, "subscriptions": 1}
    ]
    stripe.subscribe(customer, "price_two")

    user = await buyer(seller, customer)

    assert await owned(user) == {"one", "two"}
    assert (await stripe_status(seller))["unlinked_customers"] == []


async def test_the_customer_is_deleted(seller, stripe):
    user = await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))

    stripe.customers[user.customer]["deleted"] = True
    await stripe.tell(seller, user.customer, "customer.deleted")

    assert (await user.session())["member"] is False


async def test_stripe_fails_on_the_second_page(seller, stripe, clock):
    user = await buyer(seller)
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))
    newer = [stripe.subscribe(user.customer, "price_two") for _ in range(2)]
    stripe.fault = lambda request: error(500) if "starting_after" in request.query else None
    job = await system_context(seller.instance, "job")

    failed = await stripe.send(seller, stripe.event(newer[0]))

    assert b"sk_test" not in failed.expect(503).body
    assert await owned(user) == {"one"}
    for failures in (1, 2, 2, 3):
        [failing] = (await stripe_status(seller))["failing_syncs"]
        assert (failing["failures"], failing["last_error"]) == (failures, "APIError, status 500")
        clock.now += FIRST_RETRY
        await sync_due(job)
    stripe.fault = None
    clock.advance(hours=1)
    await sync_due(job)
    assert (await owned(user), (await stripe_status(seller))["failing_syncs"]) == (
        {"one", "two"},
        [],
    )


async def test_the_key_is_another_accounts(seller, stripe):
    users = [await buyer(seller) for _ in range(3)]
    for user in users:
        await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))
    late = stripe.event(users[0].customer, "customer.deleted")
    stripe.customers, stripe.subscriptions = {}, {}

    (await stripe.send(seller, late)).expect(503)
    report = (await seller.admin.post(RECONCILE, {})).json

    assert (report["held"], len(report["drift"]), report["repaired"]) == (True, 3, 0)
    assert [await owned(user) for user in users] == [{"one"}] * 3
    assert (await stripe_status(seller))["last_reconcile"]["held"] is True
    (await (await seller.user("billing")).post(RECONCILE, {"confirm": True})).expect(403)
    assert (await seller.admin.post(RECONCILE, {"confirm": True})).json["repaired"] == 3
    assert [await owned(user) for user in users] == [set()] * 3
