"""wrk against several servers in turn, reduced to medians."""

from collections.abc import Awaitable, Callable, Sequence
from contextlib import AbstractAsyncContextManager, nullcontext
from dataclasses import dataclass
from functools import partial
from statistics import median

from benchmarks import wrk
from benchmarks.report import megabytes, milliseconds
from benchmarks.scenario import Options
from benchmarks.servers import Running
from benchmarks.turns import in_turns


@dataclass(frozen=True)
class Contender:
    server: Running
    requests: Callable[[], Awaitable[Sequence[wrk.Request]]]
    """Asked before each run, since a token may not outlast the whole comparison."""
    variant: str = ""
    status: int = 200
    meanwhile: Callable[[], AbstractAsyncContextManager[object]] = nullcontext

    @property
    def name(self) -> str:
        return ", ".join(filter(None, [self.server.name, self.variant]))


@dataclass(frozen=True)
class Run:
    load: wrk.Load
    cpu_seconds: float
    afterwards: float
    """Seconds of CPU used once wrk had gone. Work that a server puts off still counts."""

    @property
    def rate(self) -> float:
        return self.load.answers / (self.load.seconds + self.afterwards)


@dataclass(frozen=True)
class Figures:
    contender: Contender
    runs: Sequence[Run]
    peak_memory: int

    @property
    def rate(self) -> float:
        return median(run.rate for run in self.runs)

    def row(self) -> dict[str, str]:
        rates = [run.rate for run in self.runs]
        cost = median(run.cpu_seconds / run.load.answers for run in self.runs)
        return {
            "Server": self.contender.name,
            "Requests/s": f"{self.rate:,.0f}",
            "Range": f"{min(rates):,.0f} to {max(rates):,.0f}",
            "p99": milliseconds(median(run.load.p99_seconds for run in self.runs)),
            "CPU/request": f"{cost * 1e6:,.0f} µs",
            "Peak memory": megabytes(self.peak_memory),
        }


async def compare(contenders: Sequence[Contender], options: Options) -> list[Figures]:
    steps = {each.name: partial(_run, each, options.seconds) for each in contenders}
    runs = await in_turns(steps, options)
    return [Figures(each, runs[each.name], each.server.peak_memory()) for each in contenders]


def ratios(figures: Sequence[Figures], baselines: Figures | Sequence[Figures]) -> dict[str, float]:
    """Each rate over one peer's, or over that of its own counterpart."""
    if isinstance(baselines, Figures):
        baselines = [baselines] * len(figures)
    return {
        each.contender.server.name: each.rate / baseline.rate
        for each, baseline in zip(figures, baselines, strict=True)
    }


async def _run(contender: Contender, seconds: int) -> Run:
    server, requests = contender.server, await contender.requests()
    before = server.cpu_seconds()
    async with contender.meanwhile():
        load = await wrk.run(server.site.url, requests, contender.status, seconds)
        at_the_end = server.cpu_seconds()
    used = await server.cpu_once_idle()
    return Run(load, used - before, used - at_the_end)
