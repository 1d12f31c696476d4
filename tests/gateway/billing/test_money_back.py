"""Money that goes back. The price is annual with a fallback, and it ends on day 10."""

import pytest

from tests.support.shop import buyer, ends, map_price, owned, sell_once, stripe_status

YEAR = 365 * 86400
DAY_10, YEARS_END = "2030-01-11", "2031-01-01"


@pytest.fixture
async def shop(seller):
    await map_price(seller, "price_one", products=["one"], fallback=True)
    return seller


async def subscriber(site, *prices, status="paid", **fields):
    stripe, user = site.stripe, await buyer(site)
    user.subscription = stripe.subscribe(user.customer, *prices or ["price_one"], **fields)
    user.invoice = stripe.invoice(user.subscription, stripe.now() + YEAR, status=status)
    await stripe.tell(site, user.invoice)
    return user


async def cancel(user, **fields):
    stripe = user.site.stripe
    await stripe.tell(user.site, stripe.update(user.subscription, status="canceled", **fields))


def kept(user):
    return ends(user, source="fallback")


TAKING = {
    "refund": lambda stripe, payment: stripe.refund(payment),
    "two refunds": lambda stripe, payment: stripe.refund(payment, 400) and stripe.refund(payment),
    "lost dispute": lambda stripe, payment: stripe.dispute(payment, "lost"),
    "one lost of two": lambda stripe, payment: (
        stripe.dispute(payment, "lost") and stripe.dispute(payment, "won")
    ),
    "credit note": lambda stripe, payment: stripe.credit_note(payment),
}


@pytest.mark.parametrize("is_before_the_end", [True, False])
async def test_nothing_is_kept_of_what_was_paid_back(shop, stripe, is_before_the_end):
    for name, take in TAKING.items():
        user = await subscriber(shop)
        if not is_before_the_end:
            await cancel(user)
            assert await kept(user) == YEARS_END
        await stripe.tell(shop, take(stripe, user.invoice), thin=is_before_the_end)
        if is_before_the_end:
            assert await owned(user) == {"one"}, "a live subscription goes on by its status"
            await cancel(user)

        assert (await user.session())["member"] is False, name


async def test_a_guests_purchase_goes_and_comes_back_with_its_money(seller, stripe):
    await sell_once(seller)
    user, session = await seller.user(), stripe.buy("price_once")
    await seller.admin.put(f"/v1/admin/stripe/tenants/{user.tenant}/customers/{session}")
    assert await owned(user) == {"one"}

    refund = stripe.refund(session)
    await stripe.tell(seller, stripe.charge_of(session))
    assert await owned(user) == set()
    await stripe.tell(seller, stripe.fail_refund(refund), "refund.failed", thin=True)
    assert await owned(user) == {"one"}
    await stripe.tell(seller, dispute := stripe.dispute(session, "lost"))
    assert await owned(user) == set()
    await stripe.tell(seller, stripe.decide(dispute, "won"))
    assert await owned(user) == {"one"}


async def test_a_part_or_an_open_dispute_changes_nothing_and_is_shown(shop, stripe):
    cases = [
        ("partly_refunded", lambda invoice: stripe.refund(invoice, 899)),
        ("partly_refunded", lambda i: stripe.credit_note(i, 450) and stripe.refund(i, 450)),
        ("disputed", stripe.dispute),
        ("disputed", lambda invoice: stripe.dispute(invoice, "warning_needs_response")),
        (None, lambda invoice: stripe.dispute(invoice, "warning_closed")),
    ]
    for setback, happen in cases:
        user = await subscriber(shop)
        await cancel(user)
        await stripe.tell(shop, happen(user.invoice))

        shown = (await stripe_status(shop))["payments_in_question"]
        own = [each["setback"] for each in shown if each["tenant"] == user.tenant]
        assert (await kept(user), own) == (YEARS_END, [setback] if setback else [])


async def test_a_write_off_pays_nothing_and_the_balance_does(shop, stripe):
    written_off = await subscriber(shop, status="open", collection_method="send_invoice")
    await stripe.tell(shop, stripe.credit_note(written_off.invoice))
    honest = await subscriber(shop, status="draft")
    stripe.invoice(honest.subscription, stripe.now() + YEAR, from_balance=True)

    for user in (written_off, honest):
        await cancel(user)

    assert (await kept(written_off), await kept(honest)) == (None, YEARS_END)


async def test_a_refunded_renewal_leaves_the_earlier_year(shop, stripe, clock):
    user = await subscriber(shop)
    clock.advance(days=365)
    renewal = stripe.invoice(user.subscription, stripe.now() + YEAR)
    await cancel(user)
    assert await kept(user) == "2032-01-01"

    await stripe.tell(shop, stripe.refund(renewal))

    assert await kept(user) == YEARS_END
    [row] = await shop.audit(action="stripe.fallback.updated")
    assert (len(row["before"]["grants"]), row["tenant"]) == (2, user.tenant)


async def test_an_end_for_a_chargeback_keeps_nothing_until_it_is_won(shop, stripe):
    disputed = {"cancellation_details": {"reason": "payment_disputed"}}
    user, unseen = await subscriber(shop), await subscriber(shop)
    dispute = stripe.dispute(user.invoice)
    for each in (user, unseen):
        await cancel(each, **disputed)
    assert (await kept(user), await kept(unseen)) == (None, None)

    await stripe.tell(shop, stripe.decide(dispute, "won"))

    assert await kept(user) == YEARS_END


async def test_a_won_dispute_gives_back_the_same_but_undoes_no_revoke(shop, stripe):
    user, revoked = await subscriber(shop), await subscriber(shop)
    for each in (user, revoked):
        await cancel(each)
    for grant in await shop.admin.items("/v1/admin/grants", tenant=revoked.tenant, active="true"):
        await shop.revoke(grant)
    disputes = [stripe.dispute(each.invoice, "lost") for each in (user, revoked)]
    await shop.create("stripe/reconcile")
    await map_price(shop, "price_one", products=["two"], fallback=True)
    assert await owned(user) == set()

    for dispute in disputes:
        await stripe.tell(shop, stripe.decide(dispute, "won"))

    assert (await owned(user), await kept(user), await owned(revoked)) == (
        {"one"},
        YEARS_END,
        set(),
    )


@pytest.mark.parametrize("invoiced", [None, "draft", "paid"])
async def test_a_credit_for_unused_time_ends_it_there(shop, stripe, clock, invoiced):
    user = await subscriber(shop)
    clock.advance(days=10)
    await cancel(user)

    credit = stripe.credit_unused(user.subscription, invoiced=invoiced)
    await stripe.tell(shop, credit)
    assert await kept(user) == DAY_10

    await stripe.tell(shop, stripe.delete_customer(user.customer))
    assert await kept(user) == DAY_10


async def test_a_credit_that_is_deleted_again_takes_nothing(shop, stripe, clock):
    user = await subscriber(shop)
    await cancel(user)
    clock.advance(days=10)
    await stripe.tell(shop, credit := stripe.credit_unused(user.subscription))
    deleted = stripe.event(credit, "invoiceitem.deleted")

    del stripe.invoice_items[credit]
    (await stripe.send(shop, deleted)).expect(200)

    assert await kept(user) == YEARS_END


async def test_an_unpaid_change_of_seats_takes_nothing_from_the_paid_year(shop, stripe, clock):
    user = await subscriber(shop)
    end = stripe.now() + YEAR
    clock.advance(days=10)
    stripe.credit_unused(user.subscription)
    stripe.update(user.subscription, quantities={"price_one": 3})
    stripe.invoice(user.subscription, end, amount=2700, status="open", proration=True)

    await cancel(user)

    assert await kept(user) == YEARS_END


async def test_a_dropped_add_on_is_kept_as_if_all_had_been_cancelled(shop, stripe, clock):
    plain, credited = [await subscriber(shop, "price_one", "price_two") for _ in range(2)]
    clock.advance(days=10)
    stripe.credit_unused(credited.subscription, "price_one")

    for user in (plain, credited):
        await stripe.tell(shop, stripe.update(user.subscription, prices=["price_two"]))

    assert (await kept(plain), await kept(credited)) == (YEARS_END, DAY_10)
    assert await owned(plain) == {"one", "two"}
    assert (await shop.create("stripe/reconcile"))["drift"] == []


async def test_nothing_but_money_shrinks_a_fallback_or_restores_one(shop, stripe):
    paid, refunded = await subscriber(shop), await subscriber(shop)
    for user in (paid, refunded):
        await cancel(user)
    await stripe.tell(shop, stripe.refund(refunded.invoice))

    stripe.denied = {"Charges"}
    await stripe.tell(shop, refunded.subscription)
    assert await kept(refunded) is None
    await shop.remove("stripe/prices/price_one")
    for table in (stripe.invoices, stripe.subscriptions, stripe.charges):
        table.clear()
    for user in (paid, refunded):
        await stripe.tell(shop, stripe.delete_customer(user.customer))

    assert (await kept(paid), await kept(refunded)) == (YEARS_END, None)


async def test_a_refund_reaches_a_fallback_whose_customer_was_unlinked(shop, stripe):
    user = await subscriber(shop)
    await cancel(user)
    await shop.change(f"tenants/{user.tenant}", stripe_customer_id=None)
    assert await kept(user) == YEARS_END

    await stripe.tell(shop, stripe.refund(user.invoice))

    assert await kept(user) is None


async def test_a_refund_takes_away_the_stand_in_of_a_scheduled_end(shop, stripe, clock):
    user = await subscriber(shop, cancel_at=int(stripe.now()) + 3600)
    await stripe.tell(shop, stripe.refund(user.invoice))

    clock.advance(hours=1)

    assert (await user.session())["member"] is False


async def test_a_first_debit_that_bounces_gives_nothing_until_an_invoice_is_paid(shop, stripe):
    user = await subscriber(shop, status="open")
    assert await owned(user) == {"one"}

    await stripe.tell(shop, stripe.bounce(user.invoice), "invoice.voided")

    assert (await user.session())["member"] is False
    assert (await stripe_status(shop))["failed_first_payments"] == [
        {"customer": user.customer, "subscription": user.subscription, "tenant": user.tenant}
    ]
    unpaid = stripe.invoice(user.subscription, stripe.now() + YEAR, status="open")
    await stripe.tell(shop, stripe.credit_note(unpaid))
    assert await owned(user) == set()
    await stripe.tell(shop, stripe.invoice(user.subscription, stripe.now() + YEAR))
    assert (await owned(user), (await stripe_status(shop))["failed_first_payments"]) == (
        {"one"},
        [],
    )


async def test_no_other_void_invoice_ends_a_live_subscription(shop, stripe):
    renewing = await subscriber(shop)
    stripe.bounce(stripe.invoice(renewing.subscription, stripe.now() + YEAR, status="open"))
    invoiced = await subscriber(shop, status="void", collection_method="send_invoice")
    paused, bounced = await buyer(shop), await buyer(shop)
    for user, status in ((paused, "void"), (bounced, "open")):
        subscription = stripe.subscribe(user.customer, "price_one")
        stripe.invoice(subscription, stripe.now() + 60, amount=0)
        after_the_trial = stripe.invoice(subscription, stripe.now() + YEAR, status=status)
    stripe.bounce(after_the_trial)

    await shop.create("stripe/reconcile")

    holdings = [await owned(user) for user in (renewing, invoiced, paused, bounced)]
    assert holdings == [{"one"}, {"one"}, {"one"}, set()]


async def change_to(user, price, quantity, amount):
    """On an invoice of its own, with the credit for the rest of the year."""
    stripe = user.site.stripe
    end = stripe.invoices[user.invoice]["lines"]["data"][0]["period"]["end"]
    user.site.clock.advance(days=3)
    stripe.credit_unused(user.subscription)
    stripe.update(user.subscription, prices=[price], quantities={price: quantity})
    return stripe.invoice(user.subscription, end, amount=amount, proration=True)


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param([("price_two", 1, 300)], id="a downgrade"),
        pytest.param([("price_one", 2, 1780)], id="one more seat"),
        pytest.param([("price_two", 1, 1200), ("price_two", 2, 2300)], id="an upgrade and a seat"),
    ],
)
async def test_a_change_paid_with_credit_goes_with_the_payment_behind_it(shop, stripe, changes):
    await map_price(shop, "price_two", products=["two"], fallback=True)
    user = await subscriber(shop)
    for change in changes:
        await change_to(user, *change)
    await cancel(user)
    assert await ends(user, change[0].removeprefix("price_"), source="fallback") == YEARS_END

    await stripe.tell(shop, stripe.refund(user.invoice))

    assert (await user.session())["member"] is False


async def test_so_does_a_month_that_the_years_credit_paid_for(shop, stripe, clock):
    await map_price(shop, "price_monthly", products=["one"], fallback=True)
    user = await subscriber(shop)
    clock.advance(days=3)
    stripe.credit_unused(user.subscription)
    stripe.update(user.subscription, prices=["price_monthly"])
    stripe.invoice(user.subscription, stripe.now() + 30 * 86400, amount=90)
    stripe.dispute(user.invoice, "lost")

    await cancel(user)

    assert await kept(user) is None


async def test_an_add_on_that_came_and_went_before_one_invoice_is_paid_for(shop, stripe, clock):
    user = await subscriber(shop, "price_two")
    end = stripe.now() + YEAR
    added = stripe.subscription_line(user.subscription, "price_one", 900, end, True)
    clock.advance(days=10)
    removed = stripe.subscription_line(user.subscription, "price_one", -870, end, True)
    stripe.issue_for(stripe.subscriptions[user.subscription], [added, removed], "paid")

    await cancel(user)

    assert await kept(user) == DAY_10


async def test_nor_does_an_unpaid_change_pay_for_a_refunded_year(shop, stripe):
    user = await subscriber(shop)
    stripe.bounce(await change_to(user, "price_one", 3, 2700))
    stripe.invoices[stripe.subscriptions[user.subscription]["latest_invoice"]]["status"] = "open"
    stripe.refund(user.invoice)

    await cancel(user)

    assert await kept(user) is None


async def test_a_first_invoice_that_is_void_counts_as_failed_even_with_no_attempt(shop):
    assert await owned(await subscriber(shop, status="void")) == set()


async def test_a_refund_of_one_of_an_invoices_two_payments_is_partial(shop, stripe):
    user = await subscriber(shop)
    stripe.invoices[user.invoice]["amount_paid"] += 100
    stripe.refund(user.invoice)

    await cancel(user)

    assert await kept(user) == YEARS_END


async def test_a_lost_dispute_stays_lost_when_disputes_cannot_be_read(shop, stripe):
    user = await subscriber(shop)
    stripe.dispute(user.invoice, "lost")
    await cancel(user)

    stripe.denied = {"Disputes"}
    await stripe.tell(shop, user.subscription)

    assert await kept(user) is None


async def test_a_refund_is_found_though_a_deleted_customer_lists_no_charges(shop, stripe):
    user = await subscriber(shop)
    await stripe.tell(shop, stripe.delete_customer(user.customer))
    stripe.charges[stripe.charge_of(user.invoice)]["customer"] = None
    stripe.refund(user.invoice)

    await stripe.tell(shop, user.customer)

    assert await kept(user) is None


async def test_a_won_dispute_brings_back_no_deleted_product(shop, stripe):
    user = await subscriber(shop)
    await cancel(user)
    await stripe.tell(shop, dispute := stripe.dispute(user.invoice, "lost"))
    await shop.remove("products/one")

    await stripe.tell(shop, stripe.decide(dispute, "won"))

    held = await shop.admin.items("/v1/admin/grants", tenant=user.tenant, active="true")
    assert [grant["kind"] for grant in held] == ["membership"]
