"""Reading, by the batch, all that is stored and that an import's rows depend on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from sqlalchemy import ColumnElement, func, select

from gateway.access.model import GrantKind
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.grants import IS_LOOSE, TERMS
from gateway.entitlements.import_rows import ImportRow
from gateway.entitlements.importing.companies import slugs_for
from gateway.entitlements.importing.tables import imported_people
from gateway.entitlements.plans import PLANS
from gateway.identity.seats import Seating, seating_of
from gateway.identity.tenants import TENANTS
from gateway.identity.users import USERS
from gateway.identity.welcome_mail import WELCOME
from gateway.names import hash_secret
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records
from gateway.storage.database import AnyRow, AnySelect, Reader, batched
from gateway.storage.pacing import in_turns
from gateway.storage.tables import IS_GIVEN, IS_HELD, grants, logins, orders, stripe_links, tenants
from gateway.web.errors import ApiError, Fault, quoted

_OF_AN_ORDER = (
    *("id", "tenant_id", "reference", "stripe_id", "sold_as", "ended_at"),
    *("expires_at", "updates_until", "versions", "channels", "seats"),
)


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
    """In both, the slug of the tenant that has a Stripe customer."""
    orders: dict[str, list[Record]] = field(default_factory=dict)
    """By id, for the tenants that have any."""
    held_in_orders: dict[str, set[str | None]] = field(default_factory=dict)
    """By order, the targets of its grants that are not revoked. A membership's is None."""
    seating: dict[str, Seating] = field(default_factory=dict)
    """By id, for the tenants that may get a new user."""
    held: dict[str, list[Record]] = field(default_factory=dict)
    """Each holder's grants that no order owns: their terms, and `revoked_at`."""
    left: dict[str, list[str]] = field(default_factory=dict)
    """By an address that no user has now, the ids of the tenants that an import added it to."""
    welcomed: set[str] = field(default_factory=set)
    """The ids of the users who have a password, or whom an import has invited."""

    def target_id(self, kind: GrantKind, name: str) -> str:
        if (kind, name) not in self.targets:
            column = "plan" if kind is GrantKind.PLAN else "products"
            raise ApiError(Fault.INVALID, f"{column}: there is no {kind} {quoted(name)}")
        return self.targets[kind, name]


async def read_facts(context: Context, db: Reader, rows: Sequence[ImportRow]) -> Facts:
    facts, reading = Facts(), _Reading(context, db)
    facts.users = await reading.records(USERS, "email", (row.email for row in rows))
    await _read_customers(reading, facts, [row.stripe_customer_id for row in rows])
    slugs = [user["tenant"] for user in facts.users.values()]
    joined = {*facts.checkout_customers.values(), *facts.other_customers.values()}
    async for row in in_turns(rows):
        named = slugs_for(row.company) if row.company else [row.tenant]
        slugs += named
        if row.email and row.email not in facts.users:
            joined.update(filter(None, named))
        elif row.company and row.email:
            # New colleagues may follow this user into a tenant that has another slug.
            joined.add(facts.users[row.email]["tenant"])
    facts.tenants = await reading.records(TENANTS, "slug", chain(slugs, joined))
    for kind, entity, key in ((GrantKind.PRODUCT, PRODUCTS, "slug"), (GrantKind.PLAN, PLANS, "id")):
        names = (name for row in rows for its_kind, name in row.targets if its_kind is kind)
        for name, target in (await reading.records(entity, key, names)).items():
            facts.targets[kind, name] = target["id"]
    await _read_orders(reading, facts, in_full=any(row.order for row in rows))
    if any(row.email and row.email not in facts.users for row in rows):
        ids = sorted(each["id"] for slug, each in facts.tenants.items() if slug in joined)
        for batch in batched(ids):
            facts.seating |= await seating_of(context, db, batch)
    facts.held = await _held(reading, facts)
    await _read_people(reading, facts, rows)
    return facts


async def _read_customers(reading: "_Reading", facts: Facts, ids: list[str | None]) -> None:
    checkout = tenants.c.stripe_customer_id
    for customer, slug in await reading.rows(select(checkout, tenants.c.slug), checkout, ids):
        facts.checkout_customers[customer] = slug
    others = select(stripe_links.c.customer, tenants.c.slug).join_from(stripe_links, tenants)
    for customer, slug in await reading.rows(others, stripe_links.c.customer, ids):
        facts.other_customers[customer] = slug


async def _read_orders(reading: "_Reading", facts: Facts, *, in_full: bool) -> None:
    """Rows that make no orders need only know which tenants have one."""
    ids = [tenant["id"] for tenant in facts.tenants.values()]
    if not in_full:
        buyers = await reading.rows(select(orders.c.tenant_id).distinct(), orders.c.tenant_id, ids)
        facts.orders = {id_: [] for (id_,) in buyers}
        return
    theirs = select(*orders.c[_OF_AN_ORDER]).order_by(orders.c.tenant_id, orders.c.id)
    async for order in in_turns(await reading.rows(theirs, orders.c.tenant_id, ids)):
        facts.orders.setdefault(order.tenant_id, []).append(order._asdict())
    held = select(grants.c.order_id, grants.c.target_id).where(IS_HELD, ~IS_LOOSE)
    async for order_id, target_id in in_turns(await reading.rows(held, grants.c.tenant_id, ids)):
        facts.held_in_orders.setdefault(order_id, set()).add(target_id)


async def _read_people(reading: "_Reading", facts: Facts, rows: Sequence[ImportRow]) -> None:
    """Who has left since an import, and who needs no invitation."""
    absent, invited = {}, []
    async for row in in_turns(rows):
        if row.email in facts.users:
            invited += [facts.users[row.email]["id"]] if row.invite else []
        elif row.email and row.order:
            absent[hash_secret(row.email)] = row.email
    known = select(imported_people).order_by(*imported_people.primary_key)
    for email_hash, tenant_id in await reading.rows(known, imported_people.c.email_hash, absent):
        facts.left.setdefault(absent[email_hash], []).append(tenant_id)
    for query in (
        select(queued_mail.c.about).filter_by(kind=WELCOME.name),
        select(logins.c.user_id).where(logins.c.password_hash.is_not(None)),
    ):
        [column] = query.selected_columns
        facts.welcomed.update(id_ for (id_,) in await reading.rows(query, column, invited))


async def _held(reading: "_Reading", facts: Facts) -> dict[str, list[Record]]:
    # Not the bare column, whose index would lead to every other holder of a product.
    is_named = func.coalesce(grants.c.target_id, "").in_(["", *facts.targets.values()])
    names = (*TERMS, "revoked_at")
    held: defaultdict[str, list[Record]] = defaultdict(list)
    for column, holders in ((grants.c.user_id, facts.users), (grants.c.tenant_id, facts.tenants)):
        query = select(column, *grants.c[names]).where(IS_LOOSE, IS_GIVEN, is_named)
        ids = (holder["id"] for holder in holders.values())
        found = await reading.rows(query.order_by(column, grants.c.id), column, ids)
        async for holder, *terms in in_turns(found):
            held[holder].append(dict(zip(names, terms, strict=True)))
    return dict(held)


class _Reading:
    """Finds the rows in which a column has any of very many values."""

    def __init__(self, context: Context, db: Reader) -> None:
        self._context = context
        self._db = db

    async def rows(
        self, query: AnySelect, column: ColumnElement[Any], values: Iterable[str | None]
    ) -> list[AnyRow]:
        found: list[AnyRow] = []
        for batch in _batches(values):
            found += await self._db.rows(query.where(column.in_(batch)))
        return found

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
