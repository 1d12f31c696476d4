"""What a scenario is given, and what it must provide."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

import aiohttp

from benchmarks.report import Report

_SETUP_SECONDS = 120


class BenchmarkError(Exception):
    """No figure can be trusted, or none can be had. The message says why."""


@dataclass(frozen=True)
class Options:
    seconds: int = 5
    runs: int = 5
    mebibytes: int = 1024


@dataclass(frozen=True)
class Scenario:
    name: str
    measure: Callable[[Options], Awaitable[Report]]
    # The most that measuring may take, not counting the start of its servers.
    budget_seconds: Callable[[Options], float]
    programs: tuple[str, ...] = ()

    async def run(self, options: Options) -> Report:
        seconds = _SETUP_SECONDS + self.budget_seconds(options)
        try:
            async with asyncio.timeout(seconds) as limit:
                return await self.measure(options)
        # The test harness reports an unexpected answer by assertion.
        except (AssertionError, OSError, aiohttp.ClientError) as error:
            cause = f"not done after {seconds:.0f} s" if limit.expired() else repr(error)
            raise BenchmarkError(f"{self.name} failed: {cause}") from error
