"""Manifest GET where nothing is cached and no customer comes twice, in a large instance."""

import random

from benchmarks import contenders, servers
from benchmarks.comparison import Contender, compare
from benchmarks.population import Population, drop_caches
from benchmarks.report import Report
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.wrk import Request

# With its membership, each user has ten grants.
_LARGE = Population(users=100_000, products=1_000, products_each=9)


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as both, contenders.distribution() as reference:
        for server in both:
            await _LARGE.settle(server.db)
        figures = await compare([*map(_strangers, both), reference], options)
    *tollports, _ = figures
    if any(run.load.answers > _LARGE.users for each in tollports for run in each.runs):
        raise BenchmarkError("a customer came twice in one run: make the runs shorter")
    return Report([each.row() for each in figures], [])


def _strangers(server: Tollport) -> Contender:
    chance = random.Random(0)

    async def requests() -> list[Request]:
        await drop_caches(server.db)
        return _LARGE.pulls(server, chance.sample(range(_LARGE.users), _LARGE.users))

    return Contender(server, requests)


SCENARIO = Scenario("cold", measure, ("wrk", "registry", *servers.POSTGRES_PROGRAMS))
