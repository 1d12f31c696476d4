"""Loading and caching what the decision reads."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

from sqlalchemy import ColumnElement, bindparam, or_, select, true

from gateway.access import topics
from gateway.access.model import (
    Account,
    Grant,
    GrantKind,
    GrantSource,
    Identity,
    Product,
    Role,
    Tenant,
)
from gateway.storage.cache import Cache, Fact, Loaded
from gateway.storage.database import BATCH_ROWS, AnyRow, Reader
from gateway.storage.tables import credentials, grants, products, tenants, users

_ATTEMPTS = 5


class Products:
    """Every product, archived ones included."""

    def __init__(self, found: Iterable[Product] = ()) -> None:
        self.by_slug = {product.slug: product for product in found}
        self.by_id = {product.id: product for product in self.by_slug.values()}


_PRODUCTS = select(*(products.c[f.name] for f in fields(Product))).order_by(products.c.slug)
_USERS = select(
    users.c.id,
    users.c.email,
    users.c.role,
    users.c.disabled,
    users.c.tenant_id,
    tenants.c.slug,
    tenants.c.name,
    tenants.c.suspended,
).outerjoin(tenants)
_ONE_USER = _USERS.where(users.c.id == bindparam("id"))
_GRANTS = select(grants).where(
    grants.c.revoked_at.is_(None),
    or_(
        grants.c.user_id.in_(bindparam("holders", expanding=True)),
        grants.c.tenant_id.in_(bindparam("holders", expanding=True)),
    ),
)


def product_from(row: Mapping[str, Any]) -> Product:
    return Product(*(row[f.name] for f in fields(Product)))


async def load_products(db: Reader) -> Products:
    return Products(Product(*row) for row in await db.rows(_PRODUCTS))


async def load_account(db: Reader, user_id: str) -> Account | None:
    accounts = await _accounts(db, await db.rows(_ONE_USER, {"id": user_id}))
    return accounts[0] if accounts else None


async def proof_stands(db: Reader, identity: Identity) -> bool:
    """Whether the credential that was shown has not been deleted since."""
    held = select(credentials.c.id).filter_by(id=identity.credential_id)
    return identity.credential_id is None or await db.first(held) is not None


async def all_accounts(
    db: Reader, where: ColumnElement[bool] | None = None
) -> AsyncIterator[list[Account]]:
    """In batches, so that neither memory nor the event loop depends on their number."""
    query = _USERS.where(true() if where is None else where).order_by(users.c.id).limit(BATCH_ROWS)
    last = ""
    while rows := await db.rows(query.where(users.c.id > last)):
        yield await _accounts(db, rows)
        last = rows[-1].id


async def _accounts(db: Reader, people: Sequence[AnyRow]) -> list[Account]:
    holders = {holder for row in people for holder in (row.id, row.tenant_id) if holder}
    held: defaultdict[str, list[Grant]] = defaultdict(list)
    for row in await db.rows(_GRANTS, {"holders": list(holders)}):
        held[row.user_id or row.tenant_id].append(
            Grant(
                row.id, GrantKind(row.kind), row.target_id, GrantSource(row.source), row.expires_at
            )
        )
    return [_account(row, held[row.id] + held[row.tenant_id]) for row in people]


def _account(row: AnyRow, held: list[Grant]) -> Account:
    by_target: dict[tuple[GrantKind, str | None], list[Grant]] = {}
    for grant in held:
        by_target.setdefault((grant.kind, grant.target_id), []).append(grant)
    tenant = Tenant(row.tenant_id, row.slug, row.name, row.suspended) if row.tenant_id else None
    return Account(row.id, row.email, Role(row.role), row.disabled, tenant, by_target)


async def _products_fact(db: Reader, _key: None) -> Loaded[Products]:
    return Loaded(await load_products(db), [topics.PRODUCTS])


async def _account_fact(db: Reader, user_id: str) -> Loaded[Account | None]:
    account = await load_account(db, user_id)
    if account is None:
        return Loaded(None, [])
    watched = [topics.EVERY_ACCOUNT, topics.holder(user_id)]
    if account.tenant:
        watched.append(topics.holder(account.tenant.id))
    return Loaded(account, watched, weight=3 + len(account.grants))


# One entry for all products: a hidden name and a missing one then cost the same, warm or cold.
PRODUCTS = Fact(_products_fact, capacity=1)
ACCOUNTS = Fact(_account_fact, capacity=150_000)


async def current_facts(cache: Cache, user_id: str | None) -> tuple[Account | None, Products]:
    """An account and the products, as they stood together at one revision.

    A mix of two revisions could show a product as restricted and its backfill as absent. Only a
    pass that had to load can be mixed, and the next pass finds those loads cached.
    """
    for _ in range(_ATTEMPTS):
        generation = cache.generation
        known = await cache.get(PRODUCTS, None)
        account = await cache.get(ACCOUNTS, user_id) if user_id else None
        if cache.generation == generation:
            break
    return account, known
