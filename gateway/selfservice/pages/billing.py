"""A tenant admin's billing pages: buying, Stripe's portal, and claiming a purchase."""

from aiohttp import web

from gateway.billing import buying, signup
from gateway.billing.buying import Order, PortalChoice
from gateway.billing.offers import offers, one_time_prices
from gateway.billing.statement import statement
from gateway.guard.call import Call
from gateway.guard.rules import Customer
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form

routes = Pages("portal")


@routes.get("/billing", Customer("billing"))
async def billing_page(call: Call) -> web.Response:
    return await render(
        call,
        "gateway.selfservice/billing.html",
        entries=await statement(call),
        offers=await offers(call),
        one_time=await one_time_prices(call),
        has_portal=bool(await buying.portal_customers(call)),
    )


@routes.form("/billing/checkout", Customer("billing"), on=billing_page)
async def checkout(call: Call, form: Form) -> web.Response:
    try:
        url = await buying.checkout_url(call, parse_form(Order, form), call.base_url)
    except ApiError as error:
        if error.fault is not Fault.SUBSCRIBED or not error.meta:
            raise
        url = error.meta["url"]
    return await _to_stripe(call, url)


@routes.form("/billing/portal", Customer("billing"), on=billing_page)
async def billing_portal(call: Call, form: Form) -> web.Response:
    choice = parse_form(PortalChoice, form)
    return await _to_stripe(call, await buying.portal_url(call, choice, call.base_url))


@routes.get("/claim/{token}", Customer("tenants"))
async def claim_page(call: Call) -> web.Response:
    await signup.check_claim(call, call.params["token"])
    return await render(call, "gateway.selfservice/claim.html", here=call.request.path)


@routes.form("/claim/{token}", Customer("tenants"), on=claim_page)
async def claim(call: Call, form: Form) -> web.Response:
    await signup.claim(call, call.params["token"])
    return redirect(call, "/", "The purchase is added to your account.")


async def _to_stripe(call: Call, url: str) -> web.Response:
    """A page that sends the browser on to Stripe.

    A redirect would be held to the form's content security policy, which cannot know a vendor's own
    domain at Stripe.
    """
    response = await render(call, "gateway.selfservice/onward.html", url=url)
    response.headers["Refresh"] = f"0; url={url}"
    return response
