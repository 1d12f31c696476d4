"""What a long history of nightly builds costs: 2,000 against 20,000, while CI goes on pushing."""

import asyncio
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import replace
from itertools import count
from statistics import median
from typing import NamedTuple

from benchmarks import servers
from benchmarks.builds import PRODUCT, Build, store_builds
from benchmarks.comparison import Contender, Figures, compare
from benchmarks.contenders import manifest_path, with_token
from benchmarks.population import Population, record_releases
from benchmarks.report import Report, Target, megabytes, milliseconds
from benchmarks.scenario import Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.turns import in_turns
from tests.support.site import Caller
from tests.support.visitor import signed_in

_PUSHES_A_RUN = 4
_GROWTH = 10
_WORK = {
    "push": "A build's push",
    "pulls": "The pulls after it",
    "usage": "The usage writer",
    "list": "A lapsed customer's first page of downloads",
    "page": "The same in the portal",
}
Times = dict[str, list[float]]


class _Shop:
    """A server with a history, and its customers. One's updates ended halfway through."""

    def __init__(self, server: Tollport, builds: int) -> None:
        self.server = replace(server, name=f"{server.name} at {builds:,}")
        self.database, self.builds = server.name, builds
        self._numbers = count(builds)
        self._paid_for = Build(builds // 2)
        self._first = Build(0)

    async def open(self) -> None:
        site = self.server.site
        await Population(users=0).settle(self.server.db)
        await store_builds(self.server.db, self.builds)
        started = time.perf_counter()
        await record_releases(self.server)
        self.upgrade_seconds = time.perf_counter() - started
        for build in (self._paid_for, self._first):
            for blob in build.platforms[0].blobs:
                await site.admin.push_blob(PRODUCT, blob)
        self.unlimited = await self._customer()
        self.lapsed = await self._customer(updates_until=self._paid_for.at.isoformat())
        self.ranged = await self._customer(versions="<2.1", channels=["stable"])
        self._browser = await signed_in(site, self.lapsed)

    async def time_pushes(self) -> Times:
        times: Times = defaultdict(list)
        for _ in range(_PUSHES_A_RUN):
            build = Build(next(self._numbers))
            times["push"].append(await _timed(build.push(self.server.site.admin)))
            times["pulls"].append(await _timed(self._pull(build)))
            times["usage"].append(await _timed(self.server.flush()))
            times["list"].append(await _timed(self._get(self.lapsed, "/v1/downloads")))
            times["page"].append(await _timed(self._get(self._browser, f"/products/{PRODUCT}")))
        return times

    def contenders(self) -> list[Contender]:
        path = manifest_path(PRODUCT, "nightly")
        return [
            with_token(self.server, customer, path, variant=variant, meanwhile=self._pushing)
            for variant, customer in (("unlimited", self.unlimited), ("lapsed", self.lapsed))
        ]

    @asynccontextmanager
    async def _pushing(self) -> AsyncIterator[None]:
        """A build a second. One that is under way at the end is finished."""
        is_over = asyncio.Event()

        async def push() -> None:
            while not is_over.is_set():
                build = Build(next(self._numbers))
                await asyncio.gather(build.push(self.server.site.admin), asyncio.sleep(1))

        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(push())
            yield
            is_over.set()

    async def _customer(self, **window: object) -> Caller:
        customer: Caller = await self.server.site.member()
        await self.server.site.grant(customer, PRODUCT, **window)
        return customer

    async def _pull(self, newest: Build) -> None:
        await newest.pull(self.unlimited, "nightly")
        await self._paid_for.pull(self.lapsed, "nightly")
        await self._first.pull(self.ranged, "nightly")

    async def _get(self, caller: Caller, path: str) -> None:
        assert self._paid_for.version.encode() in (await caller.get(path)).expect(200).body


class _Result(NamedTuple):
    shop: _Shop
    seconds: dict[str, float]
    """The median of each kind of work."""
    unlimited: Figures
    lapsed: Figures

    def cells(self) -> dict[str, str]:
        return {label: milliseconds(self.seconds[work]) for work, label in _WORK.items()} | {
            "Unlimited, requests/s": f"{self.unlimited.rate:,.0f}",
            "Lapsed, requests/s": f"{self.lapsed.rate:,.0f}",
            "Peak memory": megabytes(self.lapsed.peak_memory),
            "The upgrade": f"{self.shop.upgrade_seconds:,.0f} s",
        }


async def measure(options: Options) -> Report:
    async with AsyncExitStack() as stack:
        shops = []
        for builds in (options.builds // _GROWTH, options.builds):
            both = await stack.enter_async_context(servers.on_both_databases())
            shops += [_Shop(server, builds) for server in both]
        for shop in shops:
            await shop.open()
        times = await in_turns({each.server.name: each.time_pushes for each in shops}, options)
        figures = await compare([each for shop in shops for each in shop.contenders()], options)
    results = {
        shop.server.name: _Result(shop, _medians(times[shop.server.name]), unlimited, lapsed)
        for shop, unlimited, lapsed in zip(shops, figures[::2], figures[1::2], strict=True)
    }
    cells = {name: result.cells() for name, result in results.items()}
    labels = next(iter(cells.values()))
    rows = [{"Work": label} | {name: cells[name][label] for name in cells} for label in labels]
    return Report(rows, _targets(results))


def _targets(results: dict[str, _Result]) -> list[Target]:
    everyone = list(results.values())
    targets = []
    for work, label in _WORK.items():
        growth = {
            few.shop.database: many.seconds[work] / few.seconds[work]
            for few, many in zip(everyone[:2], everyone[2:], strict=True)
        }
        wanted = f"Ten times the builds, under twice the time: {label[0].lower()}{label[1:]}"
        targets.append(Target(wanted, growth, "{:.2f}", most=2))
    shares = {name: each.lapsed.rate / each.unlimited.rate for name, each in results.items()}
    memory = {name: each.lapsed.peak_memory / 1e6 for name, each in results.items()}
    return [
        *targets,
        Target(
            "While CI pushes, a lapsed customer: 80% of an unlimited one", shares, "{:.1%}", 0.8
        ),
        Target("Meanwhile, under 200 MB", memory, "{:.0f}", most=200),
    ]


def _medians(runs: list[Times]) -> dict[str, float]:
    return {work: median(seconds for run in runs for seconds in run[work]) for work in _WORK}


async def _timed(work: Awaitable[object]) -> float:
    started = time.perf_counter()
    await work
    return time.perf_counter() - started


SCENARIO = Scenario("history", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
