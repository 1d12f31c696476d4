"""The page that shows what a customer holds, and whether it has lapsed."""

from aiohttp import web

from gateway.access.definitions import PRODUCT_PREFIX
from gateway.entitlements.capabilities import registered
from gateway.entitlements.grants import own_grants
from gateway.guard.call import Call
from gateway.guard.rules import SignedIn
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.selfservice.standing import standing
from gateway.web.paging import PageQuery

routes = Pages("portal")


@routes.get("/access", SignedIn())
async def access_page(call: Call) -> web.Response:
    listing, known = await own_grants(call, query_of(call, PageQuery)), registered(call)
    names = [name for name in call.capabilities.list() if not name.startswith(PRODUCT_PREFIX)]
    features = [(known[name], call.capabilities.value(name)) for name in names]
    lapse = await standing(call)
    return await render(
        call, "gateway.selfservice/access.html", grants=listing, features=features, **lapse
    )
