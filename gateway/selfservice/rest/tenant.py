"""`/v1/tenant`: the services of admin REST, narrowed by the same policies."""

from gateway.audit.reading import AuditQuery, AuditView, tenant_history
from gateway.entitlements import people, removing, toggles
from gateway.entitlements.removing import Removal, RemovalOptions
from gateway.entitlements.toggles import Toggle, ToggleView
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer, Public
from gateway.identity import credentials, invitations, users
from gateway.identity.credentials import (
    CREDENTIALS,
    CredentialPatch,
    CredentialQuery,
    CredentialView,
    IssuedCredential,
    NewCredential,
)
from gateway.identity.invitations import INVITATIONS, Acceptance, InvitationView, NewInvitation
from gateway.identity.tenants import TENANTS, TenantView
from gateway.identity.user_changes import UserPatch
from gateway.identity.users import USERS, UserQuery, UserView
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import Page, PageQuery

routes = Routes("tenant", "/v1/tenant")
invited = Routes("tenant", "/v1/invitations")


@routes.get("", Customer("tenants"))
async def read_tenant(call: Call) -> TenantView:
    """Read the caller's own tenant."""
    records = Records(call, TENANTS)
    return records.present(await records.only())


@routes.get("/credentials", Customer("credentials"))
async def list_credentials(call: Call, query: CredentialQuery) -> Listing[CredentialView]:
    """List the caller's credentials or, for a tenant admin, the whole tenant's."""
    return await credentials.list_credentials(call, query)


@routes.post("/credentials", Customer("credentials", CREATE))
async def create_credential(call: Call, body: NewCredential) -> IssuedCredential:
    """Create a credential for the caller, up to the capability `limits.credentials`."""
    return await credentials.create_credential(call, call.actor.id, body)


@routes.get("/credentials/{id}", Customer("credentials"))
async def read_credential(call: Call) -> CredentialView:
    """Read a credential's limits and last use. Its secret is not stored."""
    return await Records(call, CREDENTIALS).show(call.params["id"])


@routes.patch("/credentials/{id}", Customer("credentials", UPDATE))
async def rename_credential(call: Call, body: CredentialPatch) -> CredentialView:
    """Rename a credential. Its limits never change."""
    return await credentials.rename_credential(call, call.params["id"], body)


@routes.delete("/credentials/{id}", Customer("credentials", DELETE))
async def delete_credential(call: Call) -> None:
    """Delete a credential. Tokens issued for it stop working with it."""
    await credentials.delete_credential(call, call.params["id"])


@routes.get("/users", Customer("users"))
async def list_users(call: Call, query: UserQuery) -> Listing[UserView]:
    """List the people in the caller's tenant."""
    return await users.list_users(call, query)


@routes.get("/users/{user}", Customer("users"))
async def read_user(call: Call) -> UserView:
    """Read a colleague, by email address or id."""
    return await Records(call, USERS).show(call.params["user"])


@routes.patch("/users/{user}", Customer("users", UPDATE))
async def update_user(call: Call, body: UserPatch) -> UserView:
    """Change a colleague's `role` or `disabled`. The tenant must keep an admin."""
    return await people.update_user(call, call.params["user"], body)


@routes.delete("/users/{user}", Customer("users", DELETE))
async def delete_user(call: Call, query: RemovalOptions) -> Removal | None:
    """Remove a colleague. A dry run answers with their credentials and grants."""
    options = await call.options(query)
    return call.previewed(await removing.remove_user(call, call.params["user"], options))


@routes.get("/invitations", Customer("invitations"))
async def list_invitations(call: Call, query: PageQuery) -> Listing[InvitationView]:
    """List the tenant's invitations that nobody has accepted yet."""
    return await Records(call, INVITATIONS).page(query)


@routes.post("/invitations", Customer("invitations", CREATE))
async def invite(call: Call, body: NewInvitation) -> InvitationView:
    """Invite somebody. The answer is the same whether or not the address is known."""
    return await invitations.invite(call, body)


@routes.delete("/invitations/{id}", Customer("invitations", DELETE))
async def withdraw_invitation(call: Call) -> None:
    """Withdraw an invitation. Its link stops working, and its seat is free again."""
    await invitations.withdraw(call, call.params["id"])


@invited.post("/accept", Public())
async def accept_invitation(call: Call, body: Acceptance) -> IssuedCredential:
    """Become the invited user, and receive a first credential."""
    return await invitations.accept(call, body)


@routes.get("/toggles", Customer("toggles"))
async def list_toggles(call: Call) -> Page[ToggleView]:
    """List what the tenant has, and whether it has turned each off."""
    return await toggles.list_toggles(call)


@routes.put("/toggles/{capability}", Customer("toggles", UPDATE))
async def set_toggle(call: Call, body: Toggle) -> ToggleView:
    """Turn a capability off for the whole tenant, or on again."""
    return await toggles.set_toggle(call, call.params["capability"], body)


@routes.get("/audit", Customer("audit", "history"))
async def read_history(call: Call, query: AuditQuery) -> Listing[AuditView]:
    """Read the tenant's own history. It needs the capability `tenant.audit`."""
    return await tenant_history(call, query)
