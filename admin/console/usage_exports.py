"""The tables of the usage page as CSV files, under the same filters."""

from collections.abc import Awaitable, Callable, Iterable, Iterator
from typing import Any

from aiohttp import web
from pydantic import BaseModel

from admin.console.spreadsheets import Part, csv_of_pages
from gateway.catalog.usage.adoption import Point, report_adoption
from gateway.catalog.usage.filters import UsageFilters, checked_selection
from gateway.catalog.usage.listings import TenantRow
from gateway.catalog.usage.report import Usage, list_usage
from gateway.catalog.usage.running import Running, list_running
from gateway.catalog.usage.selection import Selection
from gateway.catalog.usage.totals import TenantTotal, list_totals
from gateway.entitlements.renewal_offers import OfferCause, RenewalOffer, list_offers
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.pages.routing import Pages, query_of
from gateway.storage.database import BATCH_ROWS
from gateway.web.paging import Page, PageQuery

routes = Pages("console", "/admin")


@routes.get("/usage.csv", Staff("usage"))
async def export_days(call: Call) -> web.Response:
    chosen = await _chosen(call)
    since, until = chosen.period(call.now().date())
    chosen = chosen._replace(since=since, until=until)

    async def read(page: PageQuery) -> Part:
        found = await list_usage(call, chosen, page)
        names = await labels_of(call, (each.user for each in found.items))
        return ([*_cells(each), names.get(each.user)] for each in found.items), found.next

    return await csv_of_pages("usage.csv", [*Usage.model_fields, "user_name"], read, BATCH_ROWS)


@routes.get("/usage/adoption.csv", Staff("usage"))
async def export_adoption(call: Call) -> web.Response:
    async def read(_: PageQuery) -> Part:
        adoption = await report_adoption(call, await _chosen(call))
        rows = (
            [*_cells(span), line.product, line.versions or "other", *_cells(line.points[index])]
            for index, span in enumerate(adoption.spans)
            for line in adoption.lines
        )
        return rows, None

    headings = ["since", "until", "product", "versions", *Point.model_fields]
    return await csv_of_pages("usage-adoption.csv", headings, read)


@routes.get("/usage/running.csv", Staff("usage"))
async def export_running(call: Call) -> web.Response:
    return await _export_table(call, "usage-running.csv", Running, list_running)


@routes.get("/usage/totals.csv", Staff("usage"))
async def export_totals(call: Call) -> web.Response:
    return await _export_table(call, "usage-totals.csv", TenantTotal, list_totals)


@routes.get("/usage/renewals.csv", Staff("usage"))
async def export_renewals(call: Call) -> web.Response:
    chosen = await _chosen(call)

    async def read(page: PageQuery) -> Part:
        table = await list_offers(call, chosen, page)
        return _causes(table.items), table.next

    headings = [*TenantRow.model_fields, *OfferCause.model_fields]
    return await csv_of_pages("usage-renewals.csv", headings, read)


async def _export_table(
    call: Call,
    name: str,
    row: type[BaseModel],
    list_rows: Callable[[Call, Selection, PageQuery], Awaitable[Page[Any]]],
) -> web.Response:
    """A file with one column for each field of a row."""
    chosen = await _chosen(call)

    async def read(page: PageQuery) -> Part:
        table = await list_rows(call, chosen, page)
        return map(_cells, table.items), table.next

    return await csv_of_pages(name, row.model_fields, read)


def _causes(offers: Iterable[RenewalOffer]) -> Iterator[list[object]]:
    for offer in offers:
        for cause in offer.causes:
            yield [offer.tenant, offer.name, offer.contact, *_cells(cause)]


async def _chosen(call: Call) -> Selection:
    return await checked_selection(call, query_of(call, UsageFilters))


def _cells(row: BaseModel) -> list[object]:
    values = row.model_dump(mode="json").values()
    return [" ".join(each) if isinstance(each, list) else each for each in values]
