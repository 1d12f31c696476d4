"""Steps in which money goes back, or comes back again."""

from tests.gateway.billing.histories.ledger import PRICES
from tests.gateway.billing.histories.model import stands
from tests.gateway.billing.histories.purchases import open_invoices
from tests.gateway.billing.histories.subscriptions import end
from tests.gateway.billing.histories.world import step


@step(3)
def refund_in_full(world):
    payment = world.pick(p for p in _charged(world) if not p.refunded)
    world.stripe.refund(payment.id)
    world.tell(world.stripe.charge_of(payment.id), "charge.refunded")
    payment.refunded = True
    return payment


@step()
def refund_half(world):
    payment = world.pick(p for p in _charged(world) if not p.refunded)
    charge = world.stripe.charges[world.stripe.charge_of(payment.id)]
    world.stripe.refund(payment.id, (charge["amount"] - charge["amount_refunded"]) // 2)
    world.tell(charge["id"], "charge.refunded")
    return payment


@step(2)
def fail_refund(world):
    refund = world.pick(filter(world.is_recent, world.stripe.where("refund", status="succeeded")))
    [payment] = [p for p in _charged(world) if world.stripe.charge_of(p.id) == refund["charge"]]
    world.tell(world.stripe.fail_refund(refund["id"]), "refund.failed")
    payment.refunded = False
    return payment


@step(2)
def credit_paid_invoice(world):
    return _credit_note(world, _charged(world), whole=True)


@step()
def credit_half_of_paid_invoice(world):
    return _credit_note(world, _charged(world), whole=False)


@step(2)
def write_off_open_invoice(world):
    # The manual does not say whether a write-off revives a subscription that was never paid.
    unclear = []
    for subscription in world.ledger.subscriptions:
        due = [invoice for invoice in subscription.invoices if not invoice.free]
        if due and not due[0].paid:
            unclear += due[1:]
    return _credit_note(world, [p for p in open_invoices(world) if p not in unclear], whole=True)


@step()
def credit_half_of_open_invoice(world):
    return _credit_note(world, open_invoices(world), whole=False)


@step(2)
def credit_unused_as_pending(world):
    world.tell(_credit_unused(world, None), "invoiceitem.created")


@step(2)
def credit_unused_on_draft(world):
    invoice = _credit_unused(world, "draft")
    world.tell(world.stripe.where("invoiceitem", invoice=invoice)[-1]["id"], "invoiceitem.created")


@step(2)
def credit_unused_on_paid_invoice(world):
    world.tell(_credit_unused(world, "paid"), "invoice.paid")


@step(3)
def open_dispute(world):
    payment = world.pick(p for p in _charged(world) if not p.refunded)
    _dispute(
        world, payment, world.chance.choice(["needs_response"] * 3 + ["warning_needs_response"])
    )
    return payment


@step()
def cancel_for_dispute(world):
    running = [each for each in world.ledger.subscriptions if each.status != "canceled"]
    subscription = world.pick(s for s in running if s.invoices[-1] in _charged(world))
    _dispute(world, subscription.invoices[-1], "needs_response")
    end(world, subscription, cancellation_details={"reason": "payment_disputed"})
    subscription.ended_for_dispute = True


@step(3)
def lose_dispute(world):
    return _decide(world, "needs_response", "lost")


@step()
def win_dispute(world):
    return _decide(world, "needs_response", "won")


@step()
def win_lost_dispute(world):
    return _decide(world, "lost", "won")


def _charged(world):
    return [payment for payment in world.ledger.payments if payment.paid and not payment.free]


def _invoice_of(world, payment):
    session = world.stripe.sessions.get(payment.id)
    return session["invoice"] if session else payment.id


def _credit_note(world, candidates, *, whole):
    payment = world.pick(p for p in candidates if _invoice_of(world, p) and not p.credited)
    invoice = world.stripe.invoices[_invoice_of(world, payment)]
    notes = world.stripe.where("credit_note", invoice=invoice["id"])
    left = invoice["total"] - sum(note["amount"] for note in notes)
    world.tell(world.stripe.credit_note(invoice["id"], left if whole else left // 2))
    payment.credited = whole
    return payment


def _credit_unused(world, invoiced):
    """Credit the rest of the period of a price that was cancelled or dropped."""
    subscription, payment, price = world.pick(
        (subscription, payment, price)
        for subscription in world.ledger.subscriptions
        for payment in subscription.invoices
        for price, until in payment.periods.items()
        if subscription.customer in world.customers
        and (subscription.status == "canceled" or price not in subscription.quantities)
        and PRICES[price].get("fallback")
        and stands(payment)
        and not payment.free
        and until > world.clock()
        and (payment, price) not in subscription.credits
    )
    subscription.credits[payment, price] = world.clock()
    return world.stripe.credit_unused(subscription.id, price, invoiced)


def _dispute(world, payment, status):
    dispute = world.stripe.dispute(payment.id, status)
    payment.disputes[dispute] = status
    world.tell(dispute, "charge.dispute.created")


def _decide(world, before, after):
    payment, dispute = world.pick(
        (payment, dispute)
        for payment in world.ledger.payments
        for dispute, status in payment.disputes.items()
        if status == before
    )
    payment.disputes[dispute] = after
    world.tell(world.stripe.decide(dispute, after), "charge.dispute.closed")
    return payment
