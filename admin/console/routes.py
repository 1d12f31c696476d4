"""All the console's routes, and who may open it."""

from admin.console import (
    importing,
    orders,
    overview,
    plans,
    products,
    releases,
    service_accounts,
    stripe,
    support,
    tenants,
    upstreams,
    users,
    why,
)
from gateway.runtime.policy import Policy, nobody
from gateway.runtime.roles import changed_by, is_staff

_PARTS = (
    *(overview, products, releases, upstreams, tenants, orders, users),
    *(service_accounts, plans, stripe, support, why, importing),
)

ROUTES = [*(part.routes for part in _PARTS), users.invited]

POLICY = Policy(entity="console", rows=is_staff, actions=changed_by(nobody))
