"""The overview: two weeks of activity, and what needs attention."""

from datetime import UTC, date, datetime, time, timedelta

from aiohttp import web
from sqlalchemy import func, select

from admin.usage import flush_usage, recently_refused
from gateway.access.denials import DENIED, RATE_LIMITED
from gateway.access.entitlements.grants import GRANTS
from gateway.access.guarding.call import Call
from gateway.access.guarding.rules import Staff
from gateway.access.policies.policy import READ
from gateway.access.policies.records import Filter, Records
from gateway.billing.status import status
from gateway.pages.rendering import render
from gateway.pages.routing import Pages
from gateway.storage.tables import audit, blobs, grants, invitations, is_active, usage
from gateway.web.paging import PageQuery

_DAYS = 14

routes = Pages("console", "/admin")


@routes.get("", Staff("console"))
async def overview(call: Call) -> web.Response:
    today = call.now().date()
    days = [today - timedelta(days=back) for back in reversed(range(_DAYS))]
    charts: dict[str, list[int]] = {}
    refused, ending = [], []
    if call.rights("usage").may(READ):
        await flush_usage(call)
        charts |= await _fetches(call, days)
        refused = (await recently_refused(call))[:8]
    if call.rights("audit").may(READ):
        charts["Denials"] = await _denials(call, days)
    if call.rights("grants").may("list"):
        soon = is_active(call.now()) & (grants.c.expires_at < call.now() + timedelta(days=_DAYS))
        ending = (
            await Records(call, GRANTS).page(PageQuery(limit=8), [Filter(soon, ["expires_at"])])
        ).items
    values = {"days": days, "charts": charts, "refused": refused, "ending": ending}
    return await render(
        call, "admin.console/overview.html", concerns=await _concerns(call), **values
    )


async def _fetches(call: Call, days: list[date]) -> dict[str, list[int]]:
    query = select(usage.c.day, func.sum(usage.c.pulls), func.sum(usage.c.downloads))
    by_day = {
        day: sums
        for day, *sums in await call.db.rows(
            query.where(usage.c.day >= days[0]).group_by(usage.c.day)
        )
    }
    return {
        name: [int(by_day.get(day, (0, 0))[index]) for day in days]
        for index, name in enumerate(["Pulls", "Downloads"])
    }


async def _denials(call: Call, days: list[date]) -> list[int]:
    starts = [datetime.combine(day, time(), UTC) for day in days]
    denied = select(func.sum(audit.c["count"])).where(audit.c.action.in_([DENIED, RATE_LIMITED]))
    each_day = (
        denied.where(audit.c.at >= at, audit.c.at < at + timedelta(days=1)).scalar_subquery()
        for at in starts
    )
    [counts] = await call.db.rows(select(*each_day))
    return [int(count or 0) for count in counts]


async def _concerns(call: Call) -> list[tuple[str, int, str | None]]:
    """Each with how many there are, and where to deal with them."""
    found: list[tuple[str, int, str | None]] = []
    if call.rights("prices").may(READ):
        stripe = await status(call)
        is_held = bool(stripe.last_reconcile and stripe.last_reconcile.held)
        counts = {
            "A Stripe reconcile is held for an admin": int(is_held),
            "Stripe syncs are failing": len(stripe.failing_syncs),
            "Paying customers have no tenant": len(stripe.unlinked_customers),
            "Prices in use are not mapped": len(stripe.unmapped_prices),
        }
        found += [(words, count, "/admin/stripe") for words, count in counts.items()]
    if call.rights("invitations").may("link") and not call.instance.settings.smtp_url:
        pending = await call.db.scalar(
            select(func.count()).where(invitations.c.expires_at > call.now())
        )
        found.append(
            ("Invitations need their links passed on", pending, "/admin/users#invitations")
        )
    if call.rights("products").may(READ):
        damaged = await call.db.scalar(select(func.count()).where(blobs.c.damaged))
        found.append(("Blobs are damaged or missing: run tollport verify", damaged, None))
    return [concern for concern in found if concern[1]]
