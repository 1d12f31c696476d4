"""How much each tenant has fetched in a period."""

import asyncio
from collections.abc import Collection, Sequence
from typing import NamedTuple

from pydantic import Field
from sqlalchemy import select

from gateway.catalog.usage.listings import Fields, TenantRow, UsageTable, page_of
from gateway.catalog.usage.selection import IS_OF_A_PRODUCT, Selection
from gateway.catalog.usage.sums import Sums, read_by_month, sums_of
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.index_reads import unordered
from gateway.storage.tables import tenants, usage
from gateway.web.paging import PageQuery

_MOST_BYTES = 10**24


class TenantTotal(Sums, TenantRow):
    pass


class Totals(UsageTable[TenantTotal]):
    sums: Sums = Field(description="Of all the pages.")


class _Total(NamedTuple):
    tenant: str
    pulls: int = 0
    downloads: int = 0
    bytes: int = 0


async def list_totals(context: Context, chosen: Selection, page: PageQuery) -> Totals:
    """One page of the tenants' totals, with the most bytes first."""
    totals: dict[str, _Total] = {}
    async for rows in read_by_month(context, chosen, _by_tenant):
        await asyncio.to_thread(_add, totals, rows)
    ranked, sums = await asyncio.to_thread(_ranked, totals.values())
    return Totals(**await page_of(context, page, ranked, _key, _show, TenantTotal), sums=sums)


def _by_tenant(chosen: Selection) -> AnySelect:
    """A query for each tenant's slug and sums. The slug is null if the tenant is deleted."""
    tenant_id = unordered(usage.c.tenant_id)
    added = select(tenant_id, *sums_of(usage)).where(*chosen.conditions(), IS_OF_A_PRODUCT)
    by_id = added.group_by(tenant_id).subquery()
    slug = select(tenants.c.slug).where(tenants.c.id == by_id.c.tenant_id).scalar_subquery()
    return select(slug, *by_id.c["pulls", "downloads", "bytes"])


def _add(totals: dict[str, _Total], rows: Sequence[AnyRow]) -> None:
    for slug, pulls, downloads, size in rows:
        if slug:
            was = totals.get(slug) or _Total(slug)
            totals[slug] = _Total(
                slug, was.pulls + pulls, was.downloads + downloads, was.bytes + size
            )


def _ranked(totals: Collection[_Total]) -> tuple[list[_Total], Sums]:
    sums = {name: sum(getattr(each, name) for each in totals) for name in Sums.model_fields}
    return sorted(totals, key=_key), Sums(**sums)


def _key(total: _Total) -> str:
    return f"{_MOST_BYTES - total.bytes:025} {total.tenant}"


def _show(total: _Total) -> tuple[str, Fields]:
    return total.tenant, {name: getattr(total, name) for name in Sums.model_fields}
