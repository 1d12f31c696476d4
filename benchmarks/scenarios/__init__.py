"""One module for each scenario. To add one, define its `SCENARIO` and list it here."""

from benchmarks.scenarios import manifest, memory

SCENARIOS = (manifest.SCENARIO, memory.SCENARIO)
