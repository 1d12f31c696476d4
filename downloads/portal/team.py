"""For tenant admins: the team, toggles, history and billing."""

from aiohttp import web

from gateway.access.audit import AuditQuery, tenant_history
from gateway.access.entitlements import tenant_rules
from gateway.access.entitlements.tenant_rules import Toggle
from gateway.access.guarding.call import Call
from gateway.access.guarding.rules import Customer
from gateway.access.holders import emails_of
from gateway.access.policies.policy import CREATE, DELETE, UPDATE
from gateway.access.policies.records import Records
from gateway.billing import buying, signup
from gateway.billing.buying import Order
from gateway.identity import invitations, users
from gateway.identity.invitations import INVITATIONS, NewInvitation
from gateway.identity.users import UserPatch, UserQuery
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.selfservice import team
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("portal")


@routes.get("/team", Customer("toggles"))
async def team_page(call: Call) -> web.Response:
    return await render(
        call,
        "downloads.portal/team.html",
        users=await users.list_users(call, query_of(call, UserQuery)),
        invitations=await Records(call, INVITATIONS).page(PageQuery()),
        toggles=tenant_rules.list_toggles(call).items,
    )


@routes.form("/team/users/{user}", Customer("users", UPDATE), on=team_page)
async def update_user(call: Call, form: Form) -> web.Response:
    await team.update_colleague(call, call.params["user"], parse_form(UserPatch, form))
    return redirect(call, "/team", "Saved.")


@routes.form("/team/users/{user}/delete", Customer("users", DELETE), on=team_page)
async def remove_user(call: Call, form: Form) -> web.Response:
    await team.remove_colleague(call, call.params["user"])
    return redirect(call, "/team", "The user is removed.")


@routes.form("/team/invitations", Customer("invitations", CREATE), on=team_page)
async def invite(call: Call, form: Form) -> web.Response:
    await invitations.invite(call, parse_form(NewInvitation, form))
    settings = call.instance.settings
    how = "is on its way" if settings.smtp_url else f"will be passed on by {settings.brand_name}"
    return redirect(call, "/team", f"The invitation {how}.")


@routes.form("/team/invitations/{id}/delete", Customer("invitations", DELETE), on=team_page)
async def withdraw(call: Call, form: Form) -> web.Response:
    await invitations.withdraw(call, call.params["id"])
    return redirect(call, "/team", "The invitation is withdrawn.")


@routes.form("/team/toggles", Customer("toggles", UPDATE), on=team_page)
async def toggle(call: Call, form: Form) -> web.Response:
    await tenant_rules.set_toggle(call, form.get("capability", ""), parse_form(Toggle, form))
    return redirect(call, "/team", "Saved.")


@routes.get("/history", Customer("audit", "history"))
async def history_page(call: Call) -> web.Response:
    rows = await tenant_history(call, query_of(call, AuditQuery, limit=50))
    emails = await emails_of(call, (row.user for row in rows.items))
    return await render(call, "downloads.portal/history.html", rows=rows, emails=emails)


@routes.get("/billing", Customer("billing"))
async def billing_page(call: Call) -> web.Response:
    offers, is_linked = await buying.offers(call), bool(await buying.linked_customer(call))
    return await render(
        call, "downloads.portal/billing.html", offers=list(offers.values()), is_linked=is_linked
    )


@routes.form("/billing/checkout", Customer("billing"), on=billing_page)
async def checkout(call: Call, form: Form) -> web.Response:
    return await _to_stripe(
        call, await buying.checkout_url(call, parse_form(Order, form), call.base_url)
    )


@routes.form("/billing/portal", Customer("billing"), on=billing_page)
async def billing_portal(call: Call, form: Form) -> web.Response:
    return await _to_stripe(call, await buying.portal_url(call, call.base_url))


@routes.get("/claim/{token}", Customer("tenants"))
async def claim_page(call: Call) -> web.Response:
    await signup.check_claim(call, call.params["token"])
    return await render(call, "downloads.portal/claim.html", here=call.request.path)


@routes.form("/claim/{token}", Customer("tenants"), on=claim_page)
async def claim(call: Call, form: Form) -> web.Response:
    await signup.claim(call, call.params["token"])
    return redirect(call, "/", "The purchase is added to your account.")


async def _to_stripe(call: Call, url: str) -> web.Response:
    """A page that moves on by itself. A redirect would be held to the form's policy, which
    cannot know a vendor's own domain at Stripe."""
    response = await render(call, "downloads.portal/onward.html", url=url)
    response.headers["Refresh"] = f"0; url={url}"
    return response
