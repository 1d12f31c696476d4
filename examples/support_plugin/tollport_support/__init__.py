"""An example plugin: a support desk, with priority for the plans that include it.

Install it into Tollport's environment, restart, and put `support.priority` in a plan.
"""

from datetime import timedelta

from gateway.api import Job, Listener, Plugin, TenantEvent
from tollport_support import contacts, migrations, routes, tickets

plugin = Plugin(
    name="support",
    capabilities=[contacts.PRIORITY],
    routes=[contacts.routes, routes.rest, routes.pages],
    policies=[contacts.POLICY, tickets.POLICY],
    migrations=[migrations.create_tickets, migrations.add_priority],
    listeners=[Listener(TenantEvent, tickets.welcome_new_tenants)],
    jobs=[Job("support-priorities", timedelta(hours=1), tickets.update_priorities)],
)
