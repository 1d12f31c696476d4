"""Stripe: price mappings, tenants' customers, status, confirming and reconciling."""

from gateway.billing import linking, prices
from gateway.billing.confirming import Decided, Selection, decide
from gateway.billing.linking import LinkedCustomer, Unlinking
from gateway.billing.price_checks import CatalogQuery, catalog
from gateway.billing.prices import PRICES, Mapped, Price, PriceView
from gateway.billing.reconcile import Reconciliation, Report, reconcile
from gateway.billing.remote.catalog import StripePrice
from gateway.billing.status import Status, status
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import DELETE, UPDATE
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun
from gateway.web.paging import Page, PageQuery

routes = Routes("admin", "/v1/admin/stripe")


@routes.get("/prices", Staff("prices"))
async def list_prices(call: Call, query: PageQuery) -> Listing[PriceView]:
    """List the Stripe prices that are mapped, and what each gives."""
    return await Records(call, PRICES).page(query)


@routes.get("/prices/{price}", Staff("prices"))
async def read_price(call: Call) -> PriceView:
    """Read what one Stripe price gives."""
    return await Records(call, PRICES).show(call.params["price"])


@routes.put("/prices/{price}", Staff("prices", UPDATE))
async def map_price(call: Call, body: Price, query: DryRun) -> Mapped:
    """Say what a price gives. Its buyers' grants change with it."""
    return await prices.map_price(call, call.params["price"], query.applied_to(body))


@routes.delete("/prices/{price}", Staff("prices", DELETE))
async def unmap_price(call: Call) -> None:
    """Remove a price's mapping. Subscribers lose what it gave, and one-time buyers keep it."""
    await prices.unmap_price(call, call.params["price"])


@routes.get("/catalog", Staff("prices"))
async def read_catalog(call: Call, query: CatalogQuery) -> Page[StripePrice]:
    """List the prices at Stripe, by name and amount."""
    return await catalog(call, query)


@routes.get("/tenants/{tenant}/customers", Staff("prices"))
async def list_customers(call: Call) -> Page[LinkedCustomer]:
    """List the Stripe customers that pay for a tenant."""
    found = await linking.linked_customers(call, call.params["tenant"])
    return Page[LinkedCustomer](items=found, next=None)


@routes.put("/tenants/{tenant}/customers/{customer}", Staff("tenants", UPDATE))
async def link_customer(call: Call) -> LinkedCustomer:
    """Give a tenant one more Stripe customer, or a guest's purchase by its Checkout Session."""
    return await linking.link_customer(call, call.params["tenant"], call.params["customer"])


@routes.delete("/tenants/{tenant}/customers/{customer}", Staff("tenants", UPDATE))
async def unlink_customer(call: Call, query: DryRun) -> Unlinking | None:
    """Unlink a Stripe customer. The tenant loses what it pays for, as a dry run shows."""
    slug, customer, asked = (
        call.params["tenant"],
        call.params["customer"],
        await call.options(query),
    )
    return call.previewed(await linking.unlink_customer(call, slug, customer, asked))


@routes.post("/confirm", Staff("prices", "confirm"), status=200)
async def confirm(call: Call, body: Selection, query: DryRun) -> Decided:
    """Make old purchases count, and take from old fallbacks what was paid back."""
    return await decide(call, query.applied_to(body), confirms=True)


@routes.post("/dismiss", Staff("prices", "confirm"), status=200)
async def dismiss(call: Call, body: Selection, query: DryRun) -> Decided:
    """Let purchases give nothing, and leave old fallbacks as they are."""
    return await decide(call, query.applied_to(body), confirms=False)


@routes.get("/status", Staff("prices"))
async def read_status(call: Call) -> Status:
    """List what needs attention: payments that gave nothing, refusals, missing permissions."""
    return await status(call)


@routes.post("/reconcile", Staff("prices", "reconcile"), status=200)
async def run_reconcile(call: Call, body: Reconciliation, query: DryRun) -> Report:
    """List and repair drift. Only an admin may `confirm` a run that was held."""
    return await reconcile(call, query.applied_to(body))
