"""The registry of capabilities, and what is set for single tenants."""

from gateway.entitlements import capabilities, tenant_rules, toggles
from gateway.entitlements.capabilities import (
    CapabilityPatch,
    CapabilityQuery,
    CapabilityView,
    NewCapability,
)
from gateway.entitlements.tenant_rules import Module, Override, OverrideView, SavedOverride
from gateway.entitlements.toggles import ToggleView
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing
from gateway.web.models import DryRun
from gateway.web.paging import Page, PageQuery

routes = Routes("admin", "/v1/admin")


@routes.get("/capabilities", Staff("capabilities"))
async def list_capabilities(call: Call, query: CapabilityQuery) -> Listing[CapabilityView]:
    """List the capabilities: those of plugins, those of admins, and one for each product."""
    return capabilities.list_capabilities(call, query)


@routes.post("/capabilities", Staff("capabilities", CREATE))
async def add_capability(call: Call, body: NewCapability) -> CapabilityView:
    """Declare a feature or a limit of your own software, for plans to include."""
    return await capabilities.add_capability(call, body)


@routes.get("/capabilities/{capability}", Staff("capabilities"))
async def read_capability(call: Call) -> CapabilityView:
    """Read a capability, with its owner and default."""
    return capabilities.read_capability(call, call.params["capability"])


@routes.patch("/capabilities/{capability}", Staff("capabilities", UPDATE))
async def update_capability(call: Call, body: CapabilityPatch) -> CapabilityView:
    """Change the description, owner, default or module of an admin's capability."""
    return await capabilities.update_capability(call, call.params["capability"], body)


@routes.delete("/capabilities/{capability}", Staff("capabilities", DELETE))
async def delete_capability(call: Call) -> None:
    """Delete a capability that no plan names, with its overrides and toggles."""
    await capabilities.delete_capability(call, call.params["capability"])


@routes.get("/tenants/{tenant}/overrides", Staff("overrides"))
async def list_overrides(call: Call, query: PageQuery) -> Listing[OverrideView]:
    """List the capabilities that staff have granted or denied to one tenant."""
    return await tenant_rules.list_overrides(call, call.params["tenant"], query)


@routes.put("/tenants/{tenant}/overrides/{capability}", Staff("overrides", UPDATE))
async def set_override(call: Call, body: Override, query: DryRun) -> SavedOverride:
    """Grant or deny a capability for one tenant, whatever its plans and grants say."""
    return await tenant_rules.set_override(
        call, call.params["tenant"], call.params["capability"], query.applied_to(body)
    )


@routes.delete("/tenants/{tenant}/overrides/{capability}", Staff("overrides", DELETE))
async def remove_override(call: Call) -> None:
    """Remove an override, so that the tenant's plans and grants decide again."""
    await tenant_rules.remove_override(call, call.params["tenant"], call.params["capability"])


@routes.get("/tenants/{tenant}/toggles", Staff("overrides"))
async def list_turned_off(call: Call) -> Page[ToggleView]:
    """List the capabilities that a tenant has turned off for itself."""
    return await toggles.list_turned_off(call, call.params["tenant"])


@routes.get("/tenants/{tenant}/modules", Staff("modules"))
async def list_modules(call: Call) -> Page[Module]:
    """List the modules, and whether each is allowed and activated for a tenant."""
    return await tenant_rules.list_modules(call, call.params["tenant"])


@routes.add("PUT", "/tenants/{tenant}/modules/{module}", Staff("modules", UPDATE), status=204)
async def activate_module(call: Call) -> None:
    """Activate a module for a tenant, so that its capabilities count."""
    await tenant_rules.set_module(
        call, call.params["tenant"], call.params["module"], activated=True
    )


@routes.delete("/tenants/{tenant}/modules/{module}", Staff("modules", DELETE))
async def deactivate_module(call: Call) -> None:
    """Deactivate a module for a tenant, which loses its capabilities."""
    await tenant_rules.set_module(
        call, call.params["tenant"], call.params["module"], activated=False
    )
