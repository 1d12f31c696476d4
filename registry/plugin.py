"""What the registry adds to the gateway."""

from datetime import timedelta

from gateway.jobs import Job
from gateway.plugins import Plugin
from registry import blob_routes, listing_routes, manifest_routes, token_routes
from registry.garbage import collect_garbage

plugin = Plugin(
    name="registry",
    # Tried in this order, so the busiest comes first.
    routes=[manifest_routes.routes, blob_routes.routes, listing_routes.routes, token_routes.routes],
    jobs=[
        Job("gc", lambda settings: timedelta(seconds=settings.gc_interval_seconds), collect_garbage)
    ],
)
