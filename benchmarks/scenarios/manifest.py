"""Manifest GET by tag: Tollport, deciding on every request, beside servers that check nothing."""

from benchmarks import contenders, servers
from benchmarks.comparison import compare, ratios
from benchmarks.report import Report, Target
from benchmarks.scenario import Options, Scenario


async def measure(options: Options) -> Report:
    async with (
        servers.on_both_databases() as both,
        contenders.distribution() as reference,
        contenders.fixed_answer() as ceiling,
        contenders.zot_if_installed() as zot,
    ):
        ours = [contenders.with_token(s, await contenders.entitled_customer(s)) for s in both]
        everybody = [*ours, reference, ceiling, *zot]
        for contender in everybody:
            await contenders.check_manifest(contender)
        figures = await compare(everybody, options)
    *tollports, distribution, fixed = figures[:4]
    targets = [
        Target("Manifest: 10 times distribution", ratios(tollports, distribution), "{:.1f}", 10),
        Target("Manifest: 40% of the fixed answer", ratios(tollports, fixed), "{:.1%}", 0.4),
    ]
    return Report([each.row() for each in figures], targets)


SCENARIO = Scenario("manifest", measure, ("wrk", "docker-registry", *servers.POSTGRES_PROGRAMS))
