"""All of self-service's routes."""

from gateway.selfservice.pages import access, credentials, team
from gateway.selfservice.pages import billing as billing_pages
from gateway.selfservice.pages import service_accounts as service_account_pages
from gateway.selfservice.rest import billing, service_accounts, session, tenant

_REST = (session, tenant, service_accounts, billing)
_PAGES = (access, credentials, service_account_pages, team, billing_pages)

ROUTES = [*(part.routes for part in (*_REST, *_PAGES)), tenant.invited]
