"""Until when each subscription's grants are paid for. A licence lasts no longer."""

from collections.abc import Collection
from datetime import UTC, datetime

from sqlalchemy import select

from gateway.access.definitions import Definitions
from gateway.access.model import Account, GrantSource
from gateway.billing.links import customers_of
from gateway.billing.rows import terms_of
from gateway.billing.rules.facts import NEVER_PAID, Bought, Item, Mappings, Payment
from gateway.billing.rules.terms import Terms, wanted_terms
from gateway.billing.store import load_mappings, stored_bought, stored_payments
from gateway.billing.tables import payments
from gateway.runtime.context import Context
from gateway.storage.index_reads import among
from gateway.storage.tables import grants

_GRANTS = select(grants).where(among(grants.c.id, "ids"))


async def paid_until(context: Context, account: Account) -> dict[str, datetime]:
    """The end of the period paid, by the id of each grant that a subscription gives the account."""
    ids = [grant.id for grant in account.all_grants if grant.source is GrantSource.STRIPE]
    if not ids or account.tenant is None:
        return {}
    async with context.db.snapshot() as db:
        rows = await db.rows(_GRANTS, {"ids": ids})
        customers = (await customers_of(db, [account.tenant.id]))[account.tenant.id]
        bought = Bought.together((await stored_bought(db, customers)).values())
        invoices = await stored_payments(db, payments.c.customer.in_(customers))
        mappings = await load_mappings(context, db)
    ends = _ends(bought, invoices, mappings, context.definitions)
    purchases = {purchase.payment for purchase in bought.purchases}
    # A grant is bounded unless it is known to be for good, so one that has just lost its
    # subscription counts as unpaid.
    found = dict.fromkeys(ids, NEVER_PAID)
    for row in rows:
        terms = terms_of(row)
        is_fallback = terms.source_ref != terms.sale
        if is_fallback or terms.sale in purchases:
            del found[row.id]
        else:
            found[row.id] = ends.get(_without_seats(terms), NEVER_PAID)
    return found


def _ends(
    bought: Bought, invoices: Collection[Payment], mappings: Mappings, definitions: Definitions
) -> dict[Terms, datetime]:
    """Until when each grant is settled, by the best paid of the prices that give it."""
    oldest_first = sorted(invoices, key=lambda invoice: (invoice.created_at, invoice.id))
    newest = {invoice.subscription: invoice for invoice in oldest_first}
    ends: dict[Terms, datetime] = {}
    for item in bought.items:
        settled = _settled_until(item, newest.get(item.subscription))
        for terms in map(_without_seats, wanted_terms(Bought([item]), mappings, definitions)):
            ends[terms] = max(ends.get(terms, NEVER_PAID), settled)
    return ends


def _settled_until(item: Item, newest_invoice: Payment | None) -> datetime:
    """The end of the last period that was paid, or for which nothing was asked."""
    ends = [item.paid_through or NEVER_PAID]
    # Drafts are not stored, and a subscription that sends its invoices begins with one.
    is_charged_at_once = item.status == "active" and not (item.paused or item.sends_invoices)
    is_unbilled = newest_invoice is None and is_charged_at_once
    if item.renews_at and (item.status == "trialing" or is_unbilled):
        ends.append(item.renews_at)
    if newest_invoice and newest_invoice.stands:
        free = (line for line in newest_invoice.lines if line.amount == 0)
        ends += [datetime.fromtimestamp(line.end, UTC) for line in free if line.price == item.price]
    return max(ends)


def _without_seats(terms: Terms) -> Terms:
    """A membership has the seats of all its subscription's prices, so they say nothing of one."""
    return terms._replace(seats=None)
