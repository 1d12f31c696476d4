"""Fetching one customer's present state.

What cannot be read, for want of a permission or because it went with a deleted customer, stays as
it was last seen. So only Stripe's own word takes anything away.
"""

from collections.abc import AsyncIterator, Awaitable, Collection
from typing import TYPE_CHECKING

from gateway.billing.failures import Missing, NotPermitted
from gateway.billing.remote import objects
from gateway.billing.remote.objects import Json, id_of
from gateway.billing.rules.facts import DROPPED, Dispute, Item, Money, Payment, Reversal, is_guest

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe


async def fetch_money(api: "Stripe", customer: str, known: Money) -> Money:
    """Raises `Missing` for a customer that Stripe has never heard of."""
    if is_guest(customer):
        fetch = _Fetch(api, customer, known)
        return await fetch.with_charges([], await fetch.of_guest())
    is_deleted = bool((await api.get("customers", customer)).get("deleted"))
    fetch = _Fetch(api, customer, known, is_deleted=is_deleted)
    items = await fetch.items()
    return await fetch.with_charges(items, await fetch.payments(has_subscribed=bool(items)))


async def listed_items(api: "Stripe", **filters: str) -> AsyncIterator[Item]:
    # Without `all`, a canceled subscription is left out, and looks like none at all.
    async for page in api.pages("subscriptions", status="all", **filters):
        for each in page:
            rows = await api.whole(each["items"], "subscription_items", subscription=each["id"])
            for item in objects.items_from(each, rows):
                yield item


def merged_items(known: Collection[Item], listed: Collection[Item]) -> list[Item]:
    """The listed items with what is known of their payments, and the others as ended."""
    earlier = {item.reference: item for item in known}
    subscriptions = {item.subscription for item in listed}
    found = {
        reference: item._replace(status=DROPPED)
        if item.subscription in subscriptions
        else item.ended()
        for reference, item in earlier.items()
    }
    for item in listed:
        old = earlier.get(item.reference, item)
        found[item.reference] = item._replace(
            paid_through=old.paid_through, billed_through=old.billed_through, failure=old.failure
        )
    return list(found.values())


async def if_readable(asked: Awaitable[list[Json]]) -> list[Json] | None:
    try:
        return await asked
    except (NotPermitted, Missing):
        return None


class _Fetch:
    def __init__(self, api: "Stripe", customer: str, known: Money, *, is_deleted: bool = False):
        self._api, self._customer, self._is_deleted = api, customer, is_deleted
        self._items = known.items
        self._payments = {each.id: each for each in known.payments}
        self._reversals = {each.id: each for each in known.reversals}

    async def items(self) -> list[Item]:
        try:
            listed = [item async for item in listed_items(self._api, customer=self._customer)]
        except Missing:
            if not self._is_deleted:
                raise
            listed = []
        found = merged_items(self._items, listed)
        return [item.ended() for item in found] if self._is_deleted else found

    async def payments(self, *, has_subscribed: bool) -> list[Payment]:
        api, customer = self._api, self._customer
        listing = api.all("invoices", customer=customer)
        invoices = await (if_readable(listing) if self._is_deleted else listing)
        found = [await self._invoice(each) for each in invoices or ()]
        found = list(filter(objects.is_worth_keeping, found))
        complete = {"customer": customer, "status": "complete", "expand": ["data.line_items"]}
        for each in await if_readable(api.all("checkout/sessions", **complete)) or ():
            if objects.is_of_interest(each):
                found.append(await self._session(each))
        # Only what was never finalised can be deleted at Stripe.
        deletable = {"draft"}
        if has_subscribed:
            rows = await if_readable(api.all("invoiceitems", customer=customer, pending=True))
            deletable |= set() if rows is None else {"pending"}
            found += filter(None, [objects.pending_from(rows or (), customer)])
        kept = {
            id_: each
            for id_, each in self._payments.items()
            if self._is_deleted or each.status not in deletable
        }
        return list((kept | {each.id: each for each in found}).values())

    async def of_guest(self) -> list[Payment]:
        session = await self._api.get("checkout/sessions", self._customer, expand=["line_items"])
        if session.get("customer") or not objects.is_of_interest(session):
            return []
        found = [await self._session(session)]
        if invoice := found[0].invoice:
            found.append(await self._invoice(await self._api.get("invoices", invoice)))
        return found

    async def _invoice(self, invoice: Json) -> Payment:
        rows = await self._api.whole(invoice.get("lines"), f"invoices/{invoice['id']}/lines")
        return objects.invoice_from(invoice, rows, self._customer)

    async def _session(self, session: Json) -> Payment:
        if session.get("mode") != "payment":
            return objects.session_from(session)
        path = f"checkout/sessions/{session['id']}/line_items"
        found = objects.session_from(
            session, await self._api.whole(session.get("line_items"), path)
        )
        known = self._payments.get(found.id)
        return found._replace(paid_at=known.paid_at) if known and known.paid_at else found

    async def with_charges(self, items: list[Item], payments: list[Payment]) -> Money:
        """Add what the charges say: when a session was paid, and what has gone back."""
        charges = await self._charges(payments)
        reversals = dict(self._reversals)
        for charge in charges:
            if charge.get("amount_refunded") or charge.get("refunded") or charge.get("disputed"):
                reversals[charge["id"]] = await self._reversal(charge, payments)
            else:
                # A refund can fail.
                reversals.pop(charge["id"], None)
        payments = [_as_charged(each, charges) if each.intent else each for each in payments]
        return Money(items, payments, list(reversals.values()), self._is_deleted)

    async def _charges(self, payments: list[Payment]) -> list[Json]:
        api = self._api
        charged = [each for each in payments if each.intent or (each.paid_at and each.amount > 0)]
        if not charged:
            return []
        if not is_guest(self._customer):
            found = await if_readable(api.all("charges", customer=self._customer))
            if found or not self._is_deleted:
                return found or []
        intents = {each.intent for each in charged}
        for invoice in (each for each in charged if each.collected):
            rows = await if_readable(api.all("invoice_payments", invoice=invoice.id)) or ()
            intents |= {id_of(objects.field(row, "payment", "payment_intent")) for row in rows}
        return [
            charge
            for intent in sorted(filter(None, intents))
            for charge in await if_readable(api.all("charges", payment_intent=intent)) or ()
        ]

    async def _reversal(self, charge: Json, payments: list[Payment]) -> Reversal:
        known = self._reversals.get(charge["id"])
        dispute: str | None = None
        if charge.get("disputed"):
            rows = await if_readable(self._api.all("disputes", charge=charge["id"]))
            dispute = objects.dispute_from([row["status"] for row in rows or ()])
            dispute = dispute or (known and known.dispute) or Dispute.OPEN
        return Reversal(
            id=charge["id"],
            customer=self._customer,
            paid=(known and known.paid) or await self._paid_by(charge, payments),
            refunded=charge.get("amount_refunded") or 0,
            is_whole=bool(charge.get("refunded")),
            dispute=dispute,
        )

    async def _paid_by(self, charge: Json, payments: list[Payment]) -> dict[str, int]:
        """A charge names no invoice, and one charge can pay several."""
        intent = id_of(charge.get("payment_intent"))
        if intent is None:
            return {}
        if sessions := {each.id: charge["amount"] for each in payments if each.intent == intent}:
            return sessions
        payment = {"type": "payment_intent", "payment_intent": intent}
        rows = await if_readable(self._api.all("invoice_payments", payment=payment)) or ()
        return {
            invoice: row.get("amount_paid") or charge["amount"]
            for row in rows
            if (invoice := id_of(row.get("invoice"))) and row.get("status") != "canceled"
        }


def _as_charged(session: Payment, charges: list[Json]) -> Payment:
    """A session knows neither when it was paid nor that its debit has failed. Its charges do."""
    own = [each for each in charges if id_of(each.get("payment_intent")) == session.intent]
    made = [each.get("created") for each in own if each.get("status") != "failed"]
    if session.status == "paid":
        times = [objects.moment(at) for at in made if at]
        return session._replace(paid_at=min(times, default=session.paid_at))
    return session._replace(status="failed") if own and not made else session
