"""The page that shows what a customer holds, and whether it has lapsed."""

from typing import Any

from aiohttp import web

from gateway.access.definitions import PRODUCT_PREFIX
from gateway.access.model import GrantKind, Reason
from gateway.billing.connection import is_on
from gateway.entitlements.capabilities import registered
from gateway.entitlements.grants import GrantView, own_grants
from gateway.guard.call import Call
from gateway.guard.rules import SignedIn
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.policy import READ
from gateway.web.paging import PageQuery

routes = Pages("portal")


@routes.get("/access", SignedIn())
async def access_page(call: Call) -> web.Response:
    listing, known = await own_grants(call, query_of(call, PageQuery)), registered(call)
    names = [name for name in call.capabilities.list() if not name.startswith(PRODUCT_PREFIX)]
    features = [(known[name], call.capabilities.value(name)) for name in names]
    lapse = standing(call, listing.items)
    return await render(
        call, "gateway.selfservice/access.html", grants=listing, features=features, **lapse
    )


def standing(call: Call, held: list[GrantView]) -> dict[str, Any]:
    """The values for the notice that says whether access has lapsed, and where to renew."""
    actor, now = call.actor, call.now()
    current = {
        (g.kind, g.target)
        for g in held
        if g.is_active and not (g.updates_until and g.updates_until < now)
    }
    ended = {
        (grant.kind, grant.target): grant
        for grant in held
        if (grant.kind, grant.target) not in current
        and (grant.target or grant.kind is GrantKind.MEMBERSHIP)
    }
    tenant = actor.account.tenant
    return {
        "is_suspended": bool(tenant and tenant.suspended),
        "is_member": actor.snapshot.member,
        "is_unsubscribed": actor.snapshot.why_lacking() is Reason.NO_ACTIVE_SUBSCRIPTION,
        "ended": list(ended.values()),
        "may_buy": is_on(call) and call.rights("billing").may(READ),
        "is_billed": is_on(call),
    }
