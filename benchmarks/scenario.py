"""What a scenario is given, and what it must provide."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

import aiohttp

from benchmarks.report import Report


class BenchmarkError(Exception):
    """No figure can be trusted, or none can be had. The message says why."""


@dataclass(frozen=True)
class Options:
    seconds: int = 5
    runs: int = 5
    mebibytes: int = 6 * 1024
    builds: int = 20_000

    @property
    def time_limit(self) -> float:
        """For one scenario. Ample on a slow machine; it is there to end one that hangs."""
        return 600 + 20 * self.runs * self.seconds + self.mebibytes / 20 + self.builds / 20


@dataclass(frozen=True)
class Scenario:
    name: str
    measure: Callable[[Options], Awaitable[Report]]
    programs: tuple[str, ...] = ()

    async def run(self, options: Options) -> Report:
        try:
            async with asyncio.timeout(options.time_limit) as limit:
                return await self.measure(options)
        # The test harness reports an unexpected answer by assertion.
        except (AssertionError, OSError, aiohttp.ClientError) as error:
            cause = f"not done after {options.time_limit:.0f} s" if limit.expired() else repr(error)
            raise BenchmarkError(f"{self.name} failed: {cause}") from error
