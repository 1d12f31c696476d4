"""Stripe: price mappings, status and reconciling."""

from gateway.billing import prices
from gateway.billing.prices import PRICES, Price, PriceView
from gateway.billing.reconcile import Reconciliation, Report, reconcile
from gateway.billing.status import Status, status
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin/stripe")


@routes.get("/prices", Staff("prices"))
async def list_prices(call: Call, query: PageQuery) -> Listing[PriceView]:
    return await Records(call, PRICES).page(query)


@routes.get("/prices/{price}", Staff("prices"))
async def read_price(call: Call) -> PriceView:
    return await Records(call, PRICES).show(call.params["price"])


@routes.put("/prices/{price}", Staff("prices", UPDATE))
async def map_price(call: Call, body: Price) -> PriceView:
    """Say what a price gives. Its subscribers' grants change with it."""
    return await prices.map_price(call, call.params["price"], body)


@routes.delete("/prices/{price}", Staff("prices", DELETE))
async def unmap_price(call: Call) -> None:
    await prices.unmap_price(call, call.params["price"])


@routes.get("/status", Staff("prices"))
async def read_status(call: Call) -> Status:
    """Unlinked customers, unmapped prices, paused collection, failing syncs, the last reconcile."""
    return await status(call)


@routes.post("/reconcile", Staff("prices", "reconcile"), status=200)
async def run_reconcile(call: Call, body: Reconciliation) -> Report:
    """List and repair drift. Only an admin may `confirm` a run that was held."""
    return await reconcile(call, body)
