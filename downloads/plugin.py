"""What downloads add to the gateway."""

from downloads import releases, routes
from gateway.plugins import Plugin

plugin = Plugin(
    name="downloads", routes=[routes.catalog, routes.downloads], policies=[releases.POLICY]
)
