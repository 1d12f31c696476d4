"""Plans and their grant sets."""

from gateway.entitlements import plan_editing, plans
from gateway.entitlements.plan_editing import Difference, NewGrantSet, Rollback
from gateway.entitlements.plans import PLANS, GrantSetView, NewPlan, PlanPatch, PlanView
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin/plans")


@routes.get("", Staff("plans"))
async def list_plans(call: Call, query: PageQuery) -> Listing[PlanView]:
    """List the plans, which are the tiers that you sell."""
    return await Records(call, PLANS).page(query)


@routes.post("", Staff("plans", CREATE))
async def create_plan(call: Call, body: NewPlan) -> PlanView:
    """Create a plan. It gives nothing until it has a grant set."""
    return await plans.create_plan(call, body)


@routes.get("/{plan}", Staff("plans"))
async def read_plan(call: Call) -> PlanView:
    """Read a plan, and which grant set is active."""
    return await Records(call, PLANS).show(call.params["plan"])


@routes.patch("/{plan}", Staff("plans", UPDATE))
async def rename_plan(call: Call, body: PlanPatch) -> PlanView:
    """Change the name by which customers know a plan."""
    return await plans.rename_plan(call, call.params["plan"], body)


@routes.delete("/{plan}", Staff("plans", DELETE))
async def delete_plan(call: Call) -> None:
    """Delete a plan that nobody holds."""
    await plans.delete_plan(call, call.params["plan"])


@routes.get("/{plan}/grant-sets", Staff("grant_sets"))
async def list_grant_sets(call: Call, query: PageQuery) -> Listing[GrantSetView]:
    """List every version of what a plan includes, newest first."""
    return await plans.list_grant_sets(call, call.params["plan"], query)


@routes.post("/{plan}/grant-sets", Staff("grant_sets", CREATE))
async def save_grant_set(call: Call, body: NewGrantSet) -> Difference:
    """Save a new set and make it active. A removal is a 409 without `confirm_removals`."""
    call.status = 200 if body.dry_run else 201
    return await plan_editing.save_grant_set(call, call.params["plan"], body)


@routes.put("/{plan}/active-grant-set", Staff("plans", UPDATE))
async def roll_back(call: Call, body: Rollback) -> Difference:
    """Make an earlier set active again. A removal is a 409 without `confirm_removals`."""
    return await plan_editing.roll_back(call, call.params["plan"], body)
