"""The tables of the usage page as CSV files, under the same filters."""

import asyncio
from collections.abc import Iterable, Iterator

from aiohttp import web
from pydantic import BaseModel

from admin.console.spreadsheets import MOST_EXPORTED, csv_file, csv_lines
from gateway.catalog.usage.adoption import Point, report_adoption
from gateway.catalog.usage.filters import UsageFilters, checked_selection
from gateway.catalog.usage.listings import TenantRow
from gateway.catalog.usage.report import Usage, list_usage
from gateway.catalog.usage.running import Running, list_running
from gateway.catalog.usage.selection import Selection
from gateway.catalog.usage.totals import TenantTotal, list_totals
from gateway.entitlements.renewal_offers import Cause, RenewalOffer, list_offers
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.pages.routing import Pages, query_of
from gateway.storage.database import BATCH_ROWS
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin")


@routes.get("/usage.csv", Staff("usage"))
async def export_days(call: Call) -> web.Response:
    chosen = await _chosen(call)
    since, until = chosen.period(call.now().date())
    chosen = chosen._replace(since=since, until=until)
    parts, page = [csv_lines([[*Usage.model_fields, "user_name"]])], PageQuery(limit=BATCH_ROWS)
    for _ in range(MOST_EXPORTED // page.limit):
        found = await list_usage(call, chosen, page)
        names = await labels_of(call, (each.user for each in found.items))
        rows = ([*_cells(each), names.get(each.user)] for each in found.items)
        parts.append(await asyncio.to_thread(csv_lines, rows))
        if found.next is None:
            return csv_file("usage.csv", parts)
        page = PageQuery(limit=BATCH_ROWS, cursor=found.next)
    return csv_file("usage.csv", [*parts, _last_line()])


@routes.get("/usage/adoption.csv", Staff("usage"))
async def export_adoption(call: Call) -> web.Response:
    adoption = await report_adoption(call, await _chosen(call))
    rows = (
        [*_cells(span), line.product, line.versions or "other", *_cells(line.points[index])]
        for index, span in enumerate(adoption.spans)
        for line in adoption.lines
    )
    return await _file(
        "adoption", ["since", "until", "product", "versions", *Point.model_fields], rows
    )


@routes.get("/usage/running.csv", Staff("usage"))
async def export_running(call: Call) -> web.Response:
    table = await list_running(call, await _chosen(call), _all_rows())
    return await _file("running", Running.model_fields, map(_cells, table.items), table.next)


@routes.get("/usage/totals.csv", Staff("usage"))
async def export_totals(call: Call) -> web.Response:
    table = await list_totals(call, await _chosen(call), _all_rows())
    return await _file("totals", TenantTotal.model_fields, map(_cells, table.items), table.next)


@routes.get("/usage/renewals.csv", Staff("usage"))
async def export_renewals(call: Call) -> web.Response:
    table = await list_offers(call, await _chosen(call), _all_rows())
    headings = [*TenantRow.model_fields, *Cause.model_fields]
    return await _file("renewals", headings, _causes(table.items), table.next)


def _causes(offers: Iterable[RenewalOffer]) -> Iterator[list[object]]:
    for offer in offers:
        for cause in offer.causes:
            yield [offer.tenant, offer.name, offer.contact, *_cells(cause)]


async def _chosen(call: Call) -> Selection:
    return await checked_selection(call, query_of(call, UsageFilters))


def _all_rows() -> PageQuery:
    """One page, which is longer than a caller may ask for."""
    return PageQuery.model_construct(limit=MOST_EXPORTED)


def _cells(row: BaseModel) -> list[object]:
    values = row.model_dump(mode="json").values()
    return [" ".join(each) if isinstance(each, list) else each for each in values]


async def _file(
    name: str, headings: Iterable[str], rows: Iterable[list[object]], more: str | None = None
) -> web.Response:
    parts = [csv_lines([headings]), await asyncio.to_thread(csv_lines, rows)]
    return csv_file(f"usage-{name}.csv", [*parts, _last_line()] if more else parts)


def _last_line() -> bytes:
    return csv_lines([[f"Only the first {MOST_EXPORTED} rows are here. Narrow the filters."]])
