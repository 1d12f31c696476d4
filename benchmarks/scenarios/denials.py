"""Refusing a member who is not entitled, each time with a committed audit row."""

from sqlalchemy import func, select

from benchmarks import contenders, servers
from benchmarks.comparison import Contender, Figures, compare
from benchmarks.population import Population, asking, slug
from benchmarks.report import Report
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.wrk import Request
from gateway.storage.tables import audit


async def measure(options: Options) -> Report:
    async with (
        servers.on_both_databases(**servers.NO_DENIAL_LIMIT) as both,
        contenders.distribution(contenders.manifest_path("missing"), 404) as reference,
    ):
        figures = await compare([*[await _refused(each) for each in both], reference], options)
        *tollports, _ = figures
        for server, found in zip(both, tollports, strict=True):
            await _check_audited(server, found)
    return Report([each.row() for each in figures], [])


async def _refused(server: Tollport) -> Contender:
    await Population(users=1, products=2).settle(server.db)

    async def requests() -> list[Request]:
        return [asking(server, 0, slug(1))]

    return Contender(server, requests, status=404)


async def _check_audited(server: Tollport, figures: Figures) -> None:
    answers = sum(run.load.answers for run in figures.runs)
    rows = await server.db.scalar(select(func.count()).where(audit.c.reason == "not_entitled"))
    if rows < answers:
        raise BenchmarkError(f"{server.name} refused {answers} requests and audited {rows}")


SCENARIO = Scenario("denials", measure, ("wrk", "registry", *servers.POSTGRES_PROGRAMS))
