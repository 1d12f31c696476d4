"""The state of one history. A step changes the fake and the ledger alike."""

import random
from collections import Counter
from datetime import timedelta

from tests.gateway.billing.histories.ledger import ONE_TIME, Ledger, Payment
from tests.gateway.billing.histories.model import expected

TENANTS = (0, 1)
STEPS = {}


class Impossible(Exception):
    """The step has nothing to act on, and has changed nothing."""


def step(weight=1):
    """Register a step. One that is about a payment returns it."""

    def register(function):
        STEPS[function] = weight
        return function

    return register


class World:
    def __init__(self, seed, stripe, clock):
        self.chance = random.Random(seed)
        self.stripe, self.clock, self.ledger = stripe, clock, Ledger()
        self.customers = {}
        """The tenant of each customer that is not deleted."""
        self.links = []
        """Pairs of a tenant and a customer or a guest's session, for staff to link."""
        self.events = []
        """Pairs of an object and an event's name, which are yet to be sent."""
        self.log, self._taken = [], Counter()
        for price in ONE_TIME:
            stripe.price(price, kind="one_time")
        for tenant in TENANTS * 2:
            self.add_customer(tenant)

    def take_step(self):
        """Returns the step's name and its payment, if it has one."""
        # No two payments share an instant, since the manual gives them no order.
        self.clock.advance(seconds=1)
        # A step grows rarer as it is taken, so that a short history has most kinds.
        weights = [weight / (1 + self._taken[each]) ** 2 for each, weight in STEPS.items()]
        while True:
            [chosen] = self.chance.choices(list(STEPS), weights)
            told = len(self.events)
            try:
                payment = chosen(self)
            except Impossible:
                continue
            self._taken[chosen] += 1
            about = [name for name, _kind in self.events[told:]]
            self.log.append(f"{self.clock():%F %T} {chosen.__name__} {about} {payment or ''}")
            return chosen.__name__, payment

    def expected(self):
        return [expected(self.ledger, tenant, self.clock()) for tenant in TENANTS]

    def pick(self, options):
        """One of them, with a bias to the latest, so that several steps meet on one object."""
        options = list(options)
        if not options:
            raise Impossible
        return self.chance.choice(options[-self.chance.choice([2, len(options)]) :])

    def pick_customer(self):
        return self.chance.choice(list(self.customers.items()))

    def add_customer(self, tenant):
        customer = self.stripe.customer()
        self.customers[customer] = tenant
        self.links.append((tenant, customer))

    def add_payment(self, name, tenant, **facts):
        self.ledger.payments.append(Payment(name, tenant, self.clock(), **facts))
        return self.ledger.payments[-1]

    def tell(self, about, kind=None):
        self.events.append((about, kind))

    def is_recent(self, stored):
        """Debits and refunds settle within a month. A reconcile looks back no further than that."""
        return self.stripe.now() - stored["created"] < timedelta(days=30).total_seconds()

    def move_to(self, instant):
        """Let time pass. Stripe ends the subscriptions whose scheduled cancellation comes."""
        self.clock.now = max(self.clock(), instant)
        for each in self.ledger.subscriptions:
            if each.status != "canceled" and each.cancel_at and each.cancel_at <= self.clock():
                each.status = "canceled"
                self.stripe.update(
                    each.id, status="canceled", ended_at=int(each.cancel_at.timestamp())
                )
                self.tell(each.id, "customer.subscription.deleted")
