"""Orders: making, renewing and ending them, each with a preview."""

from collections.abc import Iterable
from typing import Any

from aiohttp import web

from admin.console.granting import on_offer
from gateway.entitlements.orders import records, renewing, selling
from gateway.entitlements.orders.records import ORDERS, OrderOutcome, OrderQuery
from gateway.entitlements.orders.renewing import Renewal
from gateway.entitlements.orders.selling import NewOrder
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.models import DryRun

_RENEWED = {"expires_at", "updates_until", "seats", "trial"}

routes = Pages("console", "/admin/orders")


@routes.get("", Staff("orders"))
async def orders_page(call: Call) -> web.Response:
    listing = await records.list_orders(call, query_of(call, OrderQuery, limit=50))
    return await render(call, "admin.console/orders.html", orders=listing, **await on_offer(call))


@routes.form("", Staff("orders", CREATE), on=orders_page)
async def create_order(call: Call, form: Form) -> web.Response:
    return await order_from(call, form, back="/admin/orders")


async def order_from(call: Call, form: Form, *, back: str, **given: str) -> web.Response:
    """Make the order that a form describes, or preview it."""
    new = parse_form(NewOrder, form, **given)
    sold, is_new = await selling.create_order(call, new, call.base_url)
    if sold.dry_run:
        return await _preview(call, sold, "Create order", sent_again(form), back)
    title = "The order is made" if is_new else "An order has that reference already"
    back = f"/admin/tenants/{sold.tenant}"
    if sold.warnings or sold.invited:
        values = {"order": sold, "title": title, "back": back}
        return await render(call, "admin.console/order_outcome.html", **values)
    return redirect(call, back, f"{title}.")


@routes.get("/{id}", Staff("orders"))
async def order_page(call: Call) -> web.Response:
    orders = Records(call, ORDERS)
    order = await orders.get(call.params["id"])
    warnings = await records.order_warnings(call, call.db, order) if order["is_active"] else []
    values = {"order": orders.present(order), "warnings": warnings}
    return await render(call, "admin.console/order.html", **values)


@routes.form("/{id}/renew", Staff("orders", UPDATE), on=order_page)
async def renew_order(call: Call, form: Form) -> web.Response:
    given: dict[str, Any] = {}
    if "true" in form.getall("no_end", []):
        given["expires_at"] = None
    if "true" in form.getall("converts", []):
        given["trial"] = False
    order = await renewing.renew_order(call, call.params["id"], parse_form(Renewal, form, **given))
    if not order.dry_run:
        return redirect(call, f"/admin/orders/{order.id}", "The order is renewed.")
    # The dates themselves and not the months, so that a second click adds nothing.
    terms = order.model_dump(mode="json", include=_RENEWED, exclude_none=True)
    again = [*terms.items(), ("no_end", "false" if order.expires_at else "true")]
    return await _preview(call, order, "Renew", again, f"/admin/orders/{order.id}")


@routes.form("/{id}/end", Staff("orders", DELETE), on=order_page)
async def end_order(call: Call, form: Form) -> web.Response:
    order = await renewing.end_order(call, call.params["id"], parse_form(DryRun, form))
    if order.dry_run:
        return await _preview(call, order, "End the order", [], f"/admin/orders/{order.id}")
    return redirect(call, f"/admin/tenants/{order.tenant}", "The order is ended.")


async def _preview(
    call: Call, order: OrderOutcome, button: str, again: Iterable[tuple[str, object]], back: str
) -> web.Response:
    return await render(
        call,
        "admin.console/order_outcome.html",
        order=order,
        title=f"Review the order of {order.tenant}",
        button=button,
        again=again,
        here=call.request.path,
        back=back,
    )
