"""Every step: those of the other files, the passing of time, and the deletion of a customer."""

from datetime import timedelta

from tests.gateway.billing.histories import purchases, reversals, subscriptions
from tests.gateway.billing.histories.world import STEPS, step

__all__ = ["STEPS", "purchases", "reversals", "subscriptions"]


@step(4)
def wait_for_days(world):
    world.move_to(world.clock() + timedelta(days=world.chance.randint(1, 12)))


@step()
def wait_for_months(world):
    world.move_to(world.clock() + timedelta(days=world.chance.randint(30, 150)))


@step()
def delete_customer(world):
    """Not one with a pending credit: Stripe deletes that too, perhaps before any sync saw it."""
    pending = {item["customer"] for item in world.stripe.where("invoiceitem", invoice=None)}
    customer = world.pick(each for each in world.customers if each not in pending)
    world.tell(world.stripe.delete_customer(customer), "customer.deleted")
    for subscription in world.ledger.subscriptions:
        if subscription.customer == customer:
            subscription.status = "canceled"
    world.add_customer(world.customers.pop(customer))
