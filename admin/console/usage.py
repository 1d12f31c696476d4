"""Usage: adoption, who runs which version, how much each tenant fetched, and renewals to offer."""

from datetime import date
from typing import Any
from urllib.parse import urlencode

from aiohttp import web
from multidict import MultiDict

from gateway.catalog.usage.adoption import report_adoption
from gateway.catalog.usage.filters import UsageFilters, checked_selection
from gateway.catalog.usage.running import LATELY_DAYS, list_running
from gateway.catalog.usage.selection import Selection, days_before
from gateway.catalog.usage.totals import list_totals
from gateway.entitlements.renewal_offers import list_offers, offer_period
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.pages.rendering import FAILURE, Failure, render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.policy import READ
from gateway.web.errors import ApiError
from gateway.web.paging import PageQuery

_TABLES = {"running": list_running, "totals": list_totals, "renewals": list_offers}
_FIRST_ROWS, _PAGE_ROWS = 10, 100

routes = Pages("console", "/admin/usage")


@routes.get("", Staff("usage"))
async def usage_page(call: Call) -> web.Response:
    return await _page(call, None)


@routes.get("/running", Staff("usage"))
async def running_page(call: Call) -> web.Response:
    return await _page(call, "running")


@routes.get("/totals", Staff("usage"))
async def totals_page(call: Call) -> web.Response:
    return await _page(call, "totals")


@routes.get("/renewals", Staff("usage"))
async def renewals_page(call: Call) -> web.Response:
    return await _page(call, "renewals")


async def tenant_usage(call: Call, slug: str) -> dict[str, Any] | None:
    """The values of the card on a tenant's page: this month and the eleven before it."""
    if not call.rights("usage").may(READ):
        return None
    today = call.now().date()
    since = date(today.year - (today.month < 12), today.month % 12 + 1, 1)
    filters = UsageFilters(tenant=slug, since=since)
    year = await checked_selection(call, filters)
    undated, page = year._replace(since=None), PageQuery(limit=_PAGE_ROWS)
    return _labels(call, filters, year) | {
        "adoption": await report_adoption(call, year),
        "totals": await list_totals(call, year, page),
        "running": await list_running(call, undated, page),
        "renewals": await list_offers(call, undated, page),
    }


async def _page(call: Call, table: str | None) -> web.Response:
    """The usage page: one table in pages, or else the chart and the first rows of each."""
    try:
        report = await _report(call, table)
    except ApiError as error:
        call.request[FAILURE], report = Failure(error, MultiDict()), None
    today = call.now().date()
    return await render(
        call,
        "admin.console/usage.html",
        table=table,
        report=report,
        products=[(slug, slug) for slug in sorted(call.products.by_slug)],
        periods={days: str(days_before(today, days - 1)) for days in (90, 365)},
    )


async def _report(call: Call, table: str | None) -> dict[str, Any]:
    filters = query_of(call, UsageFilters)
    chosen = await checked_selection(call, filters)
    report = _labels(call, filters, chosen)
    if table:
        page = query_of(call, PageQuery, limit=_PAGE_ROWS)
        return report | {table: await _TABLES[table](call, chosen, page)}
    for name, list_rows in _TABLES.items():
        report[name] = await list_rows(call, chosen, PageQuery(limit=_FIRST_ROWS))
    return report | {"adoption": await report_adoption(call, chosen)}


def _labels(call: Call, filters: UsageFilters, chosen: Selection) -> dict[str, Any]:
    """What a page needs to say which days it shows, and to link on with the same filters."""
    given = filters.model_dump(exclude_none=True)
    if filters.versions:
        given["versions"] = call.request.query["versions"]
    return {
        "filters": given,
        "link": lambda path="", **changes: _link(path, given | changes),
        "period": chosen.period(call.now().date()),
        "offer_period": offer_period(call, chosen),
        "lately": LATELY_DAYS,
    }


def _link(path: str, filters: dict[str, Any]) -> str:
    query = urlencode({name: value for name, value in filters.items() if value})
    return f"/admin/usage{path}?{query}".removesuffix("?")
