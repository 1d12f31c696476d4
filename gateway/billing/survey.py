"""Finding the customers of whom Stripe knows something that Tollport does not.

It reads the account's lists, a hundred objects to a request, and one object only to settle a doubt.
Payments are read in full once. After that, only the recent ones and the unpaid ones are.
"""

from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from sqlalchemy import func, select

from gateway.billing.failures import Missing, NotPermitted
from gateway.billing.remote import objects
from gateway.billing.remote.fetching import listed_items
from gateway.billing.remote.objects import Json, id_of
from gateway.billing.remote.subjects import customer_of
from gateway.billing.rules.facts import DROPPED, NEVER_PAID, Item, Payment
from gateway.billing.signup import WELCOME_WITHIN
from gateway.billing.store import by_customer, stored_items, stored_payments, stored_reversals
from gateway.billing.tables import customers, payments, reconciles, reversals
from gateway.runtime.context import Context

if TYPE_CHECKING:
    from gateway.billing.remote.client import Stripe

# Lists filter by when an object was made. A debit may clear, or a refund fail, this long after.
_LOOK_BACK = timedelta(days=35)
_SLOWEST_PAYMENT = timedelta(days=180)
_UNPAID = ("open", "uncollectible")
# What went with a deleted customer stays as it was last seen, so its absence is no news.
_CAN_CHANGE = payments.c.customer.not_in(select(customers.c.id).where(customers.c.is_deleted))


def agrees(known: Collection[Item], listed: Collection[Item]) -> bool:
    """Whether stored items are as a listing has them, which says nothing about payments."""

    def as_listed(item: Item) -> Item:
        return item._replace(paid_through=None, billed_through=None, failure=None, renews_at=None)

    still_there = {item.reference for item in listed}
    expected = [
        item
        for item in known
        if item.reference in still_there or item.status not in ("canceled", DROPPED)
    ]
    is_read = all(item.paid_through for item in expected)
    return is_read and set(map(as_listed, expected)) == set(map(as_listed, listed))


class Survey:
    def __init__(self, context: Context, api: "Stripe", scanned: Mapping[str, str]) -> None:
        self._context, self._api, self._db = context, api, context.db
        self.scanned = dict(scanned)
        """For each list, when it was last read. One that the key cannot read keeps its time."""
        self.stale: set[str] = set()
        self.listed: dict[str, list[Item]] = {}

    @classmethod
    async def begun(cls, context: Context, api: "Stripe") -> "Survey":
        """A survey that goes on from the last reconcile."""
        last = select(reconciles.c.scanned).order_by(reconciles.c.id.desc())
        return cls(context, api, await context.db.scalar(last) or {})

    async def payments(self) -> None:
        await self._scan("checkout/sessions", self._sessions)
        await self._scan("invoices", self._invoices, is_vital=True)

    async def everything(self) -> None:
        await self._subscriptions()
        await self.payments()
        await self._scan("invoiceitems", self._pending_credits)
        await self._scan("credit_notes", self._credit_notes)
        await self._scan("refunds", self._refunds)
        await self._scan("disputes", self._disputes)

    async def _scan(
        self, name: str, read: Callable[[datetime], Awaitable[None]], *, is_vital: bool = False
    ) -> None:
        last, now = self.scanned.get(name), self._context.now()
        with suppress(*(() if is_vital else (NotPermitted, Missing))):
            await read(datetime.fromisoformat(last) - _LOOK_BACK if last else NEVER_PAID)
            self.scanned[name] = now.isoformat()

    def _since(self, path: str, since: datetime, **filters: object) -> AsyncIterator[list[Json]]:
        recent = {"created": {"gte": int(since.timestamp())}} if since > NEVER_PAID else {}
        return self._api.pages(path, **recent, **filters)

    async def _subscriptions(self) -> None:
        listed = by_customer([item async for item in listed_items(self._api)])
        known = by_customer(await stored_items(self._db))
        for customer in known.keys() - listed.keys():
            # Those on a test clock are listed only by customer.
            if not agrees(known[customer], ()):
                with suppress(Missing):
                    listed[customer] = [i async for i in listed_items(self._api, customer=customer)]
        self.stale |= {each for each in {*known, *listed} if not agrees(known[each], listed[each])}
        self.listed = listed

    async def _known(self, ids: Collection[str]) -> dict[str, Payment]:
        return {each.id: each for each in await stored_payments(self._db, payments.c.id.in_(ids))}

    async def _invoices(self, since: datetime) -> None:
        seen: set[str] = set()
        listings = [self._since("invoices", since)]
        if since > NEVER_PAID:
            listings += [self._api.pages("invoices", status=status) for status in _UNPAID]
        for listing in listings:
            async for page in listing:
                known = await self._known([each["id"] for each in page])
                seen |= {id_ for id_, each in known.items() if each.status in _UNPAID}
                for each in (each for each in page if each.get("customer")):
                    found = objects.invoice_from(each, each["lines"]["data"], each["customer"])
                    old = known.get(found.id)
                    is_same = old and (old.status, old.credited) == (found.status, found.credited)
                    if not is_same and objects.is_worth_keeping(found):
                        self.stale.add(found.customer)
        # An old invoice that is no longer listed as unpaid has been paid or voided.
        unpaid = select(payments.c.id, payments.c.customer).where(
            payments.c.status.in_(_UNPAID), _CAN_CHANGE
        )
        self.stale |= {row.customer for row in await self._db.rows(unpaid) if row.id not in seen}

    async def _sessions(self, since: datetime) -> None:
        now = self._context.now()
        # A bank transfer can take longer than lists usually go back.
        awaited = select(func.min(payments.c.created_at)).filter_by(status="processing")
        oldest = await self._db.scalar(
            awaited.where(payments.c.created_at > now - _SLOWEST_PAYMENT)
        )
        since, newcomers = min(since, oldest or since), now - WELCOME_WITHIN
        async for page in self._since("checkout/sessions", since, status="complete"):
            known = await self._known([each["id"] for each in page])
            for each in filter(objects.is_of_interest, page):
                found, old = objects.session_from(each), known.get(each["id"])
                matters = each.get("mode") == "payment" or found.created_at > newcomers
                if matters and (old is None or bool(old.paid_at) != bool(found.paid_at)):
                    self.stale.add(found.customer)

    async def _pending_credits(self, since: datetime) -> None:
        rows: dict[str, list[Json]] = {}
        for row in await self._api.all("invoiceitems", pending=True):
            rows.setdefault(row["customer"], []).append(row)
        known = await stored_payments(self._db, payments.c.status == "pending", _CAN_CHANGE)
        stored = {each.customer: each.lines for each in known}
        for customer in {*rows, *stored} & self.listed.keys():
            found = objects.pending_from(rows.get(customer, ()), customer)
            if (found and found.lines) != stored.get(customer):
                self.stale.add(customer)

    async def _credit_notes(self, since: datetime) -> None:
        credited: Counter[str] = Counter()
        async for page in self._since("credit_notes", since):
            for note in (note for note in page if note.get("status") != "void"):
                credited[note["invoice"]] += note["amount"]
            known = await self._known([note["invoice"] for note in page])
            self.stale |= {
                each.customer for id_, each in known.items() if each.credited < credited[id_]
            }

    async def _refunds(self, since: datetime) -> None:
        refunded: Counter[str] = Counter()
        undone: set[str] = set()
        async for page in self._since("refunds", since):
            for refund in page:
                if charge := id_of(refund.get("charge")):
                    has_failed = refund.get("status") in ("failed", "canceled")
                    refunded[charge] += 0 if has_failed else refund["amount"]
                    undone |= {charge} if has_failed else set()
        known = {
            each.id: each for each in await stored_reversals(self._db, reversals.c.refunded > 0)
        }
        for charge, amount in refunded.items():
            old = known.get(charge)
            stored = old.refunded if old else 0
            # Without a failure, a larger stored amount is only of refunds that are not recent.
            if stored < amount or (stored > amount and charge in undone):
                found = await self._api.get("charges", charge)
                if found.get("amount_refunded") != stored:
                    await self._note_charge(found)

    async def _disputes(self, since: datetime) -> None:
        """All of them, since a lost one can be won at any time."""
        disputes: dict[str, list[Json]] = {}
        for dispute in await self._api.all("disputes"):
            disputes.setdefault(id_of(dispute["charge"]) or "", []).append(dispute)
        stored = await stored_reversals(self._db, reversals.c.dispute.is_not(None))
        known = {each.id: each.dispute for each in stored}
        for charge, own in disputes.items():
            # One that an earlier run could not place is about something that was not sold here.
            is_recent = any(objects.moment(each.get("created")) >= since for each in own)
            state = objects.dispute_from([each["status"] for each in own])
            if (charge in known or is_recent) and known.get(charge) != state:
                await self._note_charge(await self._api.get("charges", charge))

    async def _note_charge(self, charge: Json) -> None:
        customer = await customer_of(self._api, "charge", charge)
        self.stale |= {customer} if customer else set()
