"""The same load on several servers in turn, reduced to medians."""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from benchmarks import usage, wrk
from benchmarks.report import megabytes
from benchmarks.scenario import BenchmarkError, Options
from benchmarks.servers import Running

_WARM_UP_SECONDS = 1
# wrk hangs up on requests in flight, and finishing those must not cost the next server.
_SETTLE_SECONDS = 0.25
_SATURATED = 0.9


@dataclass(frozen=True)
class Contender:
    server: Running
    path: str
    # Asked before each run, since a token may not outlast the whole comparison.
    headers: Callable[[], Awaitable[Mapping[str, str]]]


@dataclass(frozen=True)
class Run:
    load: wrk.Load
    cpu_seconds: float

    @property
    def rate(self) -> float:
        return self.load.answers / self.load.seconds


@dataclass(frozen=True)
class Figures:
    name: str
    runs: Sequence[Run]
    peak_memory: int

    @property
    def rate(self) -> float:
        return median(run.rate for run in self.runs)

    @property
    def busy(self) -> float:
        """The share of its core that the server used."""
        return median(run.cpu_seconds / run.load.seconds for run in self.runs)

    def row(self) -> dict[str, str]:
        rates = [run.rate for run in self.runs]
        p99 = median(run.load.p99_seconds for run in self.runs)
        cost = median(run.cpu_seconds / run.load.answers for run in self.runs)
        return {
            "Server": self.name,
            "Requests/s": f"{self.rate:,.0f}",
            "Range": f"{min(rates):,.0f} to {max(rates):,.0f}",
            "p99": f"{p99 * 1e3:,.1f} ms",
            "CPU": f"{self.busy:.0%}",
            "CPU/request": f"{cost * 1e6:,.0f} µs",
            "Peak memory": megabytes(self.peak_memory),
        }


async def compare(contenders: Sequence[Contender], options: Options) -> list[Figures]:
    """Servers alternate, so that a slow spell of the machine falls on all of them."""
    for contender in contenders:
        await _run(contender, _WARM_UP_SECONDS, "warm-up")
    rounds = [
        [await _run(each, options.seconds, f"run {number}") for each in contenders]
        for number in range(1, options.runs + 1)
    ]
    return [
        Figures(contender.server.name, runs, usage.peak_memory(contender.server.pid))
        for contender, *runs in zip(contenders, *rounds, strict=True)
    ]


def method(figures: Sequence[Figures], options: Options) -> str:
    """How the figures were taken, and a warning if they understate a server."""
    text = (
        f"{wrk.CONNECTIONS} connections, medians of {options.seconds} s runs, {options.runs} for "
        "each server. wrk has one core and each server the other. PostgreSQL shares Tollport's "
        "core, and counts in its CPU but not in its memory."
    )
    if any(each.busy < _SATURATED for each in figures):
        text += (
            f" **A server used under {_SATURATED:.0%} of its core, so other work on the machine, "
            "or wrk, limited its rate.**"
        )
    return text


def budget_seconds(contenders: int, options: Options) -> float:
    """Twice what `compare` should take."""
    measuring = options.runs * (options.seconds + _SETTLE_SECONDS)
    return 2 * contenders * (_WARM_UP_SECONDS + measuring)


async def _run(contender: Contender, seconds: int, label: str) -> Run:
    server, headers = contender.server, await contender.headers()
    before = usage.cpu_seconds(*server.pids)
    try:
        load = await wrk.run(server.site.url + contender.path, headers, seconds)
    except BenchmarkError as error:
        raise BenchmarkError(f"{server.name}, {label}: {error}") from None
    run = Run(load, usage.cpu_seconds(*server.pids) - before)
    print(f"{server.name}, {label}: {run.rate:,.0f} requests/s", file=sys.stderr)
    await asyncio.sleep(_SETTLE_SECONDS)
    return run
