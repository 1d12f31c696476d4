"""What admin adds to the gateway."""

from admin import upkeep
from admin.rest import credentials, grants, products, releases, support, tenants, users
from gateway.plugins import Plugin

plugin = Plugin(
    name="admin",
    routes=[
        part.routes for part in (products, releases, tenants, users, credentials, grants, support)
    ],
    commands=[upkeep.commands, upkeep.storage, upkeep.database],
)
