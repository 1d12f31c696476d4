"""Reporting usage: what was fetched, who is on which version, and who was refused or held back."""

from collections.abc import Sequence
from datetime import date

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.catalog.usage.filters import selection_of
from gateway.catalog.usage.latest_versions import Latest, latest_versions
from gateway.catalog.usage.listings import UsageQuery
from gateway.catalog.usage.prospects import HeldBack, Refused, recently_held_back, recently_refused
from gateway.catalog.usage.selection import Selection
from gateway.runtime.context import Context
from gateway.storage.database import AnySelect
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import products, tenants, usage
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import Page, PageQuery

_KEY = tuple(usage.primary_key)


class Usage(BaseModel):
    day: date
    tenant: str
    user: str
    product: str
    version: str = Field(description="Empty for content that has none.")
    pulls: int
    downloads: int
    bytes: int


class UsageReport(Page[Usage]):
    """A page of daily rows. The first page also has the other lists, of at most 1,000 each."""

    latest: list[Latest]
    refused: list[Refused] = Field(description="In the last 30 days, the most recent first.")
    held_back: list[HeldBack] = Field(description="The same, of those given an older release.")


async def report_usage(context: Context, query: UsageQuery) -> UsageReport:
    chosen = await selection_of(context, query)
    page = await list_usage(context, chosen, query)
    if query.cursor:
        return UsageReport(**dict(page), latest=[], refused=[], held_back=[])
    return UsageReport(
        **dict(page),
        latest=await latest_versions(context, chosen),
        refused=await recently_refused(context, query.tenant, query.product),
        held_back=await recently_held_back(context, chosen.tenant_id, chosen.product_id),
    )


async def list_usage(context: Context, chosen: Selection, page: PageQuery) -> Page[Usage]:
    """What each user fetched of each release on each day, the last day first."""
    after = page.after(len(_KEY))
    start = after and (_day(after[0]), *after[1:])
    found = await context.db.rows(_page(chosen, start).limit(page.limit + 1))
    rows, cursor = page.cut(found, lambda row: [str(getattr(row, column.name)) for column in _KEY])
    return Page[Usage](items=[Usage(**row._asdict()) for row in rows], next=cursor)


def _page(chosen: Selection, start: Sequence[object] | None) -> AnySelect:
    """A query for the rows after `start`, with slugs, and without deleted tenants and products."""
    tenant = select(tenants.c.slug).filter_by(id=usage.c.tenant_id).scalar_subquery()
    product = select(products.c.slug).filter_by(id=usage.c.product_id).scalar_subquery()
    query = chosen.rows(start).add_columns(
        usage.c.user_id.label("user"), tenant.label("tenant"), product.label("product")
    )
    return query.where(unindexed(tenant.is_not(None), product.is_not(None)))


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ApiError(Fault.INVALID, "cursor: must be the `next` of an earlier page") from None
