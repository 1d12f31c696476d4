"""Credentials."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity import credentials
from gateway.identity.credentials import (
    CREDENTIALS,
    CredentialPatch,
    CredentialQuery,
    CredentialView,
    IssuedCredential,
    NewCredential,
)
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin")


@routes.get("/users/{user}/credentials", Staff("credentials"))
async def list_user_credentials(call: Call, query: PageQuery) -> Listing[CredentialView]:
    """List a user's credentials, without their secrets."""
    return await credentials.credentials_of(call, call.params["user"], query)


@routes.post("/users/{user}/credentials", Staff("credentials", CREATE))
async def create_credential(call: Call, body: NewCredential) -> IssuedCredential:
    """Create a credential, no wider and no longer-lived than the one that asks."""
    return await credentials.create_credential(call, call.params["user"], body)


@routes.get("/credentials", Staff("credentials"))
async def list_credentials(call: Call, query: CredentialQuery) -> Listing[CredentialView]:
    """List everybody's credentials, with when each was last used."""
    return await credentials.list_credentials(call, query)


@routes.get("/credentials/{id}", Staff("credentials"))
async def read_credential(call: Call) -> CredentialView:
    """Read a credential's limits and last use. Its secret is not stored."""
    return await Records(call, CREDENTIALS).show(call.params["id"])


@routes.patch("/credentials/{id}", Staff("credentials", UPDATE))
async def rename_credential(call: Call, body: CredentialPatch) -> CredentialView:
    """Rename a credential. Its limits never change."""
    return await credentials.rename_credential(call, call.params["id"], body)


@routes.delete("/credentials/{id}", Staff("credentials", DELETE))
async def delete_credential(call: Call) -> None:
    """Delete a credential. Tokens issued for it stop working with it."""
    await credentials.delete_credential(call, call.params["id"])
