"""Reading Stripe's objects into facts. A field that an answer leaves out counts as empty."""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime
from typing import Any

from gateway.billing.rules.facts import Dispute, Item, Line, Payment
from gateway.names import recordable

Json = dict[str, Any]

_CLOSED_DISPUTES = {"won", "warning_closed", "prevented"}


def field(value: Any, *path: str) -> Any:
    """A nested field, or None if any step to it is absent."""
    for name in path:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def id_of(reference: Any) -> str | None:
    """The id in a field that holds either an id or the object itself."""
    found = reference.get("id") if isinstance(reference, dict) else reference
    return found if isinstance(found, str) else None


def moment(seconds: int | None) -> datetime:
    return datetime.fromtimestamp(seconds or 0, UTC)


def items_from(subscription: Json, rows: Sequence[Json]) -> list[Item]:
    period_ends = [row["current_period_end"] for row in rows if row.get("current_period_end")]
    ends_at = subscription.get("cancel_at")
    if ends_at is None and subscription.get("cancel_at_period_end"):
        ends_at = max(period_ends, default=None)
    reason = field(subscription, "cancellation_details", "reason")
    return [
        Item(
            customer=subscription["customer"],
            subscription=subscription["id"],
            price=price,
            status=subscription["status"],
            ends_at=None if ends_at is None else moment(ends_at),
            paused=bool(subscription.get("pause_collection")),
            quantity=None if is_metered(row["price"]) else row.get("quantity"),
            renews_at=moment(row["current_period_end"]) if row.get("current_period_end") else None,
            sends_invoices=subscription.get("collection_method") == "send_invoice",
            ended_by_dispute=reason == "payment_disputed",
        )
        for price, row in {row["price"]["id"]: row for row in rows}.items()
    ]


def is_metered(price: Json) -> bool:
    return bool(field(price, "recurring", "usage_type") == "metered")


def invoice_from(invoice: Json, rows: Sequence[Json], customer: str) -> Payment:
    subscription = field(invoice, "parent", "subscription_details", "subscription")
    lines = tuple(_invoice_line(row, id_of(subscription)) for row in rows)
    paid_at = field(invoice, "status_transitions", "paid_at") or invoice.get("created")
    return Payment(
        id=invoice["id"],
        customer=customer,
        status=invoice["status"],
        created_at=moment(invoice.get("created")),
        paid_at=moment(paid_at) if invoice["status"] == "paid" else None,
        amount=invoice.get("total") or 0,
        currency=invoice.get("currency") or "",
        lines=lines,
        collected=invoice.get("amount_paid") or 0,
        credited=(invoice.get("pre_payment_credit_notes_amount") or 0)
        + (invoice.get("post_payment_credit_notes_amount") or 0),
        was_tried=bool(invoice.get("attempt_count")),
        subscription=id_of(subscription),
        email=_text(invoice.get("customer_email")),
    )


def _invoice_line(row: Json, subscription: str | None) -> Line:
    """An invoice item is a one-time line, even on a subscription's invoice, unless it prorates."""
    parent = row.get("parent") or {}
    details = parent.get("subscription_item_details") or parent.get("invoice_item_details") or {}
    subscription = id_of(details.get("subscription")) or subscription
    is_item = parent.get("type") == "invoice_item_details" or subscription is None
    return _priced_line(row, subscription, recurs=not is_item or _prorates(row, details))


def _prorates(row: Json, details: Json) -> bool:
    return bool(details.get("proration") or row["amount"] < 0)


def _priced_line(row: Json, subscription: str | None, *, recurs: bool) -> Line:
    discount = sum(each["amount"] for each in row.get("discount_amounts") or ())
    return Line(
        price=id_of(field(row, "pricing", "price_details", "price")) or "",
        amount=row["amount"] - discount,
        quantity=1 if row.get("quantity") is None else row["quantity"],
        start=field(row, "period", "start") or 0,
        end=field(row, "period", "end") or 0,
        subscription=subscription,
        recurs=recurs,
    )


def is_worth_keeping(invoice: Payment) -> bool:
    """A draft matters only for a credit on it."""
    return invoice.status != "draft" or any(line.amount < 0 for line in invoice.lines)


def pending_from(rows: Sequence[Json], customer: str) -> Payment | None:
    """The prorations that wait for a customer's next invoice, if any of them is a credit."""
    lines = sorted(
        (
            _priced_line(
                row,
                id_of(field(row, "parent", "subscription_details", "subscription")),
                recurs=True,
            )
            for row in rows
            if _prorates(row, row)
        ),
        key=repr,
    )
    if not any(line.amount < 0 for line in lines):
        return None
    return Payment(f"pending:{customer}", customer, "pending", moment(0), lines=tuple(lines))


def customer_of_session(session: Json) -> str:
    return id_of(session.get("customer")) or str(session["id"])


def session_from(session: Json, rows: Sequence[Json] = ()) -> Payment:
    """A complete session. What a subscription's session sold is on its invoice, and not here."""
    is_paid = session.get("payment_status") in ("paid", "no_payment_required")
    is_purchase = session.get("mode") == "payment"
    lines = [
        Line(
            price=id_of(row.get("price")) or "",
            amount=row.get("amount_total") or 0,
            quantity=1 if row.get("quantity") is None else row["quantity"],
        )
        for row in rows
    ]
    return Payment(
        id=session["id"],
        customer=customer_of_session(session),
        status="paid" if is_paid else "processing",
        created_at=moment(session.get("created")),
        paid_at=moment(session.get("created")) if is_paid else None,
        amount=session.get("amount_total") or 0,
        currency=session.get("currency") or "",
        lines=tuple(lines),
        invoice=id_of(session.get("invoice")) if is_purchase else None,
        intent=id_of(session.get("payment_intent")),
        email=_text(field(session, "customer_details", "email")),
        is_walk_in=bool(session.get("payment_link") or not session.get("customer")),
    )


def is_of_interest(session: Json) -> bool:
    """Whether a session is a purchase, or a subscription whose buyer may need an account."""
    is_sale = session.get("mode") == "payment" or bool(session.get("payment_link"))
    return session.get("status") == "complete" and is_sale


def dispute_from(statuses: Collection[str]) -> Dispute | None:
    """One lost dispute loses the payment. A status that is unknown counts as open."""
    if "lost" in statuses:
        return Dispute.LOST
    if not statuses:
        return None
    return Dispute.WON if _CLOSED_DISPUTES.issuperset(statuses) else Dispute.OPEN


def _text(typed: object) -> str | None:
    return recordable(typed, 320) if isinstance(typed, str) else None
