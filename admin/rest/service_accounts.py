"""Service accounts: tenants' machines, and the vendor's own pipelines."""

from gateway.entitlements.removing import Removal, remove_service_account
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity import credentials, service_accounts
from gateway.identity.credentials import CredentialView, IssuedCredential, NewCredential
from gateway.identity.service_accounts import (
    SERVICE_ACCOUNTS,
    NewServiceAccount,
    ServiceAccountPatch,
    ServiceAccountQuery,
    ServiceAccountView,
)
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin/service-accounts")


@routes.get("", Staff("service_accounts"))
async def list_service_accounts(
    call: Call, query: ServiceAccountQuery
) -> Listing[ServiceAccountView]:
    """List the service accounts of tenants and of the vendor's pipelines."""
    return await service_accounts.list_service_accounts(call, query)


@routes.post("", Staff("service_accounts", CREATE))
async def create_service_account(call: Call, body: NewServiceAccount) -> ServiceAccountView:
    """Create a tenant's service account, or a publisher, which then needs grants of products."""
    return await service_accounts.create_service_account(call, body)


@routes.get("/{id}", Staff("service_accounts"))
async def read_service_account(call: Call) -> ServiceAccountView:
    """Read a service account, with its tenant and role."""
    return await Records(call, SERVICE_ACCOUNTS).show(call.params["id"])


@routes.patch("/{id}", Staff("service_accounts", UPDATE))
async def update_service_account(call: Call, body: ServiceAccountPatch) -> ServiceAccountView:
    """Rename, disable or enable a service account."""
    return await service_accounts.update_service_account(call, call.params["id"], body)


@routes.delete("/{id}", Staff("service_accounts", DELETE))
async def delete_service_account(call: Call, query: DryRun) -> Removal | None:
    """Delete a service account. A dry run answers with its credentials and grants."""
    asked = await call.options(query)
    return call.previewed(await remove_service_account(call, call.params["id"], asked))


@routes.get("/{id}/credentials", Staff("credentials"))
async def list_service_credentials(call: Call, query: PageQuery) -> Listing[CredentialView]:
    """List a service account's credentials, without their secrets."""
    owner = await Records(call, SERVICE_ACCOUNTS).get(call.params["id"])
    return await credentials.credentials_of(call, owner["id"], query)


@routes.post("/{id}/credentials", Staff("credentials", CREATE))
async def create_service_credential(call: Call, body: NewCredential) -> IssuedCredential:
    """Create a credential for a service account. Its secret is shown this once."""
    owner = await Records(call, SERVICE_ACCOUNTS).get(call.params["id"])
    return await credentials.create_credential(call, owner["id"], body)
