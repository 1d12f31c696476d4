"""Thin and foreign events, what a reconcile finds and costs, and a key that may read little."""

from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.shop import buyer, ends, map_price, owned, sell_once, stripe_status

YEAR = 365 * 86400
NEW_PERMISSIONS = {"Checkout Sessions", "Charges", "Disputes", "Credit notes", "Prices", "Products"}


async def test_thin_events_work_as_snapshot_events_do(seller, stripe):
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")

    assert (await stripe.tell(seller, subscription, thin=True)).json == {"status": "applied"}
    assert await owned(user) == {"one"}
    stripe.denied = {"Subscriptions"}
    (await stripe.send(seller, stripe.event(subscription, thin=True))).expect(503)
    stripe.denied = set()
    await stripe.tell(seller, stripe.delete_customer(user.customer), thin=True)
    assert await owned(user) == set()


async def test_a_connected_accounts_event_is_ignored(seller, stripe):
    subscription = stripe.subscribe(stripe.customer(), "price_one")
    own = await stripe.tell(seller, subscription, thin=True, context="acct_own")
    events = [
        stripe.event(subscription, account="acct_1"),
        stripe.event(subscription, thin=True, context="acct_1"),
        stripe.event(subscription, context="acct_1"),
    ]
    lost = stripe.event(subscription, thin=True)
    stripe.customers.clear()
    stripe.subscriptions.clear()

    answers = [(await stripe.send(seller, event)).expect(200).json["status"] for event in events]

    assert (own.json["status"], answers) == ("applied", ["ignored"] * 3)
    assert (await stripe_status(seller))["refusals"] == []
    (await stripe.send(seller, lost)).expect(503)
    assert len((await stripe_status(seller))["refusals"]) == 1


async def test_a_test_clock_is_no_drift(seller, stripe):
    user = await buyer(seller, stripe.customer(test_clock="clock_1"))
    await stripe.tell(seller, subscription := stripe.subscribe(user.customer, "price_one"))

    for dry_run in (True, False):
        assert (await seller.create("stripe/reconcile", dry_run=dry_run))["drift"] == []

    stripe.update(subscription, status="canceled")
    await seller.create("stripe/reconcile")
    assert await owned(user) == set()


async def test_many_test_clocks_hold_no_run(seller, stripe):
    for _ in range(2):
        user = await buyer(seller, stripe.customer(test_clock="clock_1"))
        await stripe.tell(seller, stripe.subscribe(user.customer, "price_one"))

    assert (await seller.create("stripe/reconcile"))["held"] is False


async def test_it_finds_each_thing_that_was_missed_and_its_dry_run_foresees_it(
    seller, stripe, clock
):
    await sell_once(seller, updates_months=12)
    await map_price(seller, "price_two", products=["two"], fallback=True)
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_two")
    paid = stripe.invoice(subscription, stripe.now() + 3 * YEAR)
    late = stripe.bill(user.customer, "price_once", status="open")
    await stripe.tell(seller, subscription)
    await seller.create("stripe/reconcile")
    made = {}

    steps = [
        lambda: made.update(session=stripe.buy("price_once", customer=user.customer)),
        lambda: made.update(refund=stripe.refund(made["session"])),
        lambda: stripe.fail_refund(made["refund"]),
        lambda: made.update(dispute=stripe.dispute(made["session"], "lost")),
        lambda: stripe.update(subscription, status="canceled"),
        lambda: stripe.credit_unused(subscription),
        lambda: stripe.pay(late),
        lambda: stripe.credit_note(late),
        lambda: stripe.decide(made["dispute"], "won"),
        lambda: stripe.refund(paid),
    ]
    for number, step in enumerate(steps):
        clock.advance(days=20)
        await seller.create("stripe/reconcile")
        step()
        foreseen = (await seller.create("stripe/reconcile", dry_run=True))["drift"]
        report = await seller.create("stripe/reconcile")
        assert (report["drift"], report["repaired"]) == (foreseen, 1), number

    assert (await owned(user), await ends(user)) == ({"one"}, "2031-01-21")


async def test_a_quiet_reconcile_reads_lists_and_no_customer(seller, stripe, clock):
    stripe.page_size = 100
    await sell_once(seller)
    await map_price(seller, "price_two", products=["two"], fallback=True)
    for number in range(12):
        user = await buyer(seller)
        subscription = stripe.subscribe(user.customer, "price_two")
        stripe.invoice(subscription, stripe.now() + 86400)
        stripe.invoice(subscription, stripe.now() + YEAR, status="open")
        stripe.credit_unused(subscription)
        stripe.update(subscription, status="canceled" if number % 2 else "active")
        stripe.refund(stripe.buy("price_once", customer=user.customer), 100)
        stripe.credit_note(stripe.bill(user.customer, "price_once"), 100)
        stripe.dispute(stripe.buy("price_once"), "lost")
    assert (await seller.create("stripe/reconcile"))["repaired"] == 12
    await stripe.tell(seller, stripe.delete_customer(user.customer))

    for days in (1, 60, 1):
        clock.advance(days=days)
        stripe.requests.clear()
        assert (await seller.create("stripe/reconcile"))["drift"] == []
        assert len(stripe.requests) == 9
    recent = {path for _, path, query in stripe.requests if "created[gte]" in query}
    assert recent == {
        f"/v1/{each}" for each in ("invoices", "checkout/sessions", "credit_notes", "refunds")
    }


async def test_a_key_that_may_read_only_what_subscriptions_need(seller, stripe, clock):
    await sell_once(seller, products=["two"])
    await map_price(seller, "price_one", products=["one"], fallback=True)
    stripe.denied = set(NEW_PERMISSIONS)
    user = await buyer(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    await stripe.tell(seller, invoice := stripe.invoice(subscription, stripe.now() + YEAR))
    assert await ends(user) == "never"
    await stripe.tell(seller, stripe.update(subscription, status="canceled"))
    stripe.buy("price_once", customer=user.customer)
    for about in (stripe.buy("price_once"), stripe.refund(invoice)):
        await stripe.tell(seller, about, thin=True)
    clock.advance(days=100)
    assert (await seller.create("stripe/reconcile"))["failed"] == []

    status = await stripe_status(seller)
    assert {
        each["permission"].removesuffix(" and Refunds") for each in status["missing_permissions"]
    } == NEW_PERMISSIONS
    assert (status["failing_syncs"], await owned(user)) == ([], {"one"})

    stripe.denied = set()
    await seller.create("stripe/reconcile")
    assert (await owned(user), (await stripe_status(seller))["missing_permissions"]) == (
        {"two"},
        [],
    )


@only_on("sqlite")
async def test_doctor_names_each_missing_permission(site, backend, stripe):
    settings = backend | stripe.settings | {"public_url": site.url}
    stripe.denied = set(NEW_PERMISSIONS)
    report = await operate(settings, "doctor")
    assert all(
        f"warning  Stripe: the key may not read {name}" in report for name in NEW_PERMISSIONS
    )

    stripe.denied |= {"Customers", "Invoices"}
    report = await operate(settings, "doctor", exits=1)

    assert "failed   Stripe: the key may not read Customers" in report
    assert "failed   Stripe: the key may not read Invoices" in report


async def test_it_finds_a_slow_transfer_and_is_not_misled_by_an_old_refund(seller, stripe, clock):
    await sell_once(seller)
    slow, refunded = await buyer(seller), await buyer(seller)
    transfer = stripe.buy("price_once", customer=slow.customer, debit=True)
    stripe.refund(paid := stripe.buy("price_once", customer=refunded.customer), 100)
    for _ in range(2):
        await seller.create("stripe/reconcile")
        clock.advance(days=40)
    stripe.pay(transfer)
    stripe.fail_refund(stripe.refund(paid))
    stripe.requests.clear()

    await seller.create("stripe/reconcile")

    synced = [path for _, path, _ in stripe.requests if path.startswith("/v1/customers/")]
    assert (await owned(slow), synced) == ({"one"}, [f"/v1/customers/{slow.customer}"])


async def test_a_held_run_leaves_what_it_found_for_the_next(seller, stripe, clock):
    await sell_once(seller, products=["two"])
    users = [await buyer(seller) for _ in range(6)]
    subscriptions = [stripe.subscribe(user.customer, "price_one") for user in users[1:]]
    await seller.create("stripe/reconcile")
    stripe.buy("price_once", customer=users[0].customer)
    for subscription in subscriptions:
        stripe.update(subscription, status="canceled")
    clock.advance(days=40)

    assert (await seller.create("stripe/reconcile"))["held"] is True
    await seller.create("stripe/reconcile", confirm=True)

    assert await owned(users[0]) == {"two"}
