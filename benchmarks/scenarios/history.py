"""What a long history of nightly builds costs: 2,000 against 20,000, while CI goes on pushing."""

import asyncio
import time
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import replace
from functools import partial
from itertools import count
from statistics import median

from benchmarks import contenders, servers
from benchmarks.builds import PRODUCT, Build, store_builds
from benchmarks.comparison import Contender, compare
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
        self.server = replace(server, name=f"{server.name}, {builds:,}")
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

    def pulling(self, customer: Caller, variant: str) -> Contender:
        path = contenders.manifest_path(PRODUCT, "nightly")
        return contenders.with_token(
            self.server, customer, path, variant=variant, meanwhile=self._pushing
        )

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


async def measure(options: Options) -> Report:
    async with AsyncExitStack() as stack:
        small, large = [
            [
                _Shop(each, builds)
                for each in await stack.enter_async_context(servers.on_both_databases())
            ]
            for builds in (options.builds // _GROWTH, options.builds)
        ]
        shops = [*small, *large]
        for shop in shops:
            await shop.open()
        runs = await in_turns({each.server.name: each.time_pushes for each in shops}, options)
        pairs = [
            (each.pulling(each.unlimited, "unlimited"), each.pulling(each.lapsed, "lapsed"))
            for each in shops
        ]
        figures = await compare([each for pair in pairs for each in pair], options)
    times = {
        name: {work: median(t for run in theirs for t in run[work]) for work in _WORK}
        for name, theirs in runs.items()
    }
    rates = {
        shop.server.name: (unlimited.rate, lapsed.rate)
        for shop, unlimited, lapsed in zip(shops, figures[::2], figures[1::2], strict=True)
    }
    memory = {each.contender.server.name: each.peak_memory for each in figures}
    rows = [
        {"Work": label} | {name: milliseconds(times[name][work]) for name in times}
        for work, label in _WORK.items()
    ]
    rows += [
        {"Work": "Unlimited, requests/s"}
        | {name: f"{pair[0]:,.0f}" for name, pair in rates.items()},
        {"Work": "Lapsed, requests/s"} | {name: f"{pair[1]:,.0f}" for name, pair in rates.items()},
        {"Work": "Peak memory"} | {name: megabytes(size) for name, size in memory.items()},
        {"Work": "The upgrade"}
        | {each.server.name: f"{each.upgrade_seconds:,.0f} s" for each in shops},
    ]
    growth = partial(_growth, times, small, large)
    shares = {name: lapsed / unlimited for name, (unlimited, lapsed) in rates.items()}
    return Report(
        rows,
        [
            *(
                Target(
                    f"Ten times the builds: {label.lower()} under twice",
                    growth(work),
                    "{:.2f}",
                    most=2,
                )
                for work, label in _WORK.items()
            ),
            Target(
                "While CI pushes, a lapsed customer: 80% of an unlimited one", shares, "{:.1%}", 0.8
            ),
            Target(
                "Meanwhile, under 200 MB",
                {name: size / 1e6 for name, size in memory.items()},
                "{:.0f}",
                most=200,
            ),
        ],
    )


def _growth(
    times: dict[str, dict[str, float]], small: list[_Shop], large: list[_Shop], work: str
) -> dict[str, float]:
    return {
        few.database: times[many.server.name][work] / times[few.server.name][work]
        for few, many in zip(small, large, strict=True)
    }


async def _timed(work: Awaitable[object]) -> float:
    started = time.perf_counter()
    await work
    return time.perf_counter() - started


SCENARIO = Scenario("history", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
