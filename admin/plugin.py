"""What admin adds to the gateway."""

from admin import billing, upkeep
from admin.rest import (
    capabilities,
    credentials,
    grants,
    plans,
    products,
    releases,
    stripe,
    support,
    tenants,
    users,
)
from gateway.plugins import Plugin

_REST = (
    products,
    releases,
    tenants,
    users,
    credentials,
    grants,
    capabilities,
    plans,
    stripe,
    support,
)

plugin = Plugin(
    name="admin",
    routes=[*(part.routes for part in _REST), users.invited],
    commands=[upkeep.commands, upkeep.storage, upkeep.database, billing.commands],
)
