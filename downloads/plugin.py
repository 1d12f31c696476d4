"""What downloads add to the gateway."""

from downloads import releases, routes
from downloads.artifacts import follow_tag
from downloads.links import LINKS
from downloads.portal import credentials, products, team
from gateway.access.instance import Listener
from gateway.plugins import Plugin
from registry.tagging import TagChanged

plugin = Plugin(
    name="downloads",
    routes=[routes.catalog, routes.downloads, products.routes, credentials.routes, team.routes],
    capabilities=[LINKS],
    policies=[releases.POLICY],
    listeners=[Listener(TagChanged, follow_tag)],
)
