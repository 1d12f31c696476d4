"""All of self-service's routes."""

from gateway.selfservice.pages import access, credentials, team
from gateway.selfservice.pages import billing as billing_pages
from gateway.selfservice.pages import notices as notice_pages
from gateway.selfservice.pages import service_accounts as service_account_pages
from gateway.selfservice.rest import billing, notices, service_accounts, session, tenant

_REST = (session, tenant, service_accounts, billing, notices)
_PAGES = (access, credentials, service_account_pages, team, billing_pages, notice_pages)

ROUTES = [*(part.routes for part in (*_REST, *_PAGES)), tenant.invited, notice_pages.one_click]
