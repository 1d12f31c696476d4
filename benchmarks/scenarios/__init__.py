"""One module for each scenario. To add one, define its `SCENARIO` and list it here."""

from benchmarks.scenarios import (
    cold,
    crowd,
    denials,
    downloads,
    growth,
    history,
    manifest,
    memory,
    pushes,
    tokens,
    uniform,
    windows,
)

_MODULES = (
    manifest,
    crowd,
    cold,
    windows,
    history,
    tokens,
    denials,
    downloads,
    pushes,
    uniform,
    memory,
    growth,
)
SCENARIOS = tuple(module.SCENARIO for module in _MODULES)
