"""The overview: two weeks of activity, and what needs attention."""

from datetime import timedelta

from aiohttp import web
from sqlalchemy import func, select

from admin.console import activity
from admin.console.first_steps import first_steps, is_set_up
from gateway.billing.rules.facts import Setback
from gateway.billing.status import status
from gateway.catalog.usage.prospects import recently_held_back
from gateway.entitlements.endings.soonest import ending_soonest
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.identity.browser.passwords import login_of
from gateway.outbound.tables import IS_FAILING, queued_mail
from gateway.outbound.webhooks.endpoints import in_trouble
from gateway.pages.rendering import render
from gateway.pages.routing import Pages
from gateway.runtime.policy import READ
from gateway.storage.tables import blobs, invitations
from registry.mirror.upstreams import reports_for

_DAYS = 14

routes = Pages("console", "/admin")


@routes.get("", Staff("console"))
async def overview(call: Call) -> web.Response:
    today = call.now().date()
    days = [today - timedelta(days=back) for back in reversed(range(_DAYS))]
    charts: dict[str, list[int]] = {}
    refused, held_back, ending = [], [], []
    if call.rights("usage").may(READ):
        await call.instance.flush_counters()
        charts |= await activity.fetches(call, days)
        refused = await activity.last_refused(call)
        held_back = await recently_held_back(call, limit=activity.LISTED)
        ending = await ending_soonest(call, timedelta(days=_DAYS), activity.LISTED)
    if call.rights("audit").may(READ):
        charts["Denials"] = await activity.denials(call, days)
    return await render(
        call,
        "admin.console/overview.html",
        days=days,
        charts=charts,
        refused=refused,
        held_back=held_back,
        ending=ending,
        emails=await labels_of(call, (each.user_id for each in ending)),
        concerns=await _concerns(call),
        steps=None if await is_set_up(call) else await first_steps(call),
    )


async def _concerns(call: Call) -> list[tuple[str, int, str | None]]:
    """What needs attention: each concern in words, how many there are, and the page for it."""
    found: list[tuple[str, int, str | None]] = []
    login = await login_of(call.db, call.actor.id)
    if not (login and login.password_hash):
        found.append(("You have no password, so you could not sign in again", 1, "/account"))
    if call.rights("prices").may(READ):
        stripe = await status(call, asks_stripe=False)
        is_held = bool(stripe.last_reconcile and stripe.last_reconcile.held)
        counts = {
            "A Stripe reconcile is held for an admin": int(is_held),
            "Stripe syncs are failing": len(stripe.failing_syncs),
            "Stripe refuses requests": len(stripe.refusals),
            "The Stripe key lacks permissions": len(stripe.missing_permissions),
            "Payments gave nothing": len(stripe.unfulfilled),
            "Fallbacks were paid back, and wait for an admin": len(stripe.unconfirmed_fallbacks),
            "Subscriptions' first payments failed": len(stripe.failed_first_payments),
            "Payments are disputed": sum(
                each.setback is Setback.DISPUTED for each in stripe.payments_in_question
            ),
            "Tenants are billed twice": len(stripe.doubled_subscriptions),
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
    if call.rights("notices").may(READ):
        failing = await call.db.scalar(select(func.count(queued_mail.c.due_at)).where(IS_FAILING))
        found.append(("Mails cannot be sent: see the log, and run tollport doctor", failing, None))
    for upstream in await reports_for(call):
        subject = f"{upstream.product}'s upstream {upstream.name}"
        page = f"/admin/products/{upstream.product}/upstreams/{upstream.name}"
        found.append((f"The sync of {subject} is failing", int(upstream.state == "failed"), page))
        found.append((f"Releases from {subject} have no date", len(upstream.undated), page))
    if call.rights("webhooks").may(READ):
        for webhook in await in_trouble(call.db):
            words = f"The webhook to {webhook.host} is {webhook.trouble}"
            found.append((words, 1, f"/admin/webhooks/{webhook.id}"))
    if call.rights("products").may(READ):
        damaged = await call.db.scalar(select(func.count()).where(blobs.c.damaged))
        found.append(("Blobs are damaged or missing: run tollport verify", damaged, None))
    return [concern for concern in found if concern[1]]
