"""A tenant admin's billing over REST: offers, Checkout and Stripe's portal."""

from pydantic import BaseModel, Field

from gateway.billing.buying import OfferView, Order, checkout_url, offers, portal_url
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer
from gateway.web.paging import Page

routes = Routes("tenant", "/v1/tenant")


class Visit(BaseModel):
    url: str = Field(description="A page at Stripe, for the caller's browser.")


@routes.get("/offers", Customer("billing"))
async def list_offers(call: Call) -> Page[OfferView]:
    return Page[OfferView](items=list((await offers(call)).values()), next=None)


@routes.post("/checkout", Customer("billing"))
async def start_checkout(call: Call, body: Order) -> Visit:
    """Start Stripe Checkout for an offer."""
    return Visit(url=await checkout_url(call, body, call.base_url))


@routes.post("/billing-portal", Customer("billing"))
async def open_billing_portal(call: Call) -> Visit:
    return Visit(url=await portal_url(call, call.base_url))
