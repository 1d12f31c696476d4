"""What admin adds to the gateway."""

from admin import upkeep
from admin.rest import (
    capabilities,
    credentials,
    grants,
    plans,
    products,
    releases,
    support,
    tenants,
    users,
)
from gateway.plugins import Plugin

_REST = (products, releases, tenants, users, credentials, grants, capabilities, plans, support)

plugin = Plugin(
    name="admin",
    routes=[*(part.routes for part in _REST), users.invited],
    commands=[upkeep.commands, upkeep.storage, upkeep.database],
)
