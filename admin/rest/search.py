"""The search across customers, orders, Stripe and requests."""

from admin.search.everything import search_everything
from admin.search.hits import Hits, SearchQuery
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff

routes = Routes("admin", "/v1/admin")


@routes.get("/search", Staff("console"))
async def search(call: Call, query: SearchQuery) -> Hits:
    """Find a company, an address, an order, a Stripe id or a request. Each role finds its own."""
    return await search_everything(call, query)
