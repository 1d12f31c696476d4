"""Manifest GET from 10,000 customers while grants change, against the same from one."""

import asyncio
import itertools
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import lru_cache, partial

from benchmarks import servers
from benchmarks.comparison import Contender, compare, ratios
from benchmarks.population import Population, user_id
from benchmarks.report import Report, Target
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.wrk import Request
from gateway.identity.tokens import LIFETIME_SECONDS

_CROWD = Population(users=10_000)
_CHANGES_A_SECOND = 20
_EXTRA = "extra"
# So that each run holds several writes of the usage counters.
_LONGER = 3


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as both:
        for server in both:
            await _CROWD.settle(server.db)
            await server.site.product(_EXTRA, restricted=True)
        singles = [_pulling(server, 1) for server in both]
        crowds = [
            replace(_pulling(s, _CROWD.users), meanwhile=partial(_changing, s, itertools.count()))
            for s in both
        ]
        longer = replace(options, seconds=_LONGER * options.seconds)
        figures = await compare([*singles, *crowds], longer)
    shares = ratios(figures[2:], figures[:2])
    target = Target("10,000 customers with grant changes: 70% of one", shares, "{:.0%}", 0.7)
    return Report([each.row() for each in figures], [target])


def _pulling(server: Tollport, users: int) -> Contender:
    # As a client does, each keeps its token for as long as it is sure to outlast a run.
    @lru_cache(1)
    def issued(_period: int) -> list[Request]:
        return _CROWD.pulls(server, range(users))

    began = time.monotonic()

    async def requests() -> list[Request]:
        return issued(int(time.monotonic() - began) // (LIFETIME_SECONDS // 2))

    return Contender(server, requests, f"{users:,} customer{'s' * (users > 1)}")


@asynccontextmanager
async def _changing(server: Tollport, numbers: Iterator[int]) -> AsyncIterator[None]:
    """Grants over REST to customers who are pulling, started on time whatever the answers take."""
    changes: list[asyncio.Task[object]] = []

    async def keep_changing() -> None:
        loop = asyncio.get_running_loop()
        for due in itertools.count(loop.time(), 1 / _CHANGES_A_SECOND):
            await asyncio.sleep(due - loop.time())
            terms = {"user": user_id(next(numbers)), "kind": "product", "target": _EXTRA}
            changes.append(asyncio.create_task(server.site.create("grants", **terms)))

    changer = asyncio.create_task(keep_changing())
    try:
        yield
    finally:
        changer.cancel()
        waiting = sum(not change.done() for change in changes)
        await asyncio.gather(*changes)
    if waiting > _CHANGES_A_SECOND:
        raise BenchmarkError(f"{waiting} of {len(changes)} grant changes were not made in time")


SCENARIO = Scenario("crowd", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
