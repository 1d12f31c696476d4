"""Tenants."""

from admin.statuses.listing import ListedTenant, StatusQuery, list_with_summaries
from gateway.entitlements.removing import remove_tenant
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity import tenants
from gateway.identity.tenants import TENANTS, NewTenant, TenantPatch, TenantView
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records

routes = Routes("admin", "/v1/admin/tenants")


@routes.get("", Staff("tenants"))
async def list_tenants(call: Call, query: StatusQuery) -> Listing[ListedTenant]:
    """List or search the tenants, which are the customers' organisations."""
    return await list_with_summaries(call, query)


@routes.post("", Staff("tenants", CREATE))
async def create_tenant(call: Call, body: NewTenant) -> TenantView:
    """Create a tenant. It has no access until it has an order or a grant."""
    return await tenants.create_tenant(call, body)


@routes.get("/{tenant}", Staff("tenants"))
async def read_tenant(call: Call) -> TenantView:
    """Read a tenant, by its slug."""
    return await Records(call, TENANTS).show(call.params["tenant"])


@routes.patch("/{tenant}", Staff("tenants", UPDATE))
async def update_tenant(call: Call, body: TenantPatch) -> TenantView:
    """Change or suspend a tenant. Suspension beats every grant."""
    return await tenants.update_tenant(call, call.params["tenant"], body)


@routes.delete("/{tenant}", Staff("tenants", DELETE))
async def delete_tenant(call: Call) -> None:
    """Delete a tenant that has no users and no service accounts."""
    await remove_tenant(call, call.params["tenant"])
