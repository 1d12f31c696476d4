"""Orders."""

from gateway.entitlements.orders import records, renewing, selling
from gateway.entitlements.orders.records import ORDERS, OrderOutcome, OrderQuery, OrderView
from gateway.entitlements.orders.renewing import Renewal
from gateway.entitlements.orders.selling import NewOrder, Sold
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun

routes = Routes("admin", "/v1/admin/orders")


@routes.get("", Staff("orders"))
async def list_orders(call: Call, query: OrderQuery) -> Listing[OrderView]:
    """List or search the orders, newest first."""
    return await records.list_orders(call, query)


@routes.post("", Staff("orders", CREATE))
async def create_order(call: Call, body: NewOrder, query: DryRun) -> Sold:
    """Sell to a tenant: a membership, with products, a plan or both.

    A dry run is a 200, and so is a reference that the tenant has an order with already.
    """
    sold, is_new = await selling.create_order(call, query.applied_to(body), call.base_url)
    call.status = 201 if is_new else 200
    return sold


@routes.get("/{id}", Staff("orders"))
async def read_order(call: Call) -> OrderView:
    """Read an order: what was sold, to whom and until when."""
    return await Records(call, ORDERS).show(call.params["id"])


@routes.post("/{id}/renew", Staff("orders", UPDATE), status=200)
async def renew_order(call: Call, body: Renewal, query: DryRun) -> OrderOutcome:
    """Move an order's dates, change its seats, or convert a trial with `"trial": false`."""
    return await renewing.renew_order(call, call.params["id"], query.applied_to(body))


@routes.delete("/{id}", Staff("orders", DELETE))
async def end_order(call: Call, query: DryRun) -> OrderOutcome | None:
    """End an order and all its grants. A dry run answers with what the tenant would keep."""
    asked = await call.options(query)
    return call.previewed(await renewing.end_order(call, call.params["id"], asked))
