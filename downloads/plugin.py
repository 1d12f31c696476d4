"""What downloads add to the gateway."""

from downloads import routes
from downloads.artifacts import follow_tags
from downloads.links import LINKS
from downloads.portal import products
from gateway.plugins import Plugin
from gateway.runtime.events import TagEvent
from gateway.runtime.listeners import Listener

plugin = Plugin(
    name="downloads",
    standard_refusals=True,
    routes=[routes.catalog, routes.downloads, products.routes],
    capabilities=[LINKS],
    listeners=[Listener(TagEvent, follow_tags)],
)
