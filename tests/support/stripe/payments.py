"""Payment intents and their charges, and money that goes back: refunds and disputes."""

from tests.support.stripe.subscriptions import Subscriptions

_INTENT_STATUS = {
    "succeeded": "succeeded",
    "pending": "processing",
    "failed": "requires_payment_method",
}


class Payments(Subscriptions):
    def charge_of(self, purchase):
        """The latest charge of an invoice or a session. A charge's own id is returned as it is."""
        if purchase in self.charges:
            return purchase
        charge = self.payment_intents[self.intent_of(purchase)]["latest_charge"]
        assert charge, f"{purchase} has no charge"
        return charge

    def refund(self, purchase, amount=None):
        """By default all that is left. No invoice or session changes."""
        charge = self.charges[self.charge_of(purchase)]
        left = charge["amount"] - charge["amount_refunded"]
        amount = left if amount is None else amount
        assert charge["paid"], f"{purchase} was not paid"
        assert 0 < amount <= left, f"{left} is left to refund"
        _add_refunded(charge, amount)
        return self._add_about(charge, "refund", amount=amount, status="succeeded", reason=None)

    def fail_refund(self, refund):
        stored = self.refunds[refund]
        stored.update(status="failed", failure_reason="expired_or_canceled_card")
        _add_refunded(self.charges[stored["charge"]], -stored["amount"])
        return refund

    def dispute(self, purchase, status="needs_response"):
        charge = self.charges[self.charge_of(purchase)]
        charge["disputed"] = True
        fields = {"amount": charge["amount"], "status": status, "reason": "fraudulent"}
        return self._add_about(charge, "dispute", **fields)

    def decide(self, dispute, status):
        self.disputes[dispute]["status"] = status
        return dispute

    def intent_of(self, purchase):
        """The payment intent of an invoice or a session. A subscription's session has none."""
        if session := self.sessions.get(purchase):
            if session["payment_intent"]:
                return session["payment_intent"]
            purchase = session["invoice"] or purchase
        payments = self.where("invoice_payment", invoice=purchase)
        assert payments, f"{purchase} asked for no money"
        return payments[-1]["payment"]["payment_intent"]

    def new_intent(self, customer, amount, currency):
        fields = {"customer": customer, "amount": amount, "currency": currency}
        waiting = {"status": "requires_payment_method", "latest_charge": None}
        return self.add("payment_intent", **fields, **waiting)["id"]

    def set_charge(self, intent, status):
        """Give the intent's charge this status. A failed charge stays, and a new one follows it."""
        stored = self.payment_intents[intent]
        charge = self.charges.get(stored["latest_charge"])
        if charge is None or charge["status"] == "failed":
            fields = {field: stored[field] for field in ("customer", "amount", "currency")}
            untouched = {"amount_refunded": 0, "refunded": False, "disputed": False}
            charge = self.add("charge", payment_intent=intent, **fields, **untouched)
        charge.update(status=status, paid=status == "succeeded")
        charge["amount_captured"] = charge["amount"] if charge["paid"] else 0
        stored.update(status=_INTENT_STATUS[status], latest_charge=charge["id"])

    def _add_about(self, charge, kind, **fields):
        shared = {field: charge[field] for field in ("payment_intent", "currency")}
        return self.add(kind, charge=charge["id"], **shared, **fields)["id"]


def _add_refunded(charge, amount):
    charge["amount_refunded"] += amount
    charge["refunded"] = charge["amount_refunded"] == charge["amount"]
