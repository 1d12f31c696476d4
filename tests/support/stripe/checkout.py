"""Checkout Sessions, and what a buyer does in them."""

from tests.support.stripe.invoices import Invoices
from tests.support.stripe.records import DAY, YEAR


def blank_session():
    unset = (
        *("customer", "customer_details", "customer_email", "client_reference_id"),
        *("payment_link", "payment_intent", "subscription", "invoice", "url"),
    )
    return dict.fromkeys(unset) | {"metadata": {}, "line_items": [], "invoice_creation": None}


class Checkout(Invoices):
    def buy(
        self,
        *prices,
        customer=None,
        email="buyer@example.com",
        link=True,
        quantity=1,
        debit=False,
        free=False,
        with_invoice=False,
        **fields,
    ):
        """A complete session in payment mode. Without a customer, the buyer is a guest.

        A `debit` is unpaid until `pay` or `bounce`. `free` is a coupon for the whole amount.
        An invoice comes with the payment, and needs a Customer: a guest becomes one.
        """
        session = self.open_session(
            "payment",
            [(price, quantity) for price in prices],
            customer=customer,
            payment_link=self.new_id("plink") if link else None,
            invoice_creation={"enabled": with_invoice},
            **fields,
        )
        return self.complete(session, email=email, debit=debit, free=free)

    def subscribe_by_link(self, email, *prices, **fields):
        """A new customer pays for a year. Returns the complete session."""
        order = [(price, None if self.is_metered(price) else 1) for price in prices]
        link = self.new_id("plink")
        session = self.open_session("subscription", order, payment_link=link, **fields)
        return self.complete(session, email=email)

    def complete(self, session, *, email=None, debit=False, free=False):
        """The buyer finishes an open session, and pays for it: a subscription for one year."""
        self.expire_sessions()
        stored = self.sessions[session]
        assert stored["status"] == "open", f"{session} is {stored['status']}"
        self._name_buyer(stored, email)
        stored.update(status="complete", url=None)
        if free:
            stored["amount_total"] = 0
            for item in stored["line_items"]:
                item.update(amount_discount=item["amount_subtotal"], amount_total=0)
        if stored["mode"] == "subscription":
            self._start_subscription(stored, free)
        elif stored["amount_total"]:
            owed = stored["customer"], stored["amount_total"], stored["currency"]
            stored["payment_intent"] = self.new_intent(*owed)
        if not stored["amount_total"]:
            return self._settle(stored, "no_payment_required")
        self.set_charge(self.intent_of(session), "pending")
        return session if debit else self.pay(session)

    def pay(self, purchase):
        """The money for an open invoice, or for a session's bank debit, arrives."""
        if purchase in self.invoices:
            return self.pay_invoice(purchase)
        stored = self.sessions[purchase]
        if stored["mode"] == "subscription":
            self.pay_invoice(stored["invoice"])
        else:
            self.set_charge(stored["payment_intent"], "succeeded")
        return self._settle(stored, "paid")

    def bounce(self, purchase):
        """A bank debit fails. An invoice becomes void, and a session stays complete and unpaid."""
        if purchase in self.invoices:
            return self.bounce_invoice(purchase)
        stored = self.sessions[purchase]
        assert stored["payment_status"] == "unpaid", f"{purchase} awaits no debit"
        if stored["mode"] == "subscription":
            self.bounce_invoice(stored["invoice"])
        else:
            self.set_charge(stored["payment_intent"], "failed")
        return purchase

    def open_session(self, mode, order, **fields):
        """`order` is pairs of a price and a quantity, which is None for a metered price."""
        items = [self._line_item(price, quantity) for price, quantity in order]
        total = sum(item["amount_total"] for item in items)
        opened = {
            "mode": mode,
            "status": "open",
            "payment_status": "unpaid",
            "expires_at": self.timestamp() + DAY,
            "line_items": items,
            "amount_subtotal": total,
            "amount_total": total,
            "currency": items[0]["currency"] if items else None,
        }
        return self.add("checkout.session", **blank_session() | opened | fields)["id"]

    def expire_sessions(self):
        for session in self.where("checkout.session", status="open"):
            if session.get("expires_at", float("inf")) <= self.now():
                session.update(status="expired", url=None)

    def _line_item(self, price, quantity):
        amount = self.cost(price, quantity)
        return {
            "id": self.new_id("li"),
            "object": "item",
            "price": price,
            "quantity": quantity,
            "currency": self.price_of(price)["currency"],
            "amount_subtotal": amount,
            "amount_discount": 0,
            "amount_total": amount,
        }

    def _name_buyer(self, session, email):
        known = self.customers.get(session["customer"], {}).get("email")
        email = email or known or session["customer_email"] or "buyer@example.com"
        session["customer_details"] = {"email": email, "name": None}
        needs_customer = (
            session["mode"] == "subscription"
            or session.get("customer_creation") == "always"
            or _wants_invoice(session)
        )
        if needs_customer and not session["customer"]:
            session["customer"] = self.customer(email=email)

    def _start_subscription(self, session, free):
        items = {item["price"]: item for item in session["line_items"]}
        recurring = [price for price in items if self.is_recurring(price)]
        until = self.timestamp() + YEAR
        subscription = self.subscribe(
            session["customer"],
            *recurring,
            quantities={price: items[price]["quantity"] or 0 for price in recurring},
            period_end=until,
        )
        lines = [
            self.subscription_line(subscription, price, item["amount_subtotal"], until)
            if price in recurring
            else self.one_time_line(session["customer"], price, item["quantity"], subscription)
            for price, item in items.items()
        ]
        lines = _discounted(lines) if free else lines
        invoice = self.issue_for(self.subscriptions[subscription], lines, "open")
        session.update(subscription=subscription, invoice=invoice)

    def _settle(self, session, payment_status):
        session["payment_status"] = payment_status
        if _wants_invoice(session):
            customer, intent = session["customer"], session["payment_intent"]
            lines = [
                self.one_time_line(customer, item["price"], item["quantity"])
                for item in session["line_items"]
            ]
            lines = lines if intent else _discounted(lines)
            session["invoice"] = self.issue(customer, lines, "paid", intent=intent)
        return session["id"]


def _wants_invoice(session):
    return bool(session["invoice_creation"] and session["invoice_creation"]["enabled"])


def _discounted(lines):
    """The lines with a coupon for their whole amount."""
    return [
        line | {"discount_amounts": [{"amount": line["amount"], "discount": "di_whole"}]}
        for line in lines
    ]
