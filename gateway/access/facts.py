"""Loading and caching what the decision reads."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select

from gateway.access import topics
from gateway.access.accounts import load_accounts
from gateway.access.definitions import STANDARD_LIMITS, Capability, Definitions, GrantSet
from gateway.access.model import Account, Identity, Product, Products
from gateway.storage.cache import BulkFact, Cache, Fact, Loaded
from gateway.storage.database import Reader
from gateway.storage.tables import (
    browser_sessions,
    capabilities,
    credentials,
    grant_sets,
    plans,
    products,
)

_ATTEMPTS = 5

_PRODUCTS = select(*(products.c[f.name] for f in fields(Product))).order_by(products.c.slug)
_PLANS = select(plans.c.id, plans.c.name, plans.c.grant_set, grant_sets.c.settings).outerjoin(
    grant_sets, plans.c.grant_set == grant_sets.c.id
)

_CREDENTIAL = select(credentials.c.id).filter_by(id=bindparam("id"))
_SESSION = select(browser_sessions.c.id).filter_by(id=bindparam("id"))


class Catalog(NamedTuple):
    """The products, capabilities and plans that the vendor offers."""

    products: Products
    definitions: Definitions


def product_from(row: Mapping[str, Any]) -> Product:
    return Product(*(row[f.name] for f in fields(Product)))


async def proof_stands(db: Reader, identity: Identity) -> bool:
    """Whether the credential or session that was shown has not been deleted since."""
    shown = [(_CREDENTIAL, identity.credential_id), (_SESSION, identity.session_id)]
    return all([await db.first(query, {"id": id_}) for query, id_ in shown if id_])


async def load_catalog(db: Reader, declared: Definitions) -> Catalog:
    """Read the catalog from the database, and add what plugins have declared."""
    known = Products(Product(*row) for row in await db.rows(_PRODUCTS))
    added = {
        row.id: Capability(row.id, row.description, row.default, row.module, row.owner)
        for row in await db.rows(select(capabilities))
    }
    offered = await db.rows(_PLANS)
    definitions = replace(
        declared,
        capabilities={**STANDARD_LIMITS, **added, **declared.capabilities},
        plans={
            row.id: GrantSet.of(row.grant_set, row.settings) for row in offered if row.grant_set
        },
        plan_names={row.id: row.name for row in offered},
    )
    return Catalog(known, definitions)


async def _load_catalog(db: Reader, declared: Definitions) -> Loaded[Catalog]:
    return Loaded(await load_catalog(db, declared), [topics.CATALOG])


async def _load_accounts(db: Reader, user_ids: Sequence[str]) -> list[Loaded[Account | None]]:
    found = {account.id: account for account in await load_accounts(db, user_ids)}
    return [_cache_entry(found.get(user_id)) for user_id in user_ids]


def _cache_entry(account: Account | None) -> Loaded[Account | None]:
    """An account with the topics that outdate it. A missing one is not cached."""
    if account is None:
        return Loaded(None, [])
    holders = [account.id, account.tenant.id] if account.tenant else [account.id]
    return Loaded(
        account,
        (topics.EVERY_ACCOUNT, *map(topics.holder, holders)),
        weight=3 + len(account.grants),
    )


# One entry for all products: a hidden name and a missing one then cost the same, warm or cold.
_CATALOG = Fact(_load_catalog, capacity=1)
_ACCOUNTS = BulkFact(_load_accounts, capacity=150_000)


async def current_facts(
    cache: Cache, declared: Definitions, user_id: str | None
) -> tuple[Account | None, Catalog]:
    """An account and the catalog, as they stood together at one revision.

    A mix of two revisions could show a product as restricted and its backfill as absent. Only a
    pass that had to load can be mixed, and the next pass finds those loads cached.
    """
    for _ in range(_ATTEMPTS):
        generation = cache.generation
        catalog = await cache.get(_CATALOG, declared)
        account = await cache.get(_ACCOUNTS, user_id) if user_id else None
        if cache.generation == generation:
            break
    return account, catalog
