"""Stripe: price mappings, payments that gave nothing, and drift."""

from typing import Any

from aiohttp import web

from gateway.access.windows import Channel
from gateway.billing import linking, prices
from gateway.billing.confirming import Selection, decide
from gateway.billing.connection import is_on
from gateway.billing.drift import Drift
from gateway.billing.price_checks import CatalogQuery, catalog
from gateway.billing.prices import PRICES, Price
from gateway.billing.reconcile import Reconciliation, reconcile
from gateway.billing.remote.catalog import StripePrice, in_words
from gateway.billing.status import status
from gateway.entitlements.plans import PLANS
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.tenants import TENANTS
from gateway.names import Line
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.errors import ApiError
from gateway.web.forms import parse_form
from gateway.web.models import DryRun, Input
from gateway.web.paging import MAX_PAGE, PageQuery

routes = Pages("console", "/admin/stripe")


class _Link(Input):
    tenant: Line
    customer: Line


@routes.get("", Staff("prices"))
async def stripe_page(call: Call, **more: Any) -> web.Response:
    state, listing = await status(call), await Records(call, PRICES).page(query_of(call, PageQuery))
    values = {"status": state, "prices": listing, "report": state.last_reconcile} | more
    return await render(call, "admin.console/stripe.html", in_words=in_words, **values)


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
        **({"choices": [], "trouble": ""} if price_id else await price_choices(call)),
    )


async def price_choices(call: Call) -> dict[str, Any]:
    """Stripe's prices by name, the archived ones last, and why there are none if so."""
    choices: list[tuple[str, str]] = []
    try:
        for active in (True, False) if is_on(call) else ():
            found: list[StripePrice] = []
            cursor = None
            while len(found) < MAX_PAGE:
                page = await catalog(call, CatalogQuery(active=active, cursor=cursor))
                found += page.items
                if (cursor := page.next) is None:
                    break
            found.sort(key=lambda price: (price.name.casefold(), price.amount or 0))
            choices += [(each.id, each.label + ("" if active else " (archived)")) for each in found]
    except ApiError as error:
        return {"choices": choices, "trouble": error.detail}
    return {"choices": choices, "trouble": ""}


@routes.form("/price", Staff("prices", UPDATE), on=price_page)
async def map_price(call: Call, form: Form) -> web.Response:
    offer = {"title": form.get("title", ""), "description": form.get("description", "")}
    wanted = parse_form(Price, form, offer=offer if offer["title"].strip() else None)
    price_id = form.get("id", "").strip() or form.get("picked", "")
    price = await prices.map_price(call, price_id, wanted)
    if wanted.dry_run:
        return await render(
            call, "admin.console/price_review.html", price=price, again=sent_again(form)
        )
    back = "/admin/start" if "first_steps" in form else "/admin/stripe"
    return redirect(call, back, " ".join(["The price is mapped.", *price.warnings[:2]]))


@routes.form("/prices/{price}/delete", Staff("prices", DELETE), on=stripe_page)
async def unmap_price(call: Call, form: Form) -> web.Response:
    await prices.unmap_price(call, call.params["price"])
    return redirect(call, "/admin/stripe", "The mapping is removed.")


@routes.form("/link", Staff("tenants", UPDATE), on=stripe_page)
async def link_customer(call: Call, form: Form) -> web.Response:
    link = parse_form(_Link, form)
    await Records(call, TENANTS).referred("tenant", link.tenant)
    await linking.link_customer(call, link.tenant, link.customer)
    return redirect(call, "/admin/stripe", "The customer is linked.")


@routes.form("/unlink", Staff("tenants", UPDATE), on=stripe_page)
async def unlink_customer(call: Call, form: Form) -> web.Response:
    link, asked = parse_form(_Link, form), parse_form(DryRun, form)
    outcome = await linking.unlink_customer(call, link.tenant, link.customer, asked)
    if asked.dry_run:
        return await _review(call, form, "Unlink", link.customer, outcome.drift)
    return redirect(call, f"/admin/tenants/{link.tenant}", "The customer is unlinked.")


@routes.form("/confirm", Staff("prices", "confirm"), on=stripe_page)
async def confirm(call: Call, form: Form) -> web.Response:
    return await _decide(call, form, confirms=True)


@routes.form("/dismiss", Staff("prices", "confirm"), on=stripe_page)
async def dismiss(call: Call, form: Form) -> web.Response:
    return await _decide(call, form, confirms=False)


async def _decide(call: Call, form: Form, *, confirms: bool) -> web.Response:
    decided = await decide(call, parse_form(Selection, form), confirms=confirms)
    verb = "Confirm" if confirms else "Dismiss"
    if decided.dry_run:
        what = f"purchases: {decided.purchases}" if decided.purchases else "the fallback"
        return await _review(call, form, verb, what, decided.drift)
    return redirect(call, "/admin/stripe", f"{verb}ed.")


async def _review(call: Call, form: Form, verb: str, what: str, drift: list[Drift]) -> web.Response:
    values = {"verb": verb, "what": what, "drift": drift, "again": sent_again(form)}
    return await render(call, "admin.console/stripe_review.html", here=call.request.path, **values)


@routes.form("/reconcile", Staff("prices", "reconcile"), on=stripe_page)
async def run_reconcile(call: Call, form: Form) -> web.Response:
    return await stripe_page(call, report=await reconcile(call, parse_form(Reconciliation, form)))
