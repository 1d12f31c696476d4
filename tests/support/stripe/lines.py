"""An invoice's lines, and the invoice items that some of them come from."""

from tests.support.stripe.payments import Payments
from tests.support.stripe.subscriptions import item_id


class Lines(Payments):
    def subscription_line(self, subscription, price, amount, until, proration=False, item=None):
        details = {
            "subscription": subscription,
            "subscription_item": item_id(subscription, price),
            "invoice_item": item,
            "proration": proration,
        }
        return {
            "id": self.new_id("il"),
            "object": "line_item",
            "amount": amount,
            "currency": self.price_of(price)["currency"],
            "discount_amounts": [],
            "quantity": self.quantity(subscription, price),
            "period": {"start": self.timestamp(), "end": int(until)},
            "pricing": self.pricing(price),
            "parent": _parent("subscription_item_details", details),
        }

    def one_time_line(self, customer, price, quantity=1, subscription=None):
        """Its period is an instant. With no price, it is an amount that somebody typed in."""
        fields = {
            "amount": self.cost(price, quantity) if price else 900 * quantity,
            "currency": self.price_of(price)["currency"] if price else "usd",
            "quantity": quantity,
            "period": {"start": self.timestamp(), "end": self.timestamp()},
            "pricing": self.pricing(price) if price else None,
        }
        item = self._pending_item(customer, proration=False, parent=None, **fields)
        details = {"invoice_item": item, "proration": False, "subscription": subscription}
        return {
            "id": self.new_id("il"),
            "object": "line_item",
            "discount_amounts": [],
            "parent": _parent("invoice_item_details", details),
            **fields,
        }

    def unused_time_item(self, subscription, price):
        """A pending credit for the rest of the latest period that was paid for this price."""
        paid = [
            line
            for invoice in self.where("invoice", subscription=subscription, status="paid")
            for line in invoice["lines"]["data"]
            if line["amount"] > 0 and price_on(line) == price
        ]
        assert paid, f"no paid invoice of {subscription} has {price}"
        line = max(paid, key=lambda line: line["period"]["end"])
        start, end, now = line["period"]["start"], line["period"]["end"], self.timestamp()
        assert now < end, f"no time is left of {price}"
        details = {"subscription": subscription, "subscription_item": item_id(subscription, price)}
        return self._pending_item(
            self.subscriptions[subscription]["customer"],
            amount=-max(1, line["amount"] * (end - now) // (end - start)),
            period={"start": now, "end": end},
            proration=True,
            parent={"type": "subscription_details", "subscription_details": details},
            **{field: line[field] for field in ("currency", "quantity", "pricing")},
        )

    def pending_lines(self, subscription):
        """A line for each of the subscription's prorations that is on no invoice yet."""
        return [
            self.subscription_line(
                subscription, price_on(item), item["amount"], 0, proration=True, item=item["id"]
            )
            | {"period": dict(item["period"]), "quantity": item["quantity"]}
            for item in self.where("invoiceitem", invoice=None, proration=True)
            if item["parent"]["subscription_details"]["subscription"] == subscription
        ]

    def attach(self, line, invoice):
        line["invoice"] = invoice
        if item := line["parent"][line["parent"]["type"]]["invoice_item"]:
            self.invoice_items[item]["invoice"] = invoice

    def _pending_item(self, customer, **fields):
        return self.add("invoiceitem", customer=customer, invoice=None, **fields)["id"]


def price_on(line):
    return line["pricing"] and line["pricing"]["price_details"]["price"]


def _parent(kind, details):
    neither = {"subscription_item_details": None, "invoice_item_details": None}
    return neither | {"type": kind, kind: details}
