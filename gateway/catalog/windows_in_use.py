"""The windows that a product's customers have, so that retention keeps what those still get."""

from dataclasses import replace

from sqlalchemy import true

from gateway.access.accounts import all_accounts
from gateway.access.decision import Coverage, is_allowed
from gateway.access.principal import Principal
from gateway.runtime.context import Context
from gateway.storage.database import Reader


async def coverages_in_use(context: Context, db: Reader, product_id: str) -> set[Coverage]:
    """What each customer's windows cover. Suspensions and archiving are ignored: they may end."""
    product, now = context.products.by_id.get(product_id), context.now()
    found = set()
    async for account in all_accounts(db, true()):
        tenant = account.tenant and replace(
            account.tenant, suspended=False, toggled_off=frozenset()
        )
        principal = Principal.of(
            replace(account, disabled=False, tenant=tenant), context.definitions, now
        )
        found.add(is_allowed(principal, product and replace(product, archived=False)).coverage)
    return {coverage for coverage in found if coverage}
