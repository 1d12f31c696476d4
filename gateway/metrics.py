"""Prometheus metrics. No label names a product, a tenant or a user."""

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from prometheus_client import CollectorRegistry

# Where it is set, prometheus-client keeps its values in files that all workers can read.
SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"


class Metrics:
    def __init__(self) -> None:
        # Imported late, since the library reads `SHARED_FOLDER` when it is first imported.
        from prometheus_client import CollectorRegistry, Counter, Histogram

        self._registry = registry = CollectorRegistry()
        self._denials = Counter(
            "tollport_denials", "Refused requests.", ["surface", "reason"], registry=registry
        )
        self._requests = Counter(
            "tollport_requests", "Answered requests.", ["surface", "status"], registry=registry
        )
        self._seconds = Histogram(
            "tollport_answer_seconds",
            "Time until an answer begins.",
            ["surface"],
            registry=registry,
        )

    def denied(self, surface: str, reason: str) -> None:
        self._denials.labels(surface, reason).inc()

    def answered(self, surface: str, status: int, seconds: float) -> None:
        self._requests.labels(surface, status).inc()
        self._seconds.labels(surface).observe(seconds)

    def exposition(self) -> bytes:
        """Summed over all workers. It reads files, so call it in a thread."""
        from prometheus_client import generate_latest

        return generate_latest(_all_workers() if SHARED_FOLDER in os.environ else self._registry)


def _all_workers() -> "CollectorRegistry":
    from prometheus_client import CollectorRegistry, multiprocess

    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return registry
