"""`/v1/tenant/service-accounts`: the machines that a tenant admin manages."""

from gateway.entitlements.removing import Removal, remove_service_account
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer
from gateway.identity import credentials, service_accounts
from gateway.identity.credentials import CredentialView, IssuedCredential, NewCredential
from gateway.identity.service_accounts import (
    SERVICE_ACCOUNTS,
    NewOwnServiceAccount,
    ServiceAccountPatch,
    ServiceAccountQuery,
    ServiceAccountView,
)
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun
from gateway.web.paging import PageQuery

routes = Routes("tenant", "/v1/tenant/service-accounts")


@routes.get("", Customer("service_accounts"))
async def list_own_service_accounts(
    call: Call, query: ServiceAccountQuery
) -> Listing[ServiceAccountView]:
    """List the tenant's service accounts, which are for its machines."""
    return await service_accounts.list_service_accounts(call, query)


@routes.post("", Customer("service_accounts", CREATE))
async def create_own_service_account(call: Call, body: NewOwnServiceAccount) -> ServiceAccountView:
    """Create a service account, up to the capability `limits.service_accounts`."""
    return await service_accounts.create_own_service_account(call, body)


@routes.get("/{id}", Customer("service_accounts"))
async def read_own_service_account(call: Call) -> ServiceAccountView:
    """Read one of the tenant's service accounts."""
    return await Records(call, SERVICE_ACCOUNTS).show(call.params["id"])


@routes.patch("/{id}", Customer("service_accounts", UPDATE))
async def update_own_service_account(call: Call, body: ServiceAccountPatch) -> ServiceAccountView:
    """Rename, disable or enable one of the tenant's service accounts."""
    return await service_accounts.update_service_account(call, call.params["id"], body)


@routes.delete("/{id}", Customer("service_accounts", DELETE))
async def delete_own_service_account(call: Call, query: DryRun) -> Removal | None:
    """Delete a service account. A dry run answers with its credentials and grants."""
    asked = await call.options(query)
    return call.previewed(await remove_service_account(call, call.params["id"], asked))


@routes.get("/{id}/credentials", Customer("service_accounts"))
async def list_own_service_credentials(call: Call, query: PageQuery) -> Listing[CredentialView]:
    """List a service account's credentials, without their secrets."""
    owner = await Records(call, SERVICE_ACCOUNTS).get(call.params["id"])
    return await credentials.credentials_of(call, owner["id"], query)


@routes.post("/{id}/credentials", Customer("service_accounts", UPDATE))
async def create_own_service_credential(call: Call, body: NewCredential) -> IssuedCredential:
    """Create a credential that can only pull, up to the capability `limits.credentials`."""
    owner = await Records(call, SERVICE_ACCOUNTS).get(call.params["id"])
    return await credentials.create_credential(call, owner["id"], body)
