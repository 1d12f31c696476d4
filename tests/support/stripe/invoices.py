"""Invoices: how they are made, and how they are paid, voided or credited."""

from tests.support.stripe.lines import Lines


class Invoices(Lines):
    def invoice(
        self,
        subscription,
        until,
        *,
        amount=900,
        status="paid",
        one_time=(),
        from_balance=False,
        proration=None,
        **line_fields,
    ):
        """Bill `amount` for each price from now to `until`. Pending prorations join the invoice.

        `amount` may be a dict by price. A negative line is a proration unless `proration` says.
        """
        stored, lines = self.subscriptions[subscription], self.pending_lines(subscription)
        for price in stored["prices"]:
            due = amount[price] if isinstance(amount, dict) else amount
            is_prorated = due < 0 if proration is None else proration
            line = self.subscription_line(subscription, price, due, until, is_prorated)
            lines.append(line | line_fields)
        lines += [self.one_time_line(stored["customer"], p, 1, subscription) for p in one_time]
        return self.issue_for(stored, lines, status, from_balance=from_balance)

    def bill(self, customer, *prices, status="paid", quantity=1):
        """An invoice from the dashboard. A price of None gives a line without one."""
        lines = [self.one_time_line(customer, price, quantity) for price in prices]
        return self.issue(customer, lines, status)

    def credit_unused(self, subscription, price=None, invoiced=None):
        """Credit the rest of the paid period, for one price or for all.

        Returns the first pending item or, if `invoiced` is "draft" or "paid", the invoice.
        """
        stored = self.subscriptions[subscription]
        prices = [price] if price else [p for p in stored["prices"] if not self.is_metered(p)]
        items = [self.unused_time_item(subscription, each) for each in prices]
        if invoiced is None:
            return items[0]
        return self.issue_for(stored, self.pending_lines(subscription), invoiced)

    def finalize(self, invoice, *, intent=None):
        """A draft becomes open, or paid if nothing is due. `intent` is a payment made already."""
        stored = self.invoices[invoice]
        assert stored["status"] == "draft", f"{invoice} is {stored['status']}"
        self._move(stored, "open", "finalized_at")
        if not stored["amount_due"]:
            return self._move(stored, "paid", "paid_at")
        due, currency = stored["amount_due"], stored["currency"]
        intent = intent or self.new_intent(stored["customer"], due, currency)
        self.add(
            "invoice_payment",
            invoice=invoice,
            status="open",
            is_default=True,
            amount_requested=due,
            amount_paid=None,
            currency=currency,
            payment={"type": "payment_intent", "payment_intent": intent},
        )
        return invoice

    def pay_invoice(self, invoice):
        stored = self.invoices[invoice]
        assert stored["status"] in ("open", "uncollectible"), f"{invoice} is {stored['status']}"
        due, intent = stored["amount_due"], self.intent_of(invoice)
        self.payment_intents[intent]["amount"] = due
        self.set_charge(intent, "succeeded")
        self._set_payments(invoice, status="paid", amount_paid=due)
        stored.update(amount_paid=due, attempt_count=stored["attempt_count"] + 1)
        return self._move(stored, "paid", "paid_at")

    def bounce_invoice(self, invoice):
        stored = self.invoices[invoice]
        self.set_charge(self.intent_of(invoice), "failed")
        stored.update(amount_paid=0, attempt_count=max(1, stored["attempt_count"]))
        stored["status_transitions"]["paid_at"] = None
        return self._void(stored)

    def credit_note(self, invoice, amount=None):
        """By default for all that is left. It refunds nothing. Clearing an open invoice pays it."""
        stored = self.invoices[invoice]
        when = "post_payment" if stored["status"] == "paid" else "pre_payment"
        credited = sum(note["amount"] for note in self.where("credit_note", invoice=invoice))
        left = stored["total"] - credited
        amount = left if amount is None else amount
        assert stored["status"] not in ("draft", "void"), f"{invoice} is {stored['status']}"
        assert 0 < amount <= left, f"{left} is left to credit"
        stored[f"{when}_credit_notes_amount"] += amount
        if when == "pre_payment":
            stored["amount_due"] -= amount
            if not stored["amount_due"]:
                self._set_payments(invoice, status="canceled")
                self._move(stored, "paid", "paid_at")
        fields = {"pre_payment_amount": 0, "post_payment_amount": 0} | {f"{when}_amount": amount}
        fields |= {field: stored[field] for field in ("customer", "currency")}
        fields |= {"amount": amount, "total": amount, "type": when, "status": "issued"}
        return self.add("credit_note", invoice=invoice, refunds=[], **fields)["id"]

    def issue(self, customer, lines, status, *, from_balance=False, intent=None, **fields):
        """Make a draft of these lines, and take it to `status`."""
        email = self.customers.get(customer, {}).get("email")
        draft = _draft(lines, from_balance) | {"customer": customer, "customer_email": email}
        stored = self.add("invoice", **draft | fields)
        for line in lines:
            self.attach(line, stored["id"])
        if status != "draft":
            self.finalize(stored["id"], intent=intent)
        if status == "paid" and stored["status"] == "open":
            self.pay_invoice(stored["id"])
        elif status == "void":
            self._void(stored)
        elif status == "uncollectible":
            self._move(stored, status, "marked_uncollectible_at")
        return stored["id"]

    def issue_for(self, subscription, lines, status, **options):
        if not subscription["latest_invoice"]:
            reason = "subscription_create"
        elif all(line["parent"][line["parent"]["type"]]["proration"] for line in lines):
            reason = "subscription_update"
        else:
            reason = "subscription_cycle"
        subscription["latest_invoice"] = self.issue(
            subscription["customer"],
            lines,
            status,
            subscription=subscription["id"],
            billing_reason=reason,
            collection_method=subscription["collection_method"],
            **options,
        )
        return subscription["latest_invoice"]

    def _void(self, invoice):
        self._set_payments(invoice["id"], status="canceled", amount_paid=None)
        return self._move(invoice, "void", "voided_at")

    def _move(self, invoice, status, transition):
        invoice["status"] = status
        invoice["status_transitions"][transition] = self.timestamp()
        return invoice["id"]

    def _set_payments(self, invoice, **fields):
        for payment in self.where("invoice_payment", invoice=invoice):
            payment.update(fields)


def _draft(lines, from_balance):
    subtotal = sum(line["amount"] for line in lines)
    total = subtotal - sum(each["amount"] for line in lines for each in line["discount_amounts"])
    transitions = ("finalized_at", "paid_at", "voided_at", "marked_uncollectible_at")
    return {
        "status": "draft",
        "subscription": None,
        "billing_reason": "manual",
        "collection_method": "charge_automatically",
        "lines": {"data": lines},
        "currency": lines[0]["currency"] if lines else "usd",
        "subtotal": subtotal,
        "total": total,
        "starting_balance": -total if from_balance else 0,
        "amount_due": 0 if from_balance else max(total, 0),
        "amount_paid": 0,
        "attempt_count": 0,
        "pre_payment_credit_notes_amount": 0,
        "post_payment_credit_notes_amount": 0,
        "status_transitions": dict.fromkeys(transitions),
        "metadata": {},
    }
