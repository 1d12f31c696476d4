"""All of self-service's routes."""

from gateway.selfservice.pages import access, credentials, team
from gateway.selfservice.pages import billing as billing_pages
from gateway.selfservice.rest import billing, session, tenant

ROUTES = [
    *(part.routes for part in (session, tenant, billing, access, credentials, team, billing_pages)),
    tenant.invited,
]
