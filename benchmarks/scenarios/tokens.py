"""Issuing a token for a restricted product, to a customer who sends a password as Docker does."""

from benchmarks import contenders, servers
from benchmarks.comparison import Contender, compare, ratios
from benchmarks.report import Report, Target
from benchmarks.scenario import Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.wrk import Request

_PATH = f"/auth/token?scope=repository%3A{contenders.PRODUCT}%3Apull&service=tollport"


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as both, contenders.fixed_answer() as ceiling:
        figures = await compare([*[await _signing_in(each) for each in both], ceiling], options)
    *tollports, fixed = figures
    target = Target("Token issue: 20% of the fixed answer", ratios(tollports, fixed), "{:.1%}", 0.2)
    return Report([each.row() for each in figures], [target])


async def _signing_in(server: Tollport) -> Contender:
    customer = await contenders.entitled_customer(server)
    return contenders.repeating(server, Request(_PATH, customer.authorization))


SCENARIO = Scenario("tokens", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
