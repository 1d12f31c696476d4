"""What admin adds to the gateway."""

from admin.cli import tree
from admin.console import routes as console
from admin.operator import billing, upkeep
from admin.operator.backup import commands as backup
from admin.operator.doctor import commands as doctor
from admin.operator.preview import commands as preview
from admin.rest import (
    capabilities,
    credentials,
    grants,
    importing,
    invitations,
    licenses,
    notices,
    orders,
    plans,
    products,
    releases,
    search,
    service_accounts,
    stripe,
    support,
    tenants,
    uploads,
    upstreams,
    users,
    webhooks,
)
from gateway.plugins import Plugin

_REST = (
    products,
    releases,
    uploads,
    upstreams,
    tenants,
    users,
    invitations,
    service_accounts,
    credentials,
    orders,
    grants,
    importing,
    capabilities,
    plans,
    stripe,
    support,
    search,
    licenses,
    webhooks,
    notices,
)

plugin = Plugin(
    name="admin",
    standard_refusals=True,
    routes=[*(part.routes for part in _REST), *console.ROUTES],
    policies=[console.POLICY],
    commands=[
        tree.commands,
        doctor.commands,
        preview.commands,
        backup.commands,
        upkeep.commands,
        upkeep.storage,
        upkeep.database,
        billing.commands,
    ],
)
