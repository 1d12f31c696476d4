"""Reporting usage: what was fetched, who is on which version, and whom to offer a renewal."""

from datetime import date, datetime

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, func, select, tuple_

from gateway.catalog.names import Naming, read_name
from gateway.catalog.naming import naming_from
from gateway.catalog.prospects import HeldBack, Refused, recently_held_back, recently_refused
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.storage.tables import products, tenants, usage
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import MAX_PAGE, Page, PageQuery

_USED = usage.join(tenants, tenants.c.id == usage.c.tenant_id).join(
    products, products.c.id == usage.c.product_id
)
_WHO = (tenants.c.slug.label("tenant"), products.c.slug.label("product"))


class UsageQuery(PageQuery):
    tenant: Line | None = None
    product: Line | None = None
    since: date | None = Field(default=None, description="A day in UTC, inclusive.")
    until: date | None = Field(default=None, description="Inclusive too.")


class Usage(BaseModel):
    day: date
    tenant: str
    user: str
    product: str
    version: str = Field(description="Empty for content that has none.")
    pulls: int
    downloads: int
    bytes: int


class Latest(BaseModel):
    tenant: str
    product: str
    version: str = Field(description="The highest that the tenant has fetched.")
    last_at: datetime


class UsageReport(Page[Usage]):
    """The lists beside `items` come with the first page, and hold at most 1,000 each."""

    latest: list[Latest]
    refused: list[Refused] = Field(description="In the last 30 days, the most recent first.")
    held_back: list[HeldBack] = Field(description="The same, of those given an older release.")


async def report_usage(context: Context, query: UsageQuery) -> UsageReport:
    await context.instance.flush_counters()
    chosen = _chosen(query)
    key = (usage.c.day, usage.c.user_id, usage.c.tenant_id, usage.c.product_id, usage.c.version)
    listed = select(usage, *_WHO, usage.c.user_id.label("user")).select_from(_USED).where(*chosen)
    if after := query.after(len(key)):
        listed = listed.where(tuple_(*key) < (_day(after[0]), *after[1:]))
    found = await context.db.rows(
        listed.order_by(*(column.desc() for column in key)).limit(query.limit + 1)
    )
    rows, cursor = query.cut(found, lambda row: [str(getattr(row, column.name)) for column in key])
    return UsageReport(
        items=[Usage(**row._asdict()) for row in rows],
        next=cursor,
        latest=[] if after else await _latest(context, chosen),
        refused=[] if after else await recently_refused(context, query.tenant, query.product),
        held_back=[] if after else await recently_held_back(context, query.tenant, query.product),
    )


def _chosen(query: UsageQuery) -> list[ColumnElement[bool]]:
    conditions = (
        query.tenant and tenants.c.slug == query.tenant,
        query.product and products.c.slug == query.product,
        query.since and usage.c.day >= query.since,
        query.until and usage.c.day <= query.until,
    )
    return [each for each in conditions if isinstance(each, ColumnElement)]


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ApiError(Fault.INVALID, "cursor: must be the `next` of an earlier page") from None


async def _latest(context: Context, chosen: list[ColumnElement[bool]]) -> list[Latest]:
    """The highest version of each product that each tenant has fetched."""
    namings = await context.db.rows(select(products.c.slug, products.c.naming))
    naming = {slug: naming_from(stored) for slug, stored in namings}

    def height(fetched: Latest) -> tuple[str, datetime]:
        reading = read_name(fetched.version, naming.get(fetched.product, Naming()))
        return reading.sort_key if reading.numbers else "", fetched.last_at

    grouped = (tenants.c.slug, products.c.slug, usage.c.version)
    query = select(*_WHO, usage.c.version, func.max(usage.c.last_at).label("last_at")).select_from(
        _USED
    )
    query = query.where(*chosen, usage.c.version != "").group_by(*grouped).order_by(*grouped)
    highest: dict[tuple[str, str], Latest] = {}
    for row in await context.db.rows(query.limit(50 * MAX_PAGE)):
        fetched, place = Latest(**row._asdict()), (row.tenant, row.product)
        highest[place] = max(highest.get(place, fetched), fetched, key=height)
    return list(highest.values())[:MAX_PAGE]
