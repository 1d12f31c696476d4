"""Customers and their subscriptions."""

from tests.support.stripe.prices import Prices
from tests.support.stripe.records import DAY


class Subscriptions(Prices):
    def customer(self, **fields):
        blank = {"email": None, "name": None, "address": None, "test_clock": None, "metadata": {}}
        return self.add("customer", **blank | fields)["id"]

    def delete_customer(self, customer):
        """Its subscriptions are cancelled and its pending items go. The rest stays."""
        self.customers[customer]["deleted"] = True
        for subscription in self.where("subscription", customer=customer):
            self.update(subscription["id"], status="canceled")
        for item in self.where("invoiceitem", customer=customer, invoice=None):
            del self.invoice_items[item["id"]]
        return customer

    def subscribe(self, customer, *prices, status="active", **fields):
        """Makes no invoice. `fields` are Stripe's, or `quantities` by price, or `period_end`."""
        usual = {
            "quantities": {},
            "period_end": None,
            "collection_method": "charge_automatically",
            "cancel_at": None,
            "cancel_at_period_end": False,
            "canceled_at": None,
            "ended_at": None,
            "pause_collection": None,
            "latest_invoice": None,
            "test_clock": self.customers.get(customer, {}).get("test_clock"),
            "metadata": {},
        }
        stored = self.add("subscription", customer=customer, prices=prices, **usual | fields)
        return self.update(stored["id"], status=status)

    def update(self, subscription, **fields):
        stored = self.subscriptions[subscription]
        stored.update(fields)
        if stored["status"] == "canceled":
            for field in ("canceled_at", "ended_at"):
                stored[field] = stored.get(field) or self.timestamp()
        elif "status" in fields and "ended_at" not in fields:
            stored["ended_at"] = None
        return subscription

    def quantity(self, subscription, price):
        return self.subscriptions[subscription]["quantities"].get(price, 1)

    def period_end(self, subscription):
        """Unless a test set it, always thirty days away."""
        return int(self.subscriptions[subscription]["period_end"] or self.now() + 30 * DAY)


def item_id(subscription, price):
    return f"si_{subscription}_{price}"
