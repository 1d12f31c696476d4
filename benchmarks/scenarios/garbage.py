"""`gc` with nothing to remove, on a history of builds and on one four times as long."""

import time
from contextlib import AsyncExitStack
from functools import partial
from statistics import median

from benchmarks import servers
from benchmarks.population import Population
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.turns import in_turns
from benchmarks.upkeep import store_history
from gateway.app import open_instance
from gateway.runtime.context import Context, system_context
from registry.upkeep.garbage import Collected, collect_garbage

_SHORT, _LONG = 500, 2_000


async def measure(options: Options) -> Report:
    seconds = {builds: await _time_gc(builds, options) for builds in (_SHORT, _LONG)}
    rows = [
        {"Builds": f"{builds:,}"} | {name: milliseconds(each) for name, each in times.items()}
        for builds, times in seconds.items()
    ]
    growth = {name: seconds[_LONG][name] / short for name, short in seconds[_SHORT].items()}
    # A quadratic cost would grow 16 times.
    wanted = "Four times the builds: `gc` with nothing to remove at most 5 times as long"
    return Report(rows, [Target(wanted, growth, "{:.1f}", most=5)])


async def _time_gc(builds: int, options: Options) -> dict[str, float]:
    """In this process, so that the figure does not include starting Python."""
    async with servers.on_both_databases(gc_interval_seconds=0) as both, AsyncExitStack() as stack:
        steps = {}
        for server in both:
            await Population(users=1).settle(server.db)
            await store_history(server, builds)
            instance = await stack.enter_async_context(open_instance(server.settings))
            steps[server.name] = partial(_collect, await system_context(instance, "cli"))
        return {name: median(runs) for name, runs in (await in_turns(steps, options)).items()}


async def _collect(context: Context) -> float:
    began = time.perf_counter()
    if (collected := await collect_garbage(context)) != Collected(0, 0, 0, 0, 0):
        raise BenchmarkError(f"gc removed something: {collected}")
    return time.perf_counter() - began


SCENARIO = Scenario("garbage", measure, servers.POSTGRES_PROGRAMS)
