"""Steps in the life of a subscription."""

from datetime import timedelta

from tests.gateway.billing.histories.ledger import ADDON, ONE_TIME, RECURRING, Subscription
from tests.gateway.billing.histories.model import LIVE
from tests.gateway.billing.histories.world import step


@step(3)
def subscribe(world):
    return _invoice(world, _start(world), "paid")


@step()
def subscribe_with_purchase(world):
    return _invoice(world, _start(world), "paid", one_time=[world.chance.choice(list(ONE_TIME))])


@step()
def subscribe_on_trial(world):
    return _invoice(world, _start(world, "trialing"), "paid", free=True)


@step()
def subscribe_by_debit(world):
    return _invoice(world, _start(world), "open")


@step(2)
def bounce_first_invoice(world):
    firsts = [each.invoices[0] for each in _running(world)]
    payment = world.pick(p for p in firsts if world.stripe.invoices[p.id]["status"] == "open")
    world.tell(world.stripe.bounce(payment.id), "invoice.voided")
    payment.bounced = True
    return payment


@step(2)
def renew_and_pay(world):
    riding = world.chance.sample(list(ONE_TIME), world.chance.choice([0, 0, 1]))
    return _renew(world, _renewable(world), "paid", one_time=riding)


@step()
def renew_and_wait(world):
    return _renew(world, _without_pending_credit(world), "open")


@step()
def renew_and_bounce(world):
    payment = _renew(world, _without_pending_credit(world), "open")
    world.tell(world.stripe.bounce(payment.id), "invoice.voided")
    payment.bounced = True
    return payment


@step(2)
def change_status(world):
    subscription = world.pick(_running(world))
    others = [s for s in ("active", "past_due", "unpaid", "paused") if s != subscription.status]
    subscription.status = world.chance.choice(others)
    _update(world, subscription, status=subscription.status)


@step()
def change_quantity(world):
    subscription = world.pick(_running(world))
    subscription.quantities[next(iter(subscription.quantities))] = world.chance.randint(0, 6)
    _update(world, subscription, quantities=dict(subscription.quantities))


@step(2)
def drop_addon(world):
    subscription = world.pick(each for each in _running(world) if ADDON in each.quantities)
    del subscription.quantities[ADDON]
    _update(world, subscription, prices=list(subscription.quantities))


@step(2)
def schedule_cancellation(world):
    subscription = world.pick(_renewable(world))
    soon = world.clock() + timedelta(days=world.chance.randint(1, 20))
    subscription.cancel_at = max(soon, period_end(subscription))
    _update(world, subscription, cancel_at=int(subscription.cancel_at.timestamp()))


@step()
def withdraw_cancellation(world):
    subscription = world.pick(each for each in _running(world) if each.cancel_at)
    subscription.cancel_at = None
    _update(world, subscription, cancel_at=None)


@step(3)
def cancel(world):
    end(world, world.pick(_running(world)))


def end(world, subscription, **fields):
    subscription.status = "canceled"
    world.stripe.update(subscription.id, status="canceled", **fields)
    world.tell(subscription.id, "customer.subscription.deleted")


def period_end(subscription):
    return max(subscription.invoices[-1].periods.values())


def _running(world):
    return [each for each in world.ledger.subscriptions if each.status != "canceled"]


def _renewable(world):
    return [each for each in _running(world) if each.status in LIVE and not each.cancel_at]


def _without_pending_credit(world):
    """The manual does not say what a credit counts for once its invoice is void."""
    return [each for each in _renewable(world) if not world.stripe.pending_lines(each.id)]


def _update(world, subscription, **fields):
    world.tell(world.stripe.update(subscription.id, **fields))


def _start(world, status="active"):
    customer, tenant = world.pick_customer()
    price = world.chance.choice([price for price in RECURRING if price != ADDON])
    quantities = {price: world.chance.randint(1, 6)}
    if world.chance.random() < 0.4:
        quantities[ADDON] = 1
    name = world.stripe.subscribe(customer, *quantities, status=status, quantities=dict(quantities))
    world.tell(name, "customer.subscription.created")
    world.ledger.subscriptions.append(Subscription(name, tenant, customer, quantities, status))
    return world.ledger.subscriptions[-1]


def _renew(world, candidates, status, **options):
    subscription = world.pick(each for each in candidates if all(each.quantities.values()))
    world.move_to(period_end(subscription))
    if subscription.status == "trialing":
        subscription.status = "active"
        _update(world, subscription, status="active")
    return _invoice(world, subscription, status, **options)


def _invoice(world, subscription, status, *, free=False, one_time=()):
    until = world.clock() + timedelta(days=world.chance.choice([30, 91]))
    # The add-on is cheap, so that a credit for it never covers a renewal.
    amounts = {p: 0 if free else 900 if p == ADDON else 9000 for p in subscription.quantities}
    world.stripe.update(subscription.id, period_end=int(until.timestamp()))
    invoice = world.stripe.invoice(
        subscription.id, until.timestamp(), amount=amounts, status=status, one_time=one_time
    )
    world.tell(invoice, "invoice.paid" if status == "paid" else "invoice.finalized")
    facts = {"bought": dict.fromkeys(one_time, 1), "periods": dict.fromkeys(amounts, until)}
    subscription.invoices.append(
        world.add_payment(invoice, subscription.tenant, paid=status == "paid", free=free, **facts)
    )
    return subscription.invoices[-1]
