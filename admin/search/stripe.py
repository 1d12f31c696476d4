"""The hits among what Tollport has stored from Stripe. Stripe itself is not asked."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from sqlalchemy import or_, select

from admin.search.hits import Hit
from admin.search.matching import Search
from admin.search.records import tenant_address
from gateway.billing.links import tenants_with
from gateway.billing.prices import PRICES
from gateway.billing.remote.catalog import in_words
from gateway.billing.rules.facts import DROPPED, is_guest
from gateway.billing.tables import customers, events, items, payments, prices, purchases, reversals
from gateway.billing.unfulfilled import unfulfilled
from gateway.identity.tenants import TENANTS
from gateway.outbound.mail import day_in_words
from gateway.runtime.context import Context
from gateway.runtime.policy import READ, UPDATE
from gateway.runtime.records import Filter, Records
from gateway.storage.database import AnyRow, Reader
from gateway.storage.folding import has_text
from gateway.storage.index_reads import distinct_values, has_row, pinned

_STRIPE_PAGE = "/admin/stripe"


class _Found(NamedTuple):
    """Something of one Stripe customer's."""

    id: str
    customer: str
    words: Sequence[str | None]
    sales: Sequence[str | None] = ()
    """The subscriptions and payments that it is about."""


async def stripe_hits(search: Search) -> list[Hit]:
    """What has the text as its id."""
    context, db = search.context, search.context.db
    if " " in search.text or not _may_read(context):
        return []
    # Stripe's status names a sale by its id, a slash and its price.
    id_ = search.text.partition("/")[0]
    for lookup in (_payment, _subscription, _charge, _event, _customer):
        if found := await lookup(db, id_):
            return [await _hit(context, found)]
    return await _price(search)


async def payer_hits(search: Search, *, whole_only: bool) -> list[Hit]:
    """The customers whose invoices or sessions have such an address. It may be no user's."""
    context, db = search.context, search.context.db
    if not _may_read(context):
        return []
    addresses = [search.text, search.text.lower()]
    if not whole_only:
        # Each address is read once, however many invoices have it.
        known = distinct_values(payments.c.email, payments.c.email.is_not(None))
        matching = known.where(has_text(known.selected_columns.value, search.text))
        addresses = await db.scalars(matching.limit(search.most))
    theirs = select(payments.c.customer, payments.c.email).where(payments.c.email.in_(addresses))
    rows = await db.rows(theirs.distinct().limit(search.most)) if addresses else ()
    by_customer = {row.customer: row.email for row in sorted(rows)}
    return [
        await _hit(context, _Found(id_, id_, ["Customer", email]))
        for id_, email in by_customer.items()
    ]


def _may_read(context: Context) -> bool:
    """Whether the actor may read Stripe's status, and see whose a customer is."""
    sees_links = Records(context, TENANTS).sees_all(["slug", "stripe_customer_id"])
    return sees_links and context.rights("prices").may(READ) is True


async def _payment(db: Reader, id_: str) -> _Found | None:
    """An invoice or a Checkout Session, by its id or that of its payment intent."""
    named = or_(payments.c.id == id_, payments.c.invoice == id_, payments.c.intent == id_)
    rows = await db.rows(select(payments).where(named))
    if not rows:
        return None
    row = max(rows, key=lambda each: each.id == id_)
    noun = "Checkout Session" if is_guest(row.id) else "Invoice"
    words = [
        noun,
        in_words(row.amount, row.currency),
        (row.setback or row.status).replace("_", " "),
    ]
    words += [day_in_words(row.paid_at or row.created_at), row.email]
    sales = [sale for each in rows for sale in (each.id, each.invoice, each.subscription)]
    return _Found(id_, row.customer, words, sales)


async def _subscription(db: Reader, id_: str) -> _Found | None:
    rows = await db.rows(select(items).filter_by(subscription=id_))
    if not rows:
        return None
    current = [each for each in rows if each.status != DROPPED] or rows
    words = ["Subscription", current[0].status.replace("_", " "), *(each.price for each in current)]
    return _Found(id_, current[0].customer, words, [id_])


async def _charge(db: Reader, id_: str) -> _Found | None:
    """Only a charge that was refunded or disputed is stored."""
    row = await db.first(select(reversals).filter_by(id=id_))
    if row is None:
        return None
    refund = "refunded" if row.is_whole else "partly refunded"
    words = ["Charge", refund if row.refunded else None, row.dispute and f"dispute {row.dispute}"]
    return _Found(id_, row.customer, words, list(row.paid))


async def _event(db: Reader, id_: str) -> _Found | None:
    row = await db.first(select(events).filter_by(id=id_))
    return _Found(id_, row.customer, ["Event", row.type]) if row else None


async def _customer(db: Reader, id_: str) -> _Found | None:
    is_known = await db.first(select(customers.c.id).filter_by(id=id_))
    return _Found(id_, id_, ["Customer"]) if is_known or await tenants_with(db, [id_]) else None


async def _hit(context: Context, found: _Found) -> Hit:
    """A hit that leads to the tenant or, where a payment gave nothing, to the fix."""
    tenant = next(iter(await tenants_with(context.db, [found.customer])), None)
    problem = await _problem(context, found, tenant)
    return Hit(
        kind="stripe",
        id=found.id,
        title=found.id,
        detail=" · ".join(filter(None, found.words)),
        problem=problem,
        tenant=tenant.slug if tenant else None,
        url=tenant_address(tenant.slug) if tenant and not problem else _STRIPE_PAGE,
        summary=None,
    )


async def _problem(context: Context, found: _Found, tenant: AnyRow | None) -> str | None:
    if tenant is None:
        return f"No tenant is linked to {found.customer}, so it gives nothing."
    for each in await unfulfilled(context, tenant.id) if found.sales else ():
        if each.id.partition("/")[0] in found.sales:
            return f"It gave nothing for {each.price or 'an amount with no price'}. {each.fix}"
    return None


async def _price(search: Search) -> list[Hit]:
    """A price that is mapped, or that somebody has bought though it is not."""
    context, id_ = search.context, search.text
    if mapped := await search.where(PRICES, Filter(prices.c.id == id_, ["id"])):
        gives = [*(mapped[0]["products"] or ()), mapped[0]["plan"] and f"{mapped[0]['plan']} plan"]
        words = ["Price", mapped[0]["label"], ", ".join(filter(None, gives))]
    else:
        sold = (has_row(each.c.price, pinned(each.c.price, id_)) for each in (items, purchases))
        if not await context.db.scalar(select(or_(*sold))):
            return []
        words = ["Price", "not mapped"]
    may_map = context.rights("prices").may(UPDATE) is True
    url = f"{_STRIPE_PAGE}/price?{urlencode({'id': id_})}" if may_map else _STRIPE_PAGE
    detail = " · ".join(filter(None, words))
    return [
        Hit(
            kind="stripe",
            id=id_,
            title=id_,
            detail=detail,
            problem=None,
            tenant=None,
            url=url,
            summary=None,
        )
    ]
