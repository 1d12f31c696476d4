"""Taking turns, so that a slow spell of the machine falls on every server alike."""

import sys
from collections.abc import Awaitable, Callable, Mapping
from statistics import median
from typing import TypeVar

from benchmarks.scenario import BenchmarkError, Options

Result = TypeVar("Result")
Figures = TypeVar("Figures", bound=tuple[float, ...])


async def in_turns(
    steps: Mapping[str, Callable[[], Awaitable[Result]]], options: Options
) -> dict[str, list[Result]]:
    """Each step once in every round. The first round only warms up."""
    results: dict[str, list[Result]] = {name: [] for name in steps}
    for number in range(options.runs + 1):
        for name, step in steps.items():
            print(f"{name}: {f'run {number}' if number else 'warm-up'}", file=sys.stderr)
            try:
                results[name].append(await step())
            except BenchmarkError as error:
                raise BenchmarkError(f"{name}: {error}") from None
    return {name: runs[1:] for name, runs in results.items()}


async def medians_in_turns(
    steps: Mapping[str, Callable[[], Awaitable[Figures]]], options: Options
) -> dict[str, Figures]:
    """For steps that each return a named tuple of figures: the median of each figure."""
    return {
        name: type(runs[0])(*map(median, zip(*runs, strict=True)))
        for name, runs in (await in_turns(steps, options)).items()
    }
