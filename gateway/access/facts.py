"""Loading and caching what the decision reads."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select

from gateway.access import topics
from gateway.access.accounts import load_accounts
from gateway.access.model import Account, Identity, Product, Products
from gateway.access.rulebook import Capability, GrantSet, Rulebook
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


class Offering(NamedTuple):
    """All that the vendor has defined, as opposed to what any one account holds."""

    products: Products
    rulebook: Rulebook


def product_from(row: Mapping[str, Any]) -> Product:
    return Product(*(row[f.name] for f in fields(Product)))


async def proof_stands(db: Reader, identity: Identity) -> bool:
    """Whether the credential or session that was shown has not been deleted since."""
    shown = [(_CREDENTIAL, identity.credential_id), (_SESSION, identity.session_id)]
    return all([await db.first(query, {"id": id_}) for query, id_ in shown if id_])


async def _load_offering(db: Reader, declared: Rulebook) -> Loaded[Offering]:
    known = Products(Product(*row) for row in await db.rows(_PRODUCTS))
    added = {
        row.id: Capability(row.id, row.description, row.default, row.module, row.owner)
        for row in await db.rows(select(capabilities))
    }
    offered = await db.rows(_PLANS)
    rulebook = replace(
        declared,
        capabilities={**added, **declared.capabilities},
        plans={
            row.id: GrantSet.of(row.grant_set, row.settings) for row in offered if row.grant_set
        },
        plan_names={row.id: row.name for row in offered},
    )
    return Loaded(Offering(known, rulebook), [topics.OFFERING])


async def _load_accounts(db: Reader, user_ids: Sequence[str]) -> list[Loaded[Account | None]]:
    found = {account.id: account for account in await load_accounts(db, user_ids)}
    return [_watched(found.get(user_id)) for user_id in user_ids]


def _watched(account: Account | None) -> Loaded[Account | None]:
    if account is None:
        return Loaded(None, [])
    holders = [account.id, account.tenant.id] if account.tenant else [account.id]
    return Loaded(
        account,
        (topics.EVERY_ACCOUNT, *map(topics.holder, holders)),
        weight=3 + len(account.grants),
    )


# One entry for all products: a hidden name and a missing one then cost the same, warm or cold.
_OFFERING = Fact(_load_offering, capacity=1)
_ACCOUNTS = BulkFact(_load_accounts, capacity=150_000)


async def current_facts(
    cache: Cache, declared: Rulebook, user_id: str | None
) -> tuple[Account | None, Offering]:
    """An account and the offering, as they stood together at one revision.

    A mix of two revisions could show a product as restricted and its backfill as absent. Only a
    pass that had to load can be mixed, and the next pass finds those loads cached.
    """
    for _ in range(_ATTEMPTS):
        generation = cache.generation
        offering = await cache.get(_OFFERING, declared)
        account = await cache.get(_ACCOUNTS, user_id) if user_id else None
        if cache.generation == generation:
            break
    return account, offering
