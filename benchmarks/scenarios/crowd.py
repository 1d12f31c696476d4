"""Manifest GET from 10,000 customers while grants change, against the same from one."""

import asyncio
import itertools
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import lru_cache
from statistics import median

from benchmarks import servers
from benchmarks.comparison import Contender, compare, ratios
from benchmarks.population import Population, user_id
from benchmarks.report import Report, Target
from benchmarks.scenario import Options, Scenario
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
        changers = [_Changer(server) for server in both]
        crowds = [replace(_pulling(c.server, _CROWD.users), meanwhile=c.running) for c in changers]
        longer = replace(options, seconds=_LONGER * options.seconds)
        figures = await compare([*singles, *crowds], longer)
    shares = ratios(figures[2:], figures[:2])
    paces = {each.server.name: median(each.paces[1:]) for each in changers}
    targets = [
        Target("10,000 customers with grant changes: 70% of one", shares, "{:.1%}", 0.7),
        # The last few of a run are still under way as it ends.
        Target("Meanwhile, 20 changes a second", paces, "{:.1f}", 0.97 * _CHANGES_A_SECOND),
    ]
    return Report([each.row() for each in figures], targets)


def _pulling(server: Tollport, users: int) -> Contender:
    # As a client does, each keeps its token for as long as it is sure to outlast a run.
    @lru_cache(1)
    def issued(_period: int) -> list[Request]:
        return _CROWD.pulls(server, range(users))

    began = time.monotonic()

    async def requests() -> list[Request]:
        return issued(int(time.monotonic() - began) // (LIFETIME_SECONDS // 2))

    return Contender(server, requests, f"{users:,} customer{'s' * (users > 1)}")


class _Changer:
    """Grants over REST to customers who are pulling, started on time whatever the answers take."""

    def __init__(self, server: Tollport) -> None:
        self.server = server
        self.paces: list[float] = []
        """Changes acknowledged a second, in each run."""
        self._users = itertools.cycle(range(_CROWD.users))

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        changes: list[asyncio.Task[object]] = []
        began, starter = time.monotonic(), asyncio.create_task(self._keep_starting(changes))
        try:
            yield
        finally:
            starter.cancel()
            self.paces.append(sum(each.done() for each in changes) / (time.monotonic() - began))
            await asyncio.gather(*changes)

    async def _keep_starting(self, changes: list[asyncio.Task[object]]) -> None:
        loop = asyncio.get_running_loop()
        for due in itertools.count(loop.time(), 1 / _CHANGES_A_SECOND):
            await asyncio.sleep(due - loop.time())
            terms = {"user": user_id(next(self._users)), "kind": "product", "target": _EXTRA}
            # An order's number, so that a customer's second grant is a change too.
            grant = self.server.site.create("grants", **terms, source_ref=str(due))
            changes.append(asyncio.create_task(grant))


SCENARIO = Scenario("crowd", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
