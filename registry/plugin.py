"""What the registry adds to the gateway."""

from datetime import timedelta

from gateway.jobs import Job
from gateway.plugins import Plugin
from registry.mirror import upstreams
from registry.routes import blobs, listings, manifests, token
from registry.upkeep.garbage import collect_on_schedule

plugin = Plugin(
    name="registry",
    standard_refusals=True,
    # Tried in this order, so the busiest comes first.
    routes=[manifests.routes, blobs.routes, listings.routes, token.routes],
    policies=[upstreams.POLICY],
    jobs=[
        Job(
            "gc",
            lambda settings: timedelta(seconds=settings.gc_interval_seconds),
            collect_on_schedule,
        )
    ],
)
