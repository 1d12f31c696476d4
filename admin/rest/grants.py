"""Grants."""

from gateway.entitlements import grants
from gateway.entitlements.grants import GRANTS, Granted, GrantQuery, GrantView, NewGrant
from gateway.entitlements.revoking import ProductRevocation, Revoked, revoke_product
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, DELETE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin")


@routes.get("/grants", Staff("grants", "list"))
async def list_grants(call: Call, query: GrantQuery) -> Listing[GrantView]:
    """List the grants of memberships, products and plans."""
    return await grants.list_grants(call, query)


@routes.post("/grants", Staff("grants", CREATE))
async def create_grant(call: Call, body: NewGrant) -> Granted:
    """Grant something to a user or a tenant. Identical terms give the existing grant, with 200."""
    grant, is_new = await grants.create_grant(call, body)
    call.status = 201 if is_new else 200
    return grant


@routes.get("/grants/{id}", Staff("grants", "list"))
async def read_grant(call: Call) -> GrantView:
    """Read a grant: its holder, source and terms."""
    return await Records(call, GRANTS).show(call.params["id"])


@routes.delete("/grants/{id}", Staff("grants", DELETE))
async def revoke_grant(call: Call) -> None:
    """Revoke a grant. Its row is kept, and revoking again changes nothing."""
    await grants.revoke_grant(call, call.params["id"])


@routes.get("/users/{user}/entitlements", Staff("grants", "list"))
async def list_entitlements(call: Call, query: PageQuery) -> Listing[GrantView]:
    """List a user's own grants and those of their tenant."""
    return await grants.list_entitlements(call, call.params["user"], query)


@routes.post("/users/{user}/entitlements/revoke", Staff("grants", DELETE), status=200)
async def revoke_entitlement(call: Call, body: ProductRevocation) -> Revoked:
    """Revoke all the user's own grants of a product, backfill included."""
    return await revoke_product(call, call.params["user"], body)
