"""What downloads add to the gateway."""

from downloads import routes
from downloads.artifacts import follow_tag
from downloads.links import LINKS
from downloads.portal import products
from gateway.plugins import Plugin
from gateway.runtime.instance import Listener
from registry.content.tags import TagChanged

plugin = Plugin(
    name="downloads",
    routes=[routes.catalog, routes.downloads, products.routes],
    capabilities=[LINKS],
    listeners=[Listener(TagChanged, follow_tag)],
)
