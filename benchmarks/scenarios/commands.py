"""The CPU time of a command that works over REST, against one that imports the server."""

import resource
from collections.abc import Mapping
from statistics import median

from benchmarks import contenders, servers
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from tests.support.processes import tollport

_REMOTE = "explain"
# It imports the server and the plugins, and then does next to nothing.
_LOCAL = "serve --help"


async def measure(options: Options) -> Report:
    async with servers.tollport("SQLite") as server:
        customer = await contenders.entitled_customer(server)
        settings = {"url": server.site.url, "credential": server.site.admin.secret}
        lines = {_REMOTE: f"explain {customer.email} {contenders.PRODUCT}", _LOCAL: _LOCAL}
        runs = [
            {name: _cpu_seconds(settings, line) for name, line in lines.items()}
            for _ in range(options.runs)
        ]
    medians = {name: median(run[name] for run in runs) for name in lines}
    rows = [
        {"Command": f"`tollport {name}`", "CPU": milliseconds(seconds)}
        for name, seconds in medians.items()
    ]
    wanted = "A remote command: a quarter of the CPU of one that imports the server"
    share = {_REMOTE: medians[_REMOTE] / medians[_LOCAL]}
    return Report(rows, [Target(wanted, share, "{:.0%}", most=0.25)])


def _cpu_seconds(settings: Mapping[str, str], line: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = tollport(settings, *line.split())
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        raise BenchmarkError(f"tollport {line} failed: {done.stdout}{done.stderr}")
    return after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime


SCENARIO = Scenario("commands", measure)
