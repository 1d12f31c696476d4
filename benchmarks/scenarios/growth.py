"""The same pages, and restricting a product, in an instance and in one ten times as large."""

import itertools
import time
from collections.abc import Awaitable, Callable, Collection, Iterator
from functools import partial
from statistics import median

from benchmarks import servers
from benchmarks.population import Population, add_tags, numbered_images, slug, user_id
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.traffic import REGULAR, add_audit_rows, add_usage, days_ago
from benchmarks.turns import in_turns

_USERS, _TAGS, _DAYS = 10_000, 2_000, 50
_TIMES = 10
_REPEATS = 10
_LISTS = {
    "Users": "/v1/admin/users",
    "Users of one tenant": f"/v1/admin/users?tenant=tenant-{REGULAR}",
    "Tenants": "/v1/admin/tenants",
    "Grants": "/v1/admin/grants",
    "Tags": f"/v2/{slug(0)}/tags/list?n=100&last=2",
}
# `{old}` is the third day of the history. A limit keeps a page as long at both sizes.
_USAGE = {
    "Usage": "",
    "Usage of one tenant": f"tenant=tenant-{REGULAR}&limit=40",
    "Usage of a common product": f"product={slug(0)}",
    "Usage of a rare product": f"product={slug(1)}",
    "Usage of the last week": "since={week_ago}",
    "Usage until an old day": "until={old}",
}
_AUDIT = {
    "Audit": "",
    "Audit of one product": f"product={slug(0)}",
    "Audit of one user": f"user={user_id(REGULAR)}&limit=40",
    "Audit by a common reason": "reason=not_entitled",
    "Audit by a rare reason": "reason=unmapped_plan",
    "Audit by a common surface": "surface=registry",
    "Audit by a rare surface": "surface=portal",
    "Audit since last night": "since={yesterday}T23:00:00Z",
    "Audit until an old day": "until={old}T00:00:00Z",
    "Audit by reason and old day": "reason=not_entitled&until={old}T00:00:00Z",
    "Audit by action and surface": "action=access.denied&surface=portal",
    "Audit by a common action and a rare product": f"action=access.denied&product={slug(1)}",
}
_PAGES = {
    **_LISTS,
    **{name: f"/v1/admin/usage?{query}" for name, query in _USAGE.items()},
    **{name: f"/v1/admin/audit?{query}" for name, query in _AUDIT.items()},
}
_GROUPS = {"the worst list": _LISTS, "usage's first page": _USAGE, "the audit log": _AUDIT}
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

    def worst(pages: Collection[str]) -> dict[str, float]:
        return {each.name: max(growth(page, each) for page in pages) for each in small}

    restricting = {each.name: growth(_RESTRICTING, each) for each in small}
    targets = [
        *(
            Target(
                f"Ten times the rows: {what} under twice as slow", worst(pages), "{:.2f}", most=2
            )
            for what, pages in _GROUPS.items()
        ),
        Target("Ten times the members: restricting at most 10 times", restricting, "{:.1f}", 0, 10),
    ]
    return Report(rows, targets)


def _label(server: Tollport, times: int) -> str:
    return f"{server.name}, {'large' if times > 1 else 'small'}"


async def _fill(server: Tollport, times: int) -> None:
    await Population(users=_USERS * times, products=2).settle(server.db)
    await add_tags(server.db, [0], numbered_images(_TAGS * times))
    await add_audit_rows(server.db, _DAYS * times, _USERS * times)
    await add_usage(server.db, _DAYS * times, _USERS * times)


def _step(server: Tollport, times: int, work: str) -> Step:
    if work == _RESTRICTING:
        return partial(_restrict, server, _USERS * times, itertools.count())
    days = {"yesterday": days_ago(1), "week_ago": days_ago(7), "old": days_ago(_DAYS * times - 2)}
    return partial(_list, server, _PAGES[work].format(**days))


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
