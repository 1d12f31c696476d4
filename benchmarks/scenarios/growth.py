"""The same pages, and restricting a product, in an instance and in one ten times as large."""

import itertools
import time
from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from statistics import median

from benchmarks import servers
from benchmarks.population import Population, add_denials, add_tags, numbered_images, slug, user_id
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.turns import in_turns

_USERS, _TAGS, _AUDIT_ROWS = 10_000, 2_000, 50_000
_TIMES = 10
_REPEATS = 10
_PAGES = {
    "Users": "/v1/admin/users",
    "Users of one tenant": "/v1/admin/users?tenant=tenant-7777",
    "Tenants": "/v1/admin/tenants",
    "Grants": "/v1/admin/grants",
    "Tags": f"/v2/{slug(0)}/tags/list?n=100&last=2",
    "Audit": "/v1/admin/audit",
    "Audit of one product": f"/v1/admin/audit?product={slug(0)}",
    "Audit of one user": f"/v1/admin/audit?user={user_id(7777)}",
}
_RESTRICTING = "Restricting a product"

Step = Callable[[], Awaitable[float]]


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as small, servers.on_both_databases() as large:
        sizes = [(s, times) for group, times in [(small, 1), (large, _TIMES)] for s in group]
        for server, times in sizes:
            await _fill(server, times)
        seconds = {}
        for work in (*_PAGES, _RESTRICTING):
            steps = {_label(s, times): _step(s, times, work) for s, times in sizes}
            runs = await in_turns(steps, options)
            seconds[work] = {label: median(each) for label, each in runs.items()}

    def growth(work: str, server: Tollport) -> float:
        return seconds[work][_label(server, _TIMES)] / seconds[work][_label(server, 1)]

    rows = [
        {"Work": work} | {label: milliseconds(each[label]) for label in sorted(each, reverse=True)}
        for work, each in seconds.items()
    ]
    worst = {each.name: max(growth(page, each) for page in _PAGES) for each in small}
    restricting = {each.name: growth(_RESTRICTING, each) for each in small}
    targets = [
        Target("Ten times the rows: the worst list under twice as slow", worst, "{:.2f}", most=2),
        Target("Ten times the members: restricting at most 10 times", restricting, "{:.1f}", 0, 10),
    ]
    return Report(rows, targets)


def _label(server: Tollport, times: int) -> str:
    return f"{server.name}, {'large' if times > 1 else 'small'}"


async def _fill(server: Tollport, times: int) -> None:
    await Population(users=_USERS * times).settle(server.db)
    await add_tags(server.db, [0], numbered_images(_TAGS * times))
    await add_denials(server.db, _AUDIT_ROWS * times, _USERS * times)


def _step(server: Tollport, times: int, work: str) -> Step:
    if work == _RESTRICTING:
        return partial(_restrict, server, _USERS * times, itertools.count())
    return partial(_list, server, _PAGES[work])


async def _list(server: Tollport, path: str) -> float:
    began = time.perf_counter()
    for _ in range(_REPEATS):
        page = (await server.site.admin.get(path)).expect(200)
    elapsed = time.perf_counter() - began
    if not (page.json.get("items") or page.json.get("tags")):
        raise BenchmarkError(f"{path} is empty")
    return elapsed / _REPEATS


async def _restrict(server: Tollport, members: int, numbers: Iterator[int]) -> float:
    name = (await server.site.product(f"open-{next(numbers)}"))["slug"]
    began = time.perf_counter()
    if (kept := (await server.site.restrict(name))["backfilled"]) != members:
        raise BenchmarkError(f"restricting kept {kept} of {members} members")
    return time.perf_counter() - began


SCENARIO = Scenario("growth", measure, servers.POSTGRES_PROGRAMS)
