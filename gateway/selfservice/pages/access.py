"""The page that shows what a customer holds, and whether it has lapsed."""

from datetime import UTC, datetime
from typing import Any, NamedTuple

from aiohttp import web

from gateway.access.decision import Coverage
from gateway.access.definitions import PRODUCT_PREFIX
from gateway.access.model import GrantKind, Reason
from gateway.access.windows import EVERYTHING, Window
from gateway.billing.connection import is_on
from gateway.entitlements.capabilities import registered
from gateway.entitlements.grants import GrantView, own_grants
from gateway.guard.call import Call
from gateway.guard.rules import SignedIn
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.policy import READ
from gateway.web.paging import PageQuery

_NEVER = datetime.max.replace(tzinfo=UTC)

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


class Kept(NamedTuple):
    """Which releases of a product a limited customer has. It is read from their windows alone."""

    windows: list[Window]
    """Those that no other includes."""
    updates_ended: datetime | None
    """Set once no window takes in new releases."""
    may_renew: bool
    """Whether the updates of any of them have ended."""


def kept_under(coverage: Coverage | None, now: datetime) -> Kept | None:
    """None for a caller who has every release."""
    if coverage is None or EVERYTHING in coverage.windows:
        return None
    widest: list[Window] = []
    for window in coverage.windows:
        if not any(each.includes(window) for each in widest):
            widest = [*(each for each in widest if not window.includes(each)), window]
    ends = [each.updates_until for each in widest if each.updates_until]
    ends = [end for end in ends if end < now]
    return Kept(widest, max(ends, default=None) if len(ends) == len(widest) else None, bool(ends))


def ways_to_renew(call: Call) -> dict[str, bool]:
    """The values for `how_to_renew` in `renewing.html`."""
    may_buy = is_on(call) and bool(call.rights("billing").may(READ))
    return {"may_buy": may_buy, "is_billed": is_on(call)}


def standing(call: Call, held: list[GrantView]) -> dict[str, Any]:
    """The values for the notice that says whether access has lapsed, and where to renew."""
    actor = call.actor
    tenant = actor.account.tenant
    # Of the grants of one thing, the best speaks for all: an active one, and then the longest.
    best = {(each.kind, each.target): each for each in sorted(held, key=_worth)}
    return {
        "is_suspended": bool(tenant and tenant.suspended),
        "is_member": actor.snapshot.member,
        "is_unsubscribed": actor.snapshot.why_lacking() is Reason.NO_ACTIVE_SUBSCRIPTION,
        "ended": [grant for grant in best.values() if _has_lapsed(call, grant)],
        **ways_to_renew(call),
    }


def _worth(grant: GrantView) -> tuple[bool, datetime]:
    end = grant.updates_until if grant.is_active else grant.expires_at
    return grant.is_active, end or _NEVER


def _has_lapsed(call: Call, grant: GrantView) -> bool:
    """Whether the grant or its updates have ended, and nothing else makes up for that."""
    if _worth(grant)[1] >= call.now() and grant.is_active:
        return False
    if grant.kind is not GrantKind.PRODUCT:
        return bool(grant.target) or grant.kind is GrantKind.MEMBERSHIP
    product = call.products.by_slug.get(grant.target or "")
    if product is None or product.archived:
        return False
    decision = call.decide(product.slug)
    if not decision.allowed:
        # An active grant gives nothing here, so its holder must not be told that they keep some.
        return not grant.is_active or not call.actor.snapshot.member
    kept = kept_under(decision.coverage, call.now())
    return kept is not None and kept.may_renew
