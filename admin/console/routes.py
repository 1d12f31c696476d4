"""All the console's routes."""

from admin.console import overview, plans, products, stripe, support, tenants, users

ROUTES = [
    *(part.routes for part in (overview, products, tenants, users, plans, stripe, support)),
    users.invited,
]
