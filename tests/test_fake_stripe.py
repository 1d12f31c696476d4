"""The stand-in for Stripe, through Stripe's own library."""

import json
from contextlib import asynccontextmanager

import pytest
import stripe as library

from tests.support.stripe import KEY, FakeStripe

DAY = 86400


@asynccontextmanager
async def client_of(fake):
    http = library.AIOHTTPClient()
    addresses = dict.fromkeys(("api", "connect", "files", "meter_events"), fake.url)
    client = library.StripeClient(
        KEY, base_addresses=addresses, http_client=http, max_network_retries=0
    )

    async def ask(method, path, **parameters):
        """The body of the answer, or the status and the code of an error."""
        try:
            return (await client.raw_request_async(method, f"/v1/{path}", **parameters)).data
        except library.StripeError as error:
            return error.http_status, error.code

    try:
        yield ask
    finally:
        await http.close_async()


@pytest.fixture
async def ask(stripe):
    async with client_of(stripe) as ask:
        yield ask


async def test_a_request_that_breaks_stripes_specification_fails_the_test():
    async def send_a_bad_one():
        async with FakeStripe().running() as fake, client_of(fake) as ask:
            await ask("get", "invoices", status="settled")

    # The second time, the verdict is a remembered one.
    for _ in range(2):
        with pytest.raises(AssertionError, match=r"(?s)rejects GET /v1/invoices.*'status'"):
            await send_a_bad_one()


async def test_money_leads_from_a_refund_back_to_its_invoice(stripe, ask, clock):
    subscription = stripe.subscribe(stripe.customer(), "price_a")
    invoice = stripe.invoice(subscription, stripe.now() + 30 * DAY)
    stripe.fail_refund(stripe.refund(invoice))
    refund = await ask("get", f"refunds/{stripe.refund(invoice, 100)}", expand=["charge"])
    payment = {"type": "payment_intent", "payment_intent": refund["payment_intent"]}
    clock.advance(days=10)
    stripe.credit_unused(subscription)

    assert (refund["charge"]["amount_refunded"], refund["charge"]["refunded"]) == (100, False)
    [found] = (await ask("get", "invoice_payments", payment=payment))["data"]
    assert found["invoice"] == invoice
    [item] = (await ask("get", "invoiceitems", pending=True))["data"]
    assert item["amount"] == -600


async def test_checkout_refuses_what_stripe_does(stripe, ask):
    customer, gone = stripe.customer(), stripe.delete_customer(stripe.customer())

    async def create(price="price_a", **more):
        order = {"mode": "subscription", "line_items": [{"price": price, "quantity": 1}]}
        return await ask("post", "checkout/sessions", **order | {"customer": customer} | more)

    assert await create(customer=gone) == await create("price_missing") == (400, "resource_missing")
    assert {
        await create(stripe.price("price_old", active=False)),
        await create(stripe.price("price_used", kind="metered")),
        await create(stripe.price("price_once", kind="one_time")),
        await create(mode="payment"),
        await create(line_items=[{"price": "price_a"}]),
        await create(automatic_tax={"enabled": True}),
        await create(tax_id_collection={"enabled": True}, customer_update={"address": "auto"}),
    } == {(400, None)}
    assert await create(idempotency_key="once") == await create(idempotency_key="once")
    [session] = stripe.sessions
    event = json.loads(stripe.event(stripe.complete(session)))
    assert stripe.invoices[event["data"]["object"]["invoice"]]["amount_paid"] == 900
