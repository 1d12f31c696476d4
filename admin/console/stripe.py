"""Stripe: price mappings, unlinked customers and drift."""

from typing import Any

from aiohttp import web

from gateway.access.windows import Channel
from gateway.billing import prices
from gateway.billing.prices import PRICES, Price
from gateway.billing.reconcile import Reconciliation, reconcile
from gateway.billing.status import status
from gateway.entitlements.plans import PLANS
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import tenants
from gateway.identity.tenants import TENANTS, TenantPatch
from gateway.names import Line
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.models import Input
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin/stripe")


class _Link(Input):
    tenant: Line
    customer: Line


@routes.get("", Staff("prices"))
async def stripe_page(call: Call, **more: Any) -> web.Response:
    state, listing = await status(call), await Records(call, PRICES).page(query_of(call, PageQuery))
    values = {"status": state, "prices": listing, "report": state.last_reconcile} | more
    return await render(call, "admin.console/stripe.html", **values)


@routes.get("/price", Staff("prices", UPDATE))
async def price_page(call: Call) -> web.Response:
    records, price_id = Records(call, PRICES), call.request.query.get("id", "")
    found = await records.lookup(price_id) if price_id.isprintable() else None
    return await render(
        call,
        "admin.console/price.html",
        price=found and records.present(found),
        slugs=[each.slug for each in call.products.by_slug.values() if not each.archived],
        plans=[(plan["id"], plan["name"]) for plan in await Records(call, PLANS).all()],
        channels=list(Channel),
    )


@routes.form("/price", Staff("prices", UPDATE), on=price_page)
async def map_price(call: Call, form: Form) -> web.Response:
    offer = {"title": form.get("title", ""), "description": form.get("description", "")}
    wanted = parse_form(Price, form, offer=offer if offer["title"].strip() else None)
    price = await prices.map_price(call, form.get("id", "").strip(), wanted)
    if wanted.dry_run:
        return await render(
            call, "admin.console/price_review.html", price=price, again=sent_again(form)
        )
    return redirect(call, "/admin/stripe", "The price is mapped.")


@routes.form("/prices/{price}/delete", Staff("prices", DELETE), on=stripe_page)
async def unmap_price(call: Call, form: Form) -> web.Response:
    await prices.unmap_price(call, call.params["price"])
    return redirect(call, "/admin/stripe", "The mapping is removed.")


@routes.form("/link", Staff("tenants", UPDATE), on=stripe_page)
async def link_customer(call: Call, form: Form) -> web.Response:
    link = parse_form(_Link, form)
    await Records(call, TENANTS).referred("tenant", link.tenant)
    await tenants.update_tenant(call, link.tenant, TenantPatch(stripe_customer_id=link.customer))
    return redirect(call, "/admin/stripe", "The customer is linked.")


@routes.form("/reconcile", Staff("prices", "reconcile"), on=stripe_page)
async def run_reconcile(call: Call, form: Form) -> web.Response:
    return await stripe_page(call, report=await reconcile(call, parse_form(Reconciliation, form)))
