"""A tenant admin's billing over REST: what is held, offers, Checkout and Stripe's portal."""

from pydantic import BaseModel, Field

from gateway.billing.buying import Order, PortalChoice, checkout_url, portal_url
from gateway.billing.offers import OfferView, offers
from gateway.billing.statement import Entry, statement
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer
from gateway.web.paging import Page

routes = Routes("tenant", "/v1/tenant")


class Visit(BaseModel):
    url: str = Field(description="A page at Stripe, for the caller's browser.")


@routes.get("/billing", Customer("billing"))
async def list_billing(call: Call) -> Page[Entry]:
    """List the tenant's subscriptions and purchases, when they renew, and any failed payment."""
    return Page[Entry](items=await statement(call), next=None)


@routes.get("/offers", Customer("billing"))
async def list_offers(call: Call) -> Page[OfferView]:
    """List what the tenant can buy through Checkout."""
    return Page[OfferView](items=list((await offers(call)).values()), next=None)


@routes.post("/checkout", Customer("billing"))
async def start_checkout(call: Call, body: Order) -> Visit:
    """Start Stripe Checkout for an offer.

    One that the tenant subscribes to already is a 409, with the billing portal as `meta.url`.
    """
    return Visit(url=await checkout_url(call, body, call.base_url))


@routes.post("/billing-portal", Customer("billing"))
async def open_billing_portal(call: Call, query: PortalChoice) -> Visit:
    """Get the address of Stripe's portal, where the tenant changes its card or cancels."""
    return Visit(url=await portal_url(call, query, call.base_url))
