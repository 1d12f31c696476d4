"""The filters that every report of usage takes, and finding the rows that they stand for."""

import asyncio
from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime
from typing import Annotated

from pydantic import AfterValidator, Field
from sqlalchemy import Table, select

from gateway.access.windows import Channel, Release, Window, checked_range
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming, typed_line
from gateway.catalog.naming import naming_from
from gateway.catalog.usage.selection import Selection, Version
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Reader
from gateway.storage.tables import products, tenants, usage
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input

_ANY_TIME = datetime.min.replace(tzinfo=UTC)


def _as_range(text: str) -> str:
    """A range as a grant has it. `1`, `1.x` and `1.4.2` mean all versions that begin so."""
    text = text.strip()
    if line := typed_line(text):
        return f"=={line}.*"
    if not text.startswith(tuple("<>=!~")):
        raise ValueError("give numbers such as 1.x or 1.4.2, or a range such as >=1.4,<2")
    return checked_range(text)


class UsageFilters(Input):
    tenant: Line | None = None
    product: Line | None = None
    versions: Annotated[str, Field(max_length=255), AfterValidator(_as_range)] | None = Field(
        default=None,
        description="Such as `1.x`, `1.4.2` or `>=1.4,<2`. It is matched on a version's numbers.",
    )
    since: date | None = Field(default=None, description="A day in UTC, inclusive.")
    until: date | None = Field(default=None, description="Inclusive too.")


async def selection_of(context: Context, filters: UsageFilters) -> Selection:
    """The filters with ids for their slugs. An unknown slug gets the empty id, which no row has."""

    async def id_in(table: Table, slug: str | None) -> str | None:
        if not slug:
            return None
        return await context.db.scalar(select(table.c.id).filter_by(slug=slug)) or ""

    await context.instance.flush_counters()
    tenant_id = await id_in(tenants, filters.tenant)
    product_id = await id_in(products, filters.product)
    chosen = Selection(tenant_id, product_id, filters.since, filters.until)
    if filters.versions is None:
        return chosen
    fetched, known = await _ever_fetched(context.db, product_id), await namings(context.db)
    in_range = await asyncio.to_thread(_in_range, fetched, filters.versions, known)
    return chosen._replace(versions=in_range)


async def checked_selection(context: Context, filters: UsageFilters) -> Selection:
    """The selection for these filters. An unknown slug, or dates out of order, are refused."""
    if filters.since and filters.until and filters.since > filters.until:
        raise ApiError(Fault.INVALID, "since: must not be after until")
    chosen = await selection_of(context, filters)
    for name, id_ in (("tenant", chosen.tenant_id), ("product", chosen.product_id)):
        if id_ == "":
            slug = quoted(getattr(filters, name))
            raise ApiError(Fault.INVALID, f"{name}: no {name} has the slug {slug}")
    return chosen


async def namings(db: Reader) -> dict[str, Naming]:
    """How each product's names are read, by its id."""
    rows = await db.rows(select(products.c.id, products.c.naming))
    return {row.id: naming_from(row.naming) for row in rows}


def numbers_of(version: str, naming: Naming) -> tuple[int, ...] | None:
    """The numbers of a version. None if it has none, or its repository has its own numbering."""
    name = ReleaseName.of(version, naming)
    return None if name.scope else name.reading.numbers


async def _ever_fetched(db: Reader, product_id: str | None) -> Iterable[AnyRow]:
    """Each product's id with each version of it, at one step of an index each."""
    lowest = select(usage.c.version).order_by(usage.c.version).limit(1)
    first = lowest.where(usage.c.product_id == products.c.id).scalar_subquery()
    start = select(products.c.id, first.label("version"))
    if product_id is not None:
        start = start.where(products.c.id == product_id)
    found = start.cte(recursive=True)
    following = lowest.where(usage.c.product_id == found.c.id, usage.c.version > found.c.version)
    step = select(found.c.id, following.scalar_subquery()).where(found.c.version.is_not(None))
    found = found.union_all(step)
    return await db.rows(select(found).where(found.c.version.is_not(None)))


def _in_range(
    fetched: Iterable[AnyRow], versions: str, known: Mapping[str, Naming]
) -> frozenset[Version]:
    window = Window.of(versions=versions)

    def is_covered(product_id: str, version: str) -> bool:
        numbers = numbers_of(version, known[product_id])
        return window.covers(Release(version, numbers, Channel.STABLE, _ANY_TIME))

    return frozenset(Version(*row) for row in fetched if row.id in known and is_covered(*row))
