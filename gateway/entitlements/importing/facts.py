"""Reading, by the batch, all that is stored and that an import's rows depend on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Column, func, select

from gateway.access.model import GrantKind
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.grants import IS_LOOSE, TERMS
from gateway.entitlements.import_rows import ImportRow
from gateway.entitlements.plans import PLANS
from gateway.identity.seats import Seating, seating_of
from gateway.identity.tenants import TENANTS
from gateway.identity.users import USERS
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records
from gateway.storage.database import AnyRow, AnySelect, Reader, batched
from gateway.storage.tables import IS_GIVEN, grants, orders, stripe_links, tenants


@dataclass
class Facts:
    """The same rows with equal facts have the same outcome."""

    users: dict[str, Record] = field(default_factory=dict)
    """By email address."""
    tenants: dict[str, Record] = field(default_factory=dict)
    """By slug."""
    targets: dict[tuple[GrantKind, str], str] = field(default_factory=dict)
    """The ids of products and plans, by their kind and name."""
    checkout_customers: dict[str, str] = field(default_factory=dict)
    other_customers: dict[str, str] = field(default_factory=dict)
    """In both, the id of the tenant that has a Stripe customer."""
    with_orders: set[str] = field(default_factory=set)
    """The ids of the tenants that have an order."""
    seating: dict[str, Seating] = field(default_factory=dict)
    """By id, for the tenants that are to get a new user."""
    held: dict[str, list[Record]] = field(default_factory=dict)
    """Each holder's grants that no order owns: their terms, and `revoked_at`."""


async def read_facts(context: Context, db: Reader, rows: Sequence[ImportRow]) -> Facts:
    facts, reading = Facts(), _Reading(context, db)
    facts.users = await reading.records(USERS, "email", (row.email for row in rows))
    slugs = [*(row.tenant for row in rows), *(user["tenant"] for user in facts.users.values())]
    facts.tenants = await reading.records(TENANTS, "slug", slugs)
    for kind, entity, key in ((GrantKind.PRODUCT, PRODUCTS, "slug"), (GrantKind.PLAN, PLANS, "id")):
        names = (name for row in rows for its_kind, name in row.targets if its_kind is kind)
        for name, target in (await reading.records(entity, key, names)).items():
            facts.targets[kind, name] = target["id"]
    customers = [row.stripe_customer_id for row in rows]
    facts.checkout_customers = await reading.pairs(
        tenants.c.stripe_customer_id, tenants.c.id, customers
    )
    facts.other_customers = await reading.pairs(
        stripe_links.c.customer, stripe_links.c.tenant_id, customers
    )
    buyers = select(orders.c.tenant_id).distinct()
    tenant_ids = [tenant["id"] for tenant in facts.tenants.values()]
    facts.with_orders = {
        id_ for (id_,) in await reading.rows(buyers, orders.c.tenant_id, tenant_ids)
    }
    joined = {row.tenant for row in rows if row.email and row.email not in facts.users}
    for batch in batched(sorted(t["id"] for slug, t in facts.tenants.items() if slug in joined)):
        facts.seating |= await seating_of(context, db, batch)
    facts.held = await _held(reading, facts)
    return facts


async def _held(reading: "_Reading", facts: Facts) -> dict[str, list[Record]]:
    # Not the bare column, whose index would lead to every other holder of a product.
    is_named = func.coalesce(grants.c.target_id, "").in_(["", *facts.targets.values()])
    names = (*TERMS, "revoked_at")
    held: defaultdict[str, list[Record]] = defaultdict(list)
    for column, holders in ((grants.c.user_id, facts.users), (grants.c.tenant_id, facts.tenants)):
        query = select(column, *grants.c[names]).where(IS_LOOSE, IS_GIVEN, is_named)
        ids = (holder["id"] for holder in holders.values())
        for holder, *terms in await reading.rows(query.order_by(column, grants.c.id), column, ids):
            held[holder].append(dict(zip(names, terms, strict=True)))
    return dict(held)


class _Reading:
    """Finds the rows in which a column has any of very many values."""

    def __init__(self, context: Context, db: Reader) -> None:
        self._context = context
        self._db = db

    async def rows(
        self, query: AnySelect, column: Column[Any], values: Iterable[str | None]
    ) -> list[AnyRow]:
        found: list[AnyRow] = []
        for batch in _batches(values):
            found += await self._db.rows(query.where(column.in_(batch)))
        return found

    async def pairs(
        self, key: Column[Any], value: Column[Any], keys: Iterable[str | None]
    ) -> dict[str, str]:
        return {row[0]: row[1] for row in await self.rows(select(key, value), key, keys)}

    async def records(
        self, entity: Entity[Any], key: str, values: Iterable[str | None]
    ) -> dict[str, Record]:
        records = Records(self._context, entity, self._db)
        found: dict[str, Record] = {}
        for batch in _batches(values):
            found |= {each[key]: each for each in await records.all(entity.table.c[key].in_(batch))}
        return found


def _batches(values: Iterable[str | None]) -> Iterable[Sequence[str]]:
    return batched(sorted({value for value in values if value}))
