"""All the console's routes, and who may open it."""

from admin.console import (
    audit,
    importing,
    licenses,
    notices,
    orders,
    overview,
    plans,
    products,
    releases,
    search,
    service_accounts,
    start,
    stripe,
    tenants,
    upstreams,
    usage,
    usage_exports,
    users,
    viewing,
    webhooks,
    why,
)
from gateway.runtime.policy import Policy, nobody
from gateway.runtime.roles import changed_by, is_staff

_PARTS = (
    *(overview, start, products, releases, upstreams, tenants, orders, users, search),
    *(service_accounts, plans, stripe, audit, why, importing, licenses, webhooks, notices),
    *(usage, usage_exports),
)

ROUTES = [*(part.routes for part in _PARTS), users.invited, viewing.routes]

POLICY = Policy(entity="console", rows=is_staff, actions=changed_by(nobody))
