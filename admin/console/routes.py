"""All the console's routes, and who may open it."""

from admin.console import overview, plans, products, releases, stripe, support, tenants, users
from gateway.runtime.policy import Policy, nobody
from gateway.runtime.roles import changed_by, is_staff

ROUTES = [
    *(
        part.routes
        for part in (overview, products, releases, tenants, users, plans, stripe, support)
    ),
    users.invited,
]

POLICY = Policy(entity="console", rows=is_staff, actions=changed_by(nobody))
