"""What to tell customers about their access: what has ended, what they keep, and how to renew."""

from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import select

from gateway.access.decision import Coverage
from gateway.access.definitions import product_id_of
from gateway.access.model import NEVER, GrantKind, Product, Reason, first_end
from gateway.access.windows import EVERYTHING, Window, widest
from gateway.billing.connection import is_on
from gateway.entitlements.grants import GrantView, held_by, own_grants
from gateway.guard.call import Call
from gateway.runtime.policy import READ
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import grants
from gateway.web.paging import MAX_PAGE, PageQuery


class Kept(NamedTuple):
    """Which releases of a product a limited customer has. It is read from their windows alone."""

    windows: list[Window]
    """Those that no other includes."""
    updates_ended: datetime | None
    """Set once no window takes in new releases."""
    may_renew: bool
    """Whether the updates of any of them have ended."""


def kept_under(coverage: Coverage | None, now: datetime) -> Kept | None:
    """The releases that a coverage gives, or None if that is all of them."""
    if coverage is None or EVERYTHING in coverage.windows:
        return None
    windows = widest(coverage.windows)
    ends = [each.updates_until for each in windows if each.updates_until]
    ends = [end for end in ends if end < now]
    return Kept(windows, max(ends, default=None) if len(ends) == len(windows) else None, bool(ends))


def ways_to_renew(call: Call) -> dict[str, bool]:
    """The values for `how_to_renew` in `renewing.html`."""
    may_buy = is_on(call) and bool(call.rights("billing").may(READ))
    return {"may_buy": may_buy, "is_billed": is_on(call)}


async def standing(call: Call) -> dict[str, Any]:
    """The values for the notice that says whether access has lapsed, and where to renew."""
    tenant, snapshot = call.actor.account.tenant, call.actor.snapshot
    held = (await own_grants(call, PageQuery(limit=MAX_PAGE))).items
    # Of the grants of one thing, the best speaks for all: an active one, and then the longest.
    best = {(each.kind, each.target): each for each in sorted(held, key=_worth)}
    return {
        "is_suspended": bool(tenant and tenant.suspended),
        "is_member": snapshot.member,
        "is_unsubscribed": snapshot.why_lacking() is Reason.NO_ACTIVE_SUBSCRIPTION,
        "member_until": None if snapshot.member else await _end_of_membership(call),
        "ended": [grant for grant in best.values() if _has_lapsed(call, grant)],
        **ways_to_renew(call),
    }


async def _end_of_membership(call: Call) -> datetime | None:
    """When the caller's last membership expired or was revoked. None if they never had one."""
    query = select(grants.c.expires_at, grants.c.revoked_at).where(
        held_by(call.actor.id, call.actor.tenant_id),
        unindexed(grants.c.kind == GrantKind.MEMBERSHIP),
    )
    return max(filter(None, map(first_end, await call.db.rows(query))), default=None)


def _worth(grant: GrantView) -> tuple[bool, datetime]:
    end = grant.updates_until if grant.is_active else grant.expires_at
    return grant.is_active, end or NEVER


def _has_lapsed(call: Call, grant: GrantView) -> bool:
    """Whether the grant or its updates have ended, and nothing else makes up for that."""
    if grant.is_active and _worth(grant)[1] >= call.now():
        return False
    if grant.kind is GrantKind.MEMBERSHIP:
        return True
    if grant.kind is GrantKind.PRODUCT:
        return _misses(call, grant, call.products.by_slug.get(grant.target or ""))
    plan = call.definitions.plans.get(grant.target or "")
    for key, setting in plan.settings.items() if plan else ():
        if product_id := product_id_of(key):
            is_missed = _misses(call, grant, call.products.by_id.get(product_id))
        else:
            is_missed = not (grant.is_active or call.actor.snapshot.holds(key))
        if setting is not False and is_missed:
            return True
    return False


def _misses(call: Call, grant: GrantView, product: Product | None) -> bool:
    """Whether the caller is now without a product of this lapsed grant, or its new releases."""
    if product is None or product.archived:
        return False
    decision = call.decide(product.slug)
    if not decision.allowed:
        # An active grant gives nothing here, so its holder must not be told that they keep some.
        return not grant.is_active or not call.actor.snapshot.member
    kept = kept_under(decision.coverage, call.now())
    return kept is not None and kept.may_renew
