"""What the registry adds to the gateway."""

from gateway.plugins import Plugin
from registry import blob_routes, listing_routes, manifest_routes, token_routes

plugin = Plugin(
    name="registry",
    # Tried in this order, so the busiest comes first.
    routes=[manifest_routes.routes, blob_routes.routes, listing_routes.routes, token_routes.routes],
)
