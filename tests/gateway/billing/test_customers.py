"""Several Stripe customers for a tenant, signing up, and seats."""

from gateway.billing.sync import sync_due
from gateway.runtime.context import system_context
from tests.support.shop import buyer, causes, map_price, owned, sell_once, stripe_status
from tests.support.visitor import signed_in


def link_path(user, customer=""):
    return f"/v1/admin/stripe/tenants/{user.tenant}/customers/{customer}".rstrip("/")


async def linked(user):
    found = await user.site.admin.items(link_path(user))
    return {each["id"]: each["checkout"] for each in found}


async def seats(user):
    answer = await user.site.explain(user, capability="limits.users")
    return answer["steps"][-1]["value"]


async def test_a_returning_buyer_claims_every_purchase(open_seller, stripe, mailbox):
    site = open_seller
    await sell_once(site, products=["three"])
    boss = await buyer(site, role="tenant_admin")
    browser = await signed_in(site, boss)
    sessions = [
        stripe.subscribe_by_link(boss.email, "price_one"),
        stripe.subscribe_by_link(boss.email, "price_two"),
        stripe.buy("price_once", email=boss.email.upper(), client_reference_id=boss.tenant),
    ]

    for number, session in enumerate(sessions):
        for _ in range(2):
            await stripe.tell(site, session)
        claim = await mailbox.path_sent_to(boss.email)
        assert len(await owned(boss)) == number
        (await browser.submit(claim)).expect(200)

    assert await owned(boss) == {"one", "two", "three"}
    assert [id_ for id_, is_first in (await linked(boss)).items() if is_first] == [boss.customer]
    assert (await causes(site), mailbox.messages) == ({}, [])


async def test_only_a_paid_and_mapped_price_makes_an_account(open_seller, stripe, mailbox, clock):
    site = open_seller
    await sell_once(site)
    await sell_once(site, "price_mug", products=[], membership=False)
    stripe.price("price_book", kind="one_time")
    stripe.subscribe_by_link("old@example.com", "price_one")
    clock.advance(days=31)
    stripe.subscribe_by_link("reader@example.com", "price_newsletter")
    stripe.buy("price_book", email="book@example.com")
    stripe.buy("price_mug", email="mug@example.com")
    stripe.buy("price_once", email="not an address")
    stripe.buy("price_once", customer=stripe.customer(), link=False, email="own@example.com")
    stripe.refund(stripe.buy("price_once", email="refunded@example.com"))
    debit = stripe.buy("price_once", email="slow@example.com", debit=True)

    await site.create("stripe/reconcile")
    assert await site.admin.items("/v1/admin/tenants") == []

    await stripe.tell(site, stripe.pay(debit), "checkout.session.async_payment_succeeded")
    assert "/welcome/" in await mailbox.path_sent_to("slow@example.com")
    await map_price(site, "price_newsletter")
    assert "/welcome/" in await mailbox.path_sent_to("reader@example.com")
    await sell_once(site, "price_book")
    await site.create("stripe/confirm", price="price_book")
    assert "/welcome/" in await mailbox.path_sent_to("book@example.com")
    assert len(await site.admin.items("/v1/admin/tenants")) == 3


async def test_a_customer_that_staff_unlinked_is_not_welcomed_again(open_seller, stripe):
    session = stripe.subscribe_by_link("new@example.com", "price_one")
    user = await buyer(open_seller, stripe.sessions[session]["customer"])

    (await open_seller.admin.delete(link_path(user, user.customer))).expect(204)
    await stripe.tell(open_seller, session)

    assert len(await open_seller.admin.items("/v1/admin/tenants")) == 1


async def test_staff_link_swap_and_unlink_customers(seller, stripe):
    user, other, second = await buyer(seller), await buyer(seller), stripe.customer()
    await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))
    stripe.subscribe(second, "price_two")

    for _ in range(2):
        (await seller.admin.put(link_path(user, second))).expect(200)
    assert await owned(user) == {"one", "two"}

    for customer in (user.customer, second):
        found = await seller.admin.items("/v1/admin/tenants", stripe_customer_id=customer)
        assert [tenant["slug"] for tenant in found] == [user.tenant]
    (await seller.admin.put(link_path(other, second))).expect(409)
    (await seller.admin.put(link_path(other, user.customer))).expect(409)
    (await seller.admin.put(link_path(other, "sub_1"))).expect(422)
    (await seller.admin.delete(link_path(other, second))).expect(404)
    taken = {"stripe_customer_id": second}
    (await seller.admin.patch(f"/v1/admin/tenants/{other.tenant}", taken)).expect(409)
    (await seller.admin.post("/v1/admin/tenants", {"slug": "a", "name": "A", **taken})).expect(409)

    await seller.change(f"tenants/{user.tenant}", **taken)
    assert await linked(user) == {user.customer: False, second: True}
    preview = await seller.admin.delete(f"{link_path(user, user.customer)}?dry_run=true")
    assert preview.json["drift"][0]["loses"] == ["membership", "product one"]
    assert await owned(user) == {"one", "two"}
    (await seller.admin.delete(link_path(user, user.customer))).expect(204)
    assert await owned(user) == {"two"}
    assert len(await seller.audit(action="stripe.customer.unlinked")) == 1


async def test_a_mistyped_customer_is_forgotten_once_it_is_corrected(seller, stripe, clock):
    user = await buyer(seller, "cus_typo")
    [failing] = (await stripe_status(seller))["failing_syncs"]
    assert (failing["refused"], "No such customer" in failing["last_error"]) == (True, True)

    await seller.change(f"tenants/{user.tenant}", stripe_customer_id=stripe.customer())

    assert (await stripe_status(seller))["failing_syncs"] == []
    stripe.requests.clear()
    clock.advance(days=1)
    await sync_due(await system_context(seller.instance, "job"))
    assert stripe.requests == []


async def test_seats_follow_the_quantity_where_the_mapping_asks(seller, stripe):
    await map_price(seller, "price_one", products=["one"], seats=True)
    await map_price(seller, "price_extra", seats=True, membership=False)
    user = await buyer(seller)
    quantities = {"price_one": 2, "price_extra": 2, "price_two": 50}
    subscription = stripe.subscribe(user.customer, *quantities, quantities=quantities)
    await stripe.tell(seller, subscription)
    assert await seats(user) == 4

    quantities |= {"price_one": 1, "price_extra": 0, "price_two": 0}
    await stripe.tell(seller, stripe.update(subscription, quantities=quantities))

    assert (await seats(user), await owned(user)) == (1, {"one"})
    colleague = {"email": "new@example.com", "tenant": user.tenant}
    (await seller.admin.post("/v1/admin/users", colleague)).expect(403)
    assert [order["seats"] for order in await seller.admin.items("/v1/admin/orders")] == [1]


async def test_seats_for_life_add_up_and_a_renewal_does_not(seller, stripe, clock):
    await sell_once(seller, "price_life", seats=True)
    await sell_once(seller, "price_year", seats=True, access_months=12)
    for_life, yearly = await buyer(seller), await buyer(seller)
    for quantity in (5, 3):
        clock.advance(days=1)
        for user, price in ((for_life, "price_life"), (yearly, "price_year")):
            await stripe.tell(seller, stripe.buy(price, customer=user.customer, quantity=quantity))

    assert (await seats(for_life), await seats(yearly)) == (8, 5)
    clock.advance(days=400)
    assert await seats(yearly) == 3


async def test_two_subscriptions_to_one_price_are_listed(seller, stripe):
    user = await buyer(seller)
    for _ in range(2):
        await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))

    assert (await stripe_status(seller))["doubled_subscriptions"] == [
        {"tenant": user.tenant, "price": "price_one", "subscriptions": 2}
    ]


async def test_a_team_cannot_grow_on_a_fallback(seller, stripe):
    await map_price(seller, "price_one", products=["one"], seats=True, fallback=True)
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one", quantities={"price_one": 2})
    await stripe.tell(seller, stripe.invoice(subscription, stripe.now() + 86400))

    await stripe.tell(seller, stripe.update(subscription, status="canceled"))

    colleague = {"email": "new@example.com", "tenant": user.tenant}
    (await seller.admin.post("/v1/admin/users", colleague)).expect(403)
    assert await owned(user) == {"one"}


async def test_a_backfill_does_not_outlast_a_trial_at_stripe(seller, stripe, clock):
    await seller.stocked("free")
    users, end = {}, int(stripe.now()) + 14 * 86400
    for status in ("trialing", "active"):
        user = users[status] = await buyer(seller)
        subscription = stripe.subscribe(user.customer, "price_one", status=status, period_end=end)
        await stripe.tell(seller, subscription)

    restricted = await seller.restrict("free")

    assert [each["case"] for each in restricted["exceptions"]] == ["trial"]
    assert [await user.gets("free") for user in users.values()] == [True, True]
    clock.advance(days=14)
    assert [await user.gets("free") for user in users.values()] == [False, True]


async def test_a_guest_is_never_the_customer_for_checkout_and_links_have_a_limit(
    seller, stripe, monkeypatch
):
    monkeypatch.setattr("gateway.billing.linking.MAX_CUSTOMERS", 2)
    user, ids = await seller.user(), [stripe.buy("price_once"), stripe.customer()]

    for customer in ids:
        (await seller.admin.put(link_path(user, customer))).expect(200)

    assert await linked(user) == {ids[0]: False, ids[1]: True}
    (await seller.admin.put(link_path(user, stripe.customer()))).expect(409)


async def test_an_import_may_name_any_of_a_tenants_customers(seller, stripe):
    user, second = await buyer(seller), stripe.customer()
    await seller.admin.put(link_path(user, second))

    rows = [{"email": "new@example.com", "tenant": user.tenant, "stripe_customer_id": second}]
    await seller.create("import", rows=rows)

    assert len(await seller.admin.items("/v1/admin/users", tenant=user.tenant)) == 2
    assert await linked(user) == {user.customer: True, second: False}


async def test_a_claim_is_dead_once_staff_have_linked_its_customer(open_seller, stripe, mailbox):
    claimant = await open_seller.user()
    session = stripe.subscribe_by_link(claimant.email, "price_one")
    await stripe.tell(open_seller, session)
    await buyer(open_seller, stripe.sessions[session]["customer"])

    browser = await signed_in(open_seller, claimant)

    (await browser.submit(await mailbox.path_sent_to(claimant.email))).expect(404)
