"""Steps that buy one-time prices, and that settle what is owed."""

from tests.gateway.billing.histories.ledger import ONE_TIME
from tests.gateway.billing.histories.world import TENANTS, step


@step()
def buy_by_checkout(world):
    return _checkout(world)


@step()
def buy_with_invoice(world):
    return _checkout(world, with_invoice=True)


@step(2)
def buy_by_debit(world):
    return _checkout(world, debit=True, with_invoice=world.chance.random() < 0.5)


@step()
def buy_with_coupon(world):
    return _checkout(world, free=True, with_invoice=world.chance.random() < 0.5)


@step()
def buy_as_guest(world):
    tenant = world.chance.choice(TENANTS)
    payment = _checkout(world, (None, tenant), debit=world.chance.random() < 0.2)
    world.links.append((tenant, payment.id))
    return payment


@step()
def bill_and_collect(world):
    return _bill(world, "paid")


@step(2)
def bill_and_wait(world):
    return _bill(world, "open")


@step(4)
def clear_debit(world):
    payment = world.pick(_waiting_debits(world))
    world.tell(world.stripe.pay(payment.id), "checkout.session.async_payment_succeeded")
    payment.paid = True
    return payment


@step(2)
def bounce_debit(world):
    payment = world.pick(_waiting_debits(world))
    world.tell(world.stripe.bounce(payment.id), "checkout.session.async_payment_failed")
    payment.bounced = True
    return payment


@step(3)
def pay_invoice(world):
    payment = world.pick(open_invoices(world))
    world.tell(world.stripe.pay(payment.id), "invoice.paid")
    payment.paid, payment.at = True, world.clock()
    return payment


@step(2)
def bounce_invoice(world):
    payment = world.pick(open_invoices(world))
    world.tell(world.stripe.bounce(payment.id), "invoice.voided")
    payment.bounced = True
    return payment


def open_invoices(world):
    names = {invoice["id"] for invoice in world.stripe.where("invoice", status="open")}
    return [payment for payment in world.ledger.payments if payment.id in names]


def _waiting_debits(world):
    sessions = world.stripe.sessions
    waiting = [p for p in world.ledger.payments if p.id in sessions and not (p.paid or p.bounced)]
    return [payment for payment in waiting if world.is_recent(sessions[payment.id])]


def _basket(world):
    """A price, sometimes with one that has no seats and no product in common."""
    price = world.chance.choice(list(ONE_TIME))
    if "pass" in price and world.chance.random() < 0.3:
        return [price, "price_updates_bundle"], world.chance.randint(1, 9)
    return [price], world.chance.randint(1, 9)


def _checkout(world, buyer=None, **options):
    customer, tenant = buyer or world.pick_customer()
    prices, quantity = _basket(world)
    session = world.stripe.buy(*prices, customer=customer, quantity=quantity, **options)
    world.tell(session)
    if invoice := world.stripe.sessions[session]["invoice"]:
        world.tell(invoice)
    facts = {"paid": not options.get("debit"), "free": options.get("free", False)}
    return world.add_payment(session, tenant, bought=dict.fromkeys(prices, quantity), **facts)


def _bill(world, status):
    customer, tenant = world.pick_customer()
    prices, quantity = _basket(world)
    invoice = world.stripe.bill(customer, *prices, status=status, quantity=quantity)
    world.tell(invoice, "invoice.paid" if status == "paid" else "invoice.finalized")
    bought = dict.fromkeys(prices, quantity)
    return world.add_payment(invoice, tenant, bought=bought, paid=status == "paid")
