"""The pages that support uses, with 10,000 tenants and a year of usage and refusals."""

import time
from functools import partial
from statistics import median

from benchmarks import servers
from benchmarks.population import Population
from benchmarks.report import Report, milliseconds
from benchmarks.scenario import Options, Scenario
from benchmarks.traffic import REGULAR, add_audit_rows, add_usage, days_ago
from benchmarks.turns import in_turns
from tests.support.visitor import Visitor, signed_in

_TENANTS, _DAYS = 10_000, 365


async def measure(options: Options) -> Report:
    pages = {
        "A search for a name": f"/admin/search?q=Tenant+{REGULAR}",
        "A search that finds nothing": "/admin/search?q=nobody@nowhere.example",
        "The list of tenants": "/admin/tenants",
        "A tenant's page": f"/admin/tenants/tenant-{REGULAR}",
        "Usage of 30 days": "/admin/usage",
        "Usage of the year": f"/admin/usage?since={days_ago(_DAYS)}",
    }
    async with servers.on_both_databases() as both:
        browsers = {}
        for server in both:
            await Population(users=_TENANTS, products=2).settle(server.db)
            await add_usage(server.db, _DAYS, _TENANTS)
            await add_audit_rows(server.db, _DAYS, _TENANTS)
            browsers[server.name] = await signed_in(server.site, server.site.admin)
        rows = []
        for work, path in pages.items():
            steps = {name: partial(_open, browser, path) for name, browser in browsers.items()}
            runs = await in_turns(steps, options)
            rows.append({"Page": work} | {name: milliseconds(median(runs[name])) for name in runs})
    return Report(rows, [])


async def _open(browser: Visitor, path: str) -> float:
    began = time.perf_counter()
    (await browser.get(path)).expect(200)
    return time.perf_counter() - began


SCENARIO = Scenario("support", measure, servers.POSTGRES_PROGRAMS)
