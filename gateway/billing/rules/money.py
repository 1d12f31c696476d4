"""Which payments stand, and so until when a subscription is paid and what has been bought."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import UTC, datetime

from gateway.billing.rules.facts import (
    DROPPED,
    NEVER_PAID,
    Dispute,
    Failure,
    Item,
    Line,
    Mappings,
    Money,
    Payment,
    Purchase,
    Reversal,
    Setback,
)

_UNSETTLED = ("pending", "draft", "open")
_GIVEN_UP = ("void", "uncollectible")


def appraised(money: Money) -> Money:
    """The same facts, with each payment's setback and what each item's invoices say of it."""
    reversals: defaultdict[str, list[Reversal]] = defaultdict(list)
    for reversal in money.reversals:
        for payment_id in reversal.paid:
            reversals[payment_id].append(reversal)
    payments = [
        each._replace(setback=_setback(each, reversals[each.id])) for each in money.payments
    ]
    payments.sort(key=lambda each: (each.created_at, each.id))
    subscriptions: defaultdict[str, list[Item]] = defaultdict(list)
    for item in money.items:
        subscriptions[item.subscription].append(item)
    # A reseller has hundreds of subscriptions, so each looks only at the payments that concern it.
    concerning: defaultdict[str | None, list[Payment]] = defaultdict(list)
    for payment in payments:
        named = {payment.subscription, *(line.subscription for line in payment.lines)}
        has_loose_credit = any(line.amount < 0 and not line.subscription for line in payment.lines)
        for subscription in subscriptions if has_loose_credit else named:
            concerning[subscription].append(payment)
    items = [
        item
        for subscription, group in subscriptions.items()
        for item in _with_invoices(group, concerning[subscription], money.reversals)
    ]
    return money._replace(items=items, payments=payments)


def _setback(payment: Payment, own: Collection[Reversal]) -> Setback | None:
    disputes = {each.dispute for each in own}
    whole = [each.paid[payment.id] for each in own if each.is_whole]
    if Dispute.LOST in disputes:
        return Setback.DISPUTE_LOST
    if whole and sum(whole) >= payment.collected:
        return Setback.REFUNDED
    # A credit note and its refund are often the same money, so the two are never added.
    if 0 < payment.amount <= payment.credited:
        return Setback.WRITTEN_OFF
    if Dispute.OPEN in disputes:
        return Setback.DISPUTED
    if payment.credited or any(each.refunded for each in own):
        return Setback.PARTLY_REFUNDED
    return None


def paid_through(lines: Collection[Line]) -> datetime:
    """Until when one price's lines pay. A credit takes its quantity off the rest of its period."""
    last = 0
    for end in {line.end for line in lines}:
        period = [line for line in lines if line.end == end]
        starts = sorted({line.start for line in period})
        for start, until in zip(starts, [*starts[1:], end], strict=True):
            if sum(_paid_units(line) for line in period if line.start <= start) > 0:
                last = max(last, until)
    return datetime.fromtimestamp(last, UTC)


def _paid_units(line: Line) -> int:
    if line.amount == 0:
        return 0
    units = max(line.quantity, 1)
    return units if line.amount > 0 else -units


def _with_invoices(
    items: list[Item], payments: Sequence[Payment], reversals: Collection[Reversal]
) -> Iterator[Item]:
    """One subscription's items, and one more for each price that it was paid on and has dropped."""
    first = next((item for item in items if item.status != DROPPED), items[0])
    invoices = [each for each in payments if each.subscription == first.subscription]
    lost = _charged_back(invoices, reversals) if first.ended_by_dispute else set()
    funded = _funded([each for each in payments if each.stands and each.id not in lost], first)
    unsettled = [each for each in payments if each.status in _UNSETTLED]
    billed: dict[str, int] = {}
    for line in _lines([each for each in payments if each.status == "paid"], first):
        if line.amount > 0:
            billed[line.price] = max(billed.get(line.price, 0), line.end)
    dropped = sorted(billed.keys() - {item.price for item in items})
    failure = _failure(first, invoices)
    for item in items + [first._replace(price=price, status=DROPPED) for price in dropped]:
        if item.price not in billed:
            # Its invoices may have gone with a deleted customer, which takes nothing away.
            yield item._replace(paid_through=item.paid_through or NEVER_PAID, failure=failure)
            continue
        paid = [line for line in funded if line.price == item.price]
        yield item._replace(
            paid_through=paid_through(paid + _promised_credits(unsettled, item, paid)),
            billed_through=datetime.fromtimestamp(billed[item.price], UTC),
            failure=failure,
        )


def _lines(payments: Collection[Payment], item: Item) -> list[Line]:
    """The lines of an item's subscription. A credit may be on any invoice, and may name none."""
    return [
        line
        for payment in payments
        for line in payment.lines
        if line.recurs
        and line.price
        and (line.subscription == item.subscription or (not line.subscription and line.amount < 0))
    ]


def _funded(standing: Sequence[Payment], item: Item) -> list[Line]:
    """The lines of these payments, oldest first, except those that amend a period not paid for.

    A change of plan or seats is paid mostly by a credit for the period. If the money behind that
    credit has gone back, or never came, the change has not been paid for either.
    """
    found: list[Line] = []
    paid_periods: set[tuple[str, int]] = set()
    for payment in standing:
        lines = _lines([payment], item)
        hollow = {
            credit.end
            for credit in lines
            if credit.amount < 0
            and credit.subscription
            and (credit.price, credit.end) not in paid_periods
            and not any(_is_credited_by(line, credit) for line in lines)
        }
        if hollow:
            lines = [line for line in lines if line.end not in hollow and payment.amount > 0]
        paid_periods |= {(line.price, line.end) for line in lines if line.amount > 0}
        found += lines
    return found


def _is_credited_by(line: Line, credit: Line) -> bool:
    """Two changes can wait for one invoice, where the second then credits the first."""
    is_same_period = (line.price, line.end) == (credit.price, credit.end)
    return is_same_period and line.amount > 0 and line.start < credit.start


def _promised_credits(unsettled: Collection[Payment], item: Item, paid: list[Line]) -> list[Line]:
    """Credits for paid periods that are on no paid invoice yet.

    A change of quantity credits a period and charges it anew, so those charges count with them.
    """
    found, paid_periods = [], {line.end for line in paid if line.amount > 0}
    for payment in unsettled:
        lines = [line for line in _lines([payment], item) if line.price == item.price]
        credited = paid_periods & {line.end for line in lines if line.amount < 0}
        found += [line for line in lines if line.end in credited]
    return found


def _charged_back(invoices: Sequence[Payment], reversals: Collection[Reversal]) -> set[str]:
    """The invoices for which Stripe ended a subscription. They count as lost until they are won."""
    paid = [each.id for each in invoices if each.status == "paid" and each.amount > 0]
    disputes = [
        (id_, each.dispute)
        for each in reversals
        if each.dispute
        for id_ in paid
        if id_ in each.paid
    ]
    if not disputes:
        # The key may not read disputes, so the last payment is the best guess.
        return set(paid[-1:])
    return {id_ for id_, dispute in disputes if dispute != Dispute.WON}


def _failure(item: Item, invoices: Sequence[Payment]) -> Failure | None:
    """A subscription whose first debit bounces stays active at Stripe, with a void invoice."""
    due = [each for each in invoices if each.amount > 0 and each.status != "draft"]
    if not due:
        return None
    # Paused collection voids invoices too, but never the very first, and without trying them.
    was_tried = due[0].was_tried or due[0] is invoices[0]
    later = invoices[invoices.index(due[0]) :]
    is_made_good = any(
        each.status == "paid" and each.setback != Setback.WRITTEN_OFF for each in later
    )
    if due[0].status in _GIVEN_UP and was_tried and not (item.sends_invoices or is_made_good):
        return Failure.FIRST
    is_failing = due[-1].status != "paid" and due[-1].was_tried
    return Failure.LATEST if is_failing else None


def purchases_in(
    payments: Collection[Payment], earlier: Collection[Purchase], mappings: Mappings
) -> list[Purchase]:
    """The one-time prices that were paid, each with what was settled about it earlier."""
    known = {(each.payment, each.price): each for each in earlier}
    by_id = {each.id: each for each in payments}
    of_sessions = {each.invoice for each in payments}
    found = []
    for payment in payments:
        if payment.id in of_sessions or payment.status != "paid" or payment.paid_at is None:
            continue
        invoice = by_id.get(payment.invoice or "")
        stands = payment.stands and not (
            invoice and invoice.status == "paid" and not invoice.stands
        )
        for price, quantity in _one_time_prices(payment).items():
            purchase = known.get((payment.id, price)) or known.get((payment.invoice or "", price))
            if purchase is None:
                purchase = Purchase(payment.id, price, payment.customer, 0, payment.paid_at, stands)
                mapping = mappings.get(price)
                # Stripe's times are whole seconds.
                if mapping and payment.paid_at >= mapping.counts_from.replace(microsecond=0):
                    purchase = purchase.confirmed(mapping)
            found.append(
                purchase._replace(quantity=quantity, paid_at=payment.paid_at, stands=stands)
            )
    return found


def _one_time_prices(payment: Payment) -> dict[str, int]:
    """The quantity of each. A payment that names no price at all is listed under an empty one."""
    found: defaultdict[str, int] = defaultdict(int)
    is_priced = any(line.price for line in payment.lines)
    for line in payment.lines:
        is_sale = line.amount >= 0 and line.quantity > 0 and not line.recurs
        if is_sale and (line.price or (not is_priced and payment.amount > 0)):
            found[line.price] += line.quantity
    return found
