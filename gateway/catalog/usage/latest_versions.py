"""The highest version of each product that each tenant has fetched.

The index orders a tenant's versions as text, which is mostly, but not always, their true order.
So the search starts at the last as text, and steps back only to where a higher one could be:
from 1.9.0 to 1.12.0, but never on to 1.11.0.
"""

import itertools
from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from functools import lru_cache

from pydantic import BaseModel, Field
from sqlalchemy import CTE, func, select, true

from gateway.catalog.names import Naming, read_name
from gateway.catalog.usage.filters import namings
from gateway.catalog.usage.running import product_uses, split_versions
from gateway.catalog.usage.selection import Selection, fetched_pairs
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect, Reader
from gateway.storage.index_reads import Condition, distinct_values, has_over, has_row, unindexed
from gateway.storage.pacing import in_turns
from gateway.storage.tables import products, tenants, usage
from gateway.web.paging import MAX_PAGE

# Up to this many rows, it is quicker to read them all than to search among them.
_FEW_ROWS = 10 * MAX_PAGE
# Names that are no versions have no order, so each would take a step of its own.
_MOST_STEPS = 100
_NAMES_A_VERSION = (usage.c.version > "") & usage.c.product_id.in_(select(products.c.id))
"""The condition for a row that names a version of a product which still exists."""


class Latest(BaseModel):
    tenant: str
    product: str
    version: str = Field(
        description="The highest that it has fetched. With `versions`, the highest of those that "
        "it still runs."
    )
    last_at: datetime


async def latest_versions(context: Context, chosen: Selection) -> list[Latest]:
    """Each tenant's highest version of each product: the first 1,000, by their slugs."""
    if chosen.versions is not None:
        return await _still_running(context, chosen)
    slugs, known = await _first_tenants(context, chosen), context.products.by_id
    search = _Search(context.db, chosen, await namings(context.db))
    theirs = select(usage.c.day).where(usage.c.tenant_id.in_(slugs), *chosen.days())
    # A search would have to pass over all that was fetched after the last day.
    if chosen.until and not await has_over(context.db, theirs, _FEW_ROWS):
        await search.read_all(slugs)
    else:
        await search.step_back(slugs)
    found = [
        Latest(
            tenant=slugs[row.tenant_id],
            product=known[row.product_id].slug,
            version=row.version,
            last_at=row.last_at,
        )
        for row in search.highest.values()
        if row.product_id in known
    ]
    return sorted(found, key=lambda each: (each.tenant, each.product))[:MAX_PAGE]


async def _still_running(context: Context, chosen: Selection) -> list[Latest]:
    """Those who run a chosen version, with the highest such. One who has moved on is left out."""
    found, known = await product_uses(context, chosen), await namings(context.db)
    return [
        Latest(tenant=each.tenant, product=each.product, version=name.version, last_at=each.last_at)
        async for each in in_turns(found[:MAX_PAGE])
        for name in split_versions(each, chosen, known)[0][:1]
    ]


async def _first_tenants(context: Context, chosen: Selection) -> dict[str, str]:
    """The slugs, by id, of the first 1,000 tenants that have fetched a version."""
    query = select(tenants.c.id, tenants.c.slug).order_by(tenants.c.slug).limit(MAX_PAGE)
    rows = chosen.rows().with_only_columns(usage.c.tenant_id)
    if chosen.tenant_id is not None:
        query = query.filter_by(id=chosen.tenant_id)
    elif not await has_over(context.db, rows, _FEW_ROWS):
        few = rows.where(unindexed(_NAMES_A_VERSION)).limit(_FEW_ROWS).subquery()
        query = query.where(tenants.c.id.in_(select(few.c.tenant_id)))
    else:
        # In the order of the index in which the first of a tenant's chosen rows is found soonest.
        order = usage.c.day if chosen.days() or chosen.product_id is None else usage.c.version
        theirs = (usage.c.tenant_id == tenants.c.id, *chosen.days(), *chosen.of_product())
        query = query.where(has_row(order, *theirs, unindexed(_NAMES_A_VERSION)))
    return {row.id: row.slug for row in await context.db.rows(query)}


class _Search:
    """Keeps the highest version seen so far, for each tenant and product."""

    def __init__(self, db: Reader, chosen: Selection, namings: Mapping[str, Naming]) -> None:
        self._db = db
        self._chosen = chosen
        self._namings = namings
        self._versions: dict[str, list[str]] = {}
        self._rivals: dict[tuple[str, str, str], str | None] = {}
        self.highest: dict[tuple[str, str], AnyRow] = {}

    async def read_all(self, tenant_ids: Collection[str]) -> None:
        """Look at every version that these tenants have fetched."""
        grouped = (usage.c.tenant_id, usage.c.product_id, usage.c.version)
        query = select(*grouped, func.max(usage.c.last_at).label("last_at")).group_by(*grouped)
        query = query.where(usage.c.tenant_id.in_(tenant_ids), *self._chosen.days())
        await self._look(query.where(unindexed(_NAMES_A_VERSION, *self._chosen.of_product())))

    async def step_back(self, tenant_ids: Collection[str]) -> None:
        """Look at each tenant's last version as text, and then at those that may be higher."""
        waiting: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        pairs, asked = fetched_pairs(self._chosen.product_id), list(tenant_ids)
        bound: Condition = true()
        for step in itertools.count():
            for row in await self._look(self._last_versions(pairs, bound), tenants=asked):
                if rival := await self._rival(row):
                    waiting[row.product_id, rival].append(row.tenant_id)
            if not waiting or step == _MOST_STEPS:
                break
            # The last first, so that the tenants who step back to one version are asked together.
            product_id, rival = max(waiting)
            pairs, asked = fetched_pairs(product_id), waiting.pop((product_id, rival))
            bound = usage.c.version <= rival
        if waiting:
            await self.read_all({each for group in waiting.values() for each in group})

    def _last_versions(self, pairs: CTE, bound: Condition) -> AnySelect:
        """For each tenant and product, the last version as text, and when it was last fetched."""
        of_pair = select(usage).where(
            usage.c.tenant_id == pairs.c.tenant_id, usage.c.product_id == pairs.c.product_id
        )
        of_pair = of_pair.where(usage.c.version > "", bound, unindexed(*self._chosen.days()))
        last = of_pair.order_by(usage.c.version.desc(), usage.c.day.desc()).limit(1)
        key = [
            last.with_only_columns(column).scalar_subquery().label(column.name)
            for column in (usage.c.version, usage.c.day)
        ]
        found = select(pairs, *key).cte().prefix_with("MATERIALIZED")
        on_that_day = select(func.max(usage.c.last_at)).where(
            *(usage.c[column.name] == column for column in found.c)
        )
        query = select(found, on_that_day.scalar_subquery().label("last_at"))
        return query.where(found.c.version.is_not(None))

    async def _look(self, query: AnySelect, **values: object) -> list[AnyRow]:
        """Run a query, keep its highest rows, and return all that are of existing products."""
        found = await self._db.rows(query, values)
        rows = [row for row in found if row.product_id in self._namings]
        for row in rows:
            pair = row.tenant_id, row.product_id
            self.highest[pair] = max(self.highest.get(pair, row), row, key=self._rank)
        return rows

    async def _rival(self, row: AnyRow) -> str | None:
        """The next version before this row's, as text, that could beat the tenant's highest."""
        product_id = row.product_id
        if product_id not in self._versions:
            fetched = distinct_values(usage.c.version, usage.c.product_id == product_id)
            self._versions[product_id] = sorted(await self._db.scalars(fetched), reverse=True)
        height, _ = self._rank(self.highest[row.tenant_id, product_id])
        asked = product_id, row.version, height
        if asked not in self._rivals:
            earlier = (each for each in self._versions[product_id] if each < row.version)
            rivals = (each for each in earlier if self._height(product_id, each) >= height)
            self._rivals[asked] = next(rivals, None)
        return self._rivals[asked]

    def _rank(self, row: AnyRow) -> tuple[str, datetime]:
        """A row's sort key: its version's height, and then when it was last fetched."""
        return self._height(row.product_id, row.version), row.last_at

    def _height(self, product_id: str, version: str) -> str:
        return _height(version, self._namings[product_id])


@lru_cache(4096)
def _height(version: str, naming: Naming) -> str:
    """Text that sorts a higher version later. It is empty for a name that is no version."""
    reading = read_name(version, naming)
    return reading.sort_key if reading.numbers else ""
