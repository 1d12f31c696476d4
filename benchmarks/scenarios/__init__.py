"""One module for each scenario. To add one, define its `SCENARIO` and list it here."""

from benchmarks.scenarios import (
    cold,
    commands,
    crowd,
    denials,
    downloads,
    garbage,
    growth,
    history,
    latency,
    manifest,
    memory,
    pushers,
    pushes,
    support,
    tokens,
    uniform,
    waits,
    whole_pulls,
    windows,
)

_MODULES = (
    whole_pulls,
    crowd,
    cold,
    windows,
    history,
    tokens,
    denials,
    pushes,
    pushers,
    latency,
    uniform,
    memory,
    growth,
    support,
    commands,
    waits,
    garbage,
)
SCENARIOS = (*manifest.SCENARIOS, *downloads.SCENARIOS, *(module.SCENARIO for module in _MODULES))
