"""Reading and writing what is known of Stripe's customers, and the mappings."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Table, delete, select

from gateway.billing import tables
from gateway.billing.rules.facts import (
    Bought,
    Item,
    Line,
    Money,
    Payment,
    PriceMapping,
    Purchase,
    Reversal,
)
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Reader, Transaction, batched


async def load_mappings(context: Context, db: Reader) -> dict[str, PriceMapping]:
    return {
        row.id: mapping_from(context, row._asdict()) for row in await db.rows(select(tables.prices))
    }


def mapping_from(context: Context, price: dict[str, Any]) -> PriceMapping:
    """A mapping from its columns, without the products that have been deleted."""
    columns = {name: price[name] for name in PriceMapping._fields if name in price}
    return PriceMapping(**columns)._replace(
        product_ids=[id_ for id_ in price["product_ids"] if id_ in context.products.by_id],
        counts_from=max(filter(None, [price["created_at"], price["upgraded_at"]])),
    )


async def stored_items(db: Reader, *where: ColumnElement[bool]) -> list[Item]:
    return [Item(**row._asdict()) for row in await db.rows(select(tables.items).where(*where))]


async def stored_purchases(db: Reader, *where: ColumnElement[bool]) -> list[Purchase]:
    query = select(tables.purchases).where(*where)
    return [Purchase(**row._asdict()) for row in await db.rows(query)]


async def stored_payments(db: Reader, *where: ColumnElement[bool]) -> list[Payment]:
    return [_payment_from(row) for row in await db.rows(select(tables.payments).where(*where))]


async def stored_reversals(db: Reader, *where: ColumnElement[bool]) -> list[Reversal]:
    query = select(tables.reversals).where(*where)
    return [Reversal(**row._asdict()) for row in await db.rows(query)]


def _payment_from(row: AnyRow) -> Payment:
    return Payment(**row._asdict())._replace(lines=tuple(Line(*each) for each in row.lines))


async def stored_money(db: Reader, customer: str) -> Money:
    return Money(
        await stored_items(db, tables.items.c.customer == customer),
        await stored_payments(db, tables.payments.c.customer == customer),
        await stored_reversals(db, tables.reversals.c.customer == customer),
    )


async def stored_bought(db: Reader, customers: Sequence[str]) -> dict[str, Bought]:
    """What each of these customers has bought."""
    items: list[Item] = []
    purchases: list[Purchase] = []
    for batch in batched(customers):
        items += await stored_items(db, tables.items.c.customer.in_(batch))
        purchases += await stored_purchases(db, tables.purchases.c.customer.in_(batch))
    own_items, own_purchases = by_customer(items), by_customer(purchases)
    return {each: Bought(own_items[each], own_purchases[each]) for each in customers}


def by_customer(facts: Iterable[Any]) -> defaultdict[str, list[Any]]:
    grouped: defaultdict[str, list[Any]] = defaultdict(list)
    for fact in facts:
        grouped[fact.customer].append(fact)
    return grouped


async def save_money(tx: Transaction, known: Money, found: Money) -> None:
    await save(tx, tables.items, known.items, found.items)
    await save(tx, tables.payments, known.payments, found.payments)
    await save(tx, tables.reversals, known.reversals, found.reversals)


async def save(
    tx: Transaction, table: Table, old: Collection[NamedTuple], new: Collection[NamedTuple]
) -> None:
    """Replace some rows with others, and write only those that differ."""

    def by_key(facts: Collection[NamedTuple]) -> dict[tuple[str, ...], NamedTuple]:
        return {tuple(getattr(f, key.name) for key in table.primary_key): f for f in facts}

    before, after = by_key(old), by_key(new)
    for key, fact in before.items():
        if after.get(key) != fact:
            same = (column == value for column, value in zip(table.primary_key, key, strict=True))
            await tx.execute(delete(table).where(*same))
    await tx.insert(table, *(f._asdict() for key, f in after.items() if before.get(key) != f))
