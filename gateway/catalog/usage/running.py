"""Who runs which version of a product, as far as their fetches tell.

A tenant runs the versions that it has fetched lately. If it has fetched none lately, it runs those
of the last day on which it fetched any, however long ago that was.
"""

import asyncio
from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from pydantic import Field
from sqlalchemy import case, func, select

from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming
from gateway.catalog.usage.filters import namings
from gateway.catalog.usage.listings import Fields, TenantRow, UsageTable, page_of
from gateway.catalog.usage.selection import Selection, Version, days_before, fetched_pairs
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect, batched
from gateway.storage.index_reads import Condition, unindexed
from gateway.storage.pacing import in_pages
from gateway.storage.tables import tenants, usage
from gateway.web.paging import PageQuery

LATELY_DAYS = 14
# A name with a colon is of a repository with its own numbering, such as a chart.
_IS_THE_PRODUCTS = (usage.c.version > "") & ~usage.c.version.contains(":")


class Running(TenantRow):
    product: str
    versions: list[str] = Field(description="Those that the filter matches, the highest first.")
    other_versions: list[str] = Field(description="What it runs besides.")
    last_at: datetime = Field(description="When it last fetched one of `versions`.")


class ProductUse(NamedTuple):
    """One tenant's use of one product."""

    tenant: str
    product: str
    tenant_id: str
    product_id: str
    names: str
    """Each version that it runs, as it was spelt, with slashes between."""
    last_at: datetime


async def list_running(context: Context, chosen: Selection, page: PageQuery) -> UsageTable[Running]:
    """One page of who runs which version, ordered by the slugs of the tenant and the product."""
    found, known = await product_uses(context, chosen), await namings(context.db)

    def show(each: ProductUse) -> tuple[str, Fields]:
        matching, others = split_versions(each, chosen, known)
        versions = {"versions": _merged(matching), "other_versions": _merged(others)}
        return each.tenant, {"product": each.product, "last_at": each.last_at, **versions}

    return UsageTable[Running](**await page_of(context, page, found, _key, show, Running))


async def product_uses(
    context: Context, chosen: Selection, of_tenants: Collection[str] | None = None
) -> list[ProductUse]:
    """Each tenant and product of which a chosen version is run on the last chosen day.

    One that has not been fetched since the first chosen day is left out.
    """
    today = context.now().date()
    lately = days_before(min(chosen.until or today, today), LATELY_DAYS - 1)
    everybody = select(tenants.c.id, tenants.c.slug)
    if chosen.tenant_id is not None:
        everybody = everybody.filter_by(id=chosen.tenant_id)
    products, found = context.products.by_id, list[ProductUse]()

    def add(rows: Sequence[AnyRow], slugs: Mapping[str, str]) -> None:
        for tenant_id, product_id, names, last_at in rows:
            if last_at and (product := products.get(product_id)):
                found.append(
                    ProductUse(
                        slugs[tenant_id], product.slug, tenant_id, product_id, names, last_at
                    )
                )

    query = _running(chosen, max(lately, chosen.since or lately))
    async for page in in_pages(context.db, everybody, tenants.c.id):
        for batch in batched([row for row in page if of_tenants is None or row.id in of_tenants]):
            slugs = {row.id: row.slug for row in batch}
            add(await context.db.rows(query, {"tenants": list(slugs)}), slugs)
    return await asyncio.to_thread(sorted, found, key=_key)


def split_versions(
    each: ProductUse, chosen: Selection, known: Mapping[str, Naming]
) -> tuple[list[ReleaseName], list[ReleaseName]]:
    """The versions that are chosen, and the others. Both have the highest first."""
    naming = known.get(each.product_id, Naming())
    names = [ReleaseName.of(name, naming) for name in each.names.split("/")]
    names.sort(key=lambda name: (bool(name.reading.numbers), name.reading.sort_key), reverse=True)
    matching = [name for name in names if chosen.has(Version(each.product_id, name.version))]
    return matching, [name for name in names if name not in matching]


def _merged(names: Sequence[ReleaseName]) -> list[str]:
    """Each version once, whatever its spellings and variants."""
    shown: dict[str, str] = {}
    for name in names:
        shown[name.base] = _without_variant(name)
    return list(shown.values())


def _without_variant(name: ReleaseName) -> str:
    reading = name.reading
    if reading.numbers is None or reading.label or reading.revision:
        return reading.name
    return name.stem()


def _key(each: ProductUse) -> str:
    return f"{each.tenant} {each.product}"


def _running(chosen: Selection, lately: date) -> AnySelect:
    """A query for the versions that the `tenants` run of each product, and their last fetch."""
    pairs = fetched_pairs(None)
    theirs = usage.c.tenant_id == pairs.c.tenant_id
    of_product = unindexed(usage.c.product_id == pairs.c.product_id, _IS_THE_PRODUCTS)
    last_day = select(usage.c.day).where(theirs, *chosen.days(), of_product)
    last_day = last_day.order_by(usage.c.day.desc()).limit(1)
    wanted: Condition = pairs.c.product_id.is_not(None)
    if chosen.product_id is not None:
        wanted = pairs.c.product_id == chosen.product_id
    last = select(pairs, last_day.scalar_subquery().label("day")).where(wanted)
    seen = last.cte().prefix_with("MATERIALIZED")

    first_day = case((seen.c.day < lately, seen.c.day), else_=lately)
    rows = select(usage).correlate(seen).where(usage.c.tenant_id == seen.c.tenant_id)
    rows = rows.where(usage.c.day >= first_day, usage.c.day <= seen.c.day)
    rows = rows.where(unindexed(usage.c.product_id == seen.c.product_id, _IS_THE_PRODUCTS))
    distinct = rows.with_only_columns(usage.c.version).distinct().subquery()
    names = select(func.aggregate_strings(distinct.c.version, "/")).scalar_subquery()
    last_at = rows.with_only_columns(func.max(usage.c.last_at)).where(*chosen.of_versions())
    query = select(seen.c.tenant_id, seen.c.product_id, names, last_at.scalar_subquery())
    return query.where(seen.c.day.is_not(None))
