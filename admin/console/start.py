"""The page that takes a new vendor to a first sale, with a short form for each step."""

from shlex import join

from aiohttp import web

from admin.console.first_steps import first_steps
from admin.console.granting import on_offer
from admin.console.stripe import price_choices
from gateway.billing.connection import is_on
from gateway.billing.prices import PRICES
from gateway.catalog.products import NewProduct, create_product
from gateway.entitlements.importing.companies import slugs_for
from gateway.entitlements.orders.selling import NewOrder, create_order
from gateway.entitlements.pipelines import NewPipeline, connect_pipeline
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.staff_invitations import StaffInvitation, invite_customer
from gateway.identity.tenants import TENANTS
from gateway.names import Email, Line, Slug
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.policy import CREATE
from gateway.runtime.records import Records
from gateway.web.addresses import host_of
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.models import Input

_HERE = "/admin/start"
_ADMIN = Staff("products", CREATE)

routes = Pages("console", _HERE)


class FirstCustomer(Input):
    company: Line
    tenant: Slug | None = None
    email: Email
    product: Line | None = None
    """What an order gives them at once. With none, they pay through Stripe."""


@routes.get("", _ADMIN)
async def start_page(call: Call) -> web.Response:
    steps = await first_steps(call)
    needs_prices = not steps["stripe"].is_taken
    return await render(
        call,
        "admin.console/start.html",
        steps=steps,
        products=(await on_offer(call))["products"],
        base_url=call.base_url,
        has_stripe=is_on(call),
        has_offer=any(price["offer"] for price in await Records(call, PRICES).all()),
        **(await price_choices(call) if needs_prices else {"choices": [], "trouble": ""}),
    )


@routes.form("/product", _ADMIN, on=start_page)
async def add_product(call: Call, form: Form) -> web.Response:
    await create_product(call, parse_form(NewProduct, form))
    return redirect(call, _HERE, "The product is created.")


@routes.form("/pipeline", _ADMIN, on=start_page)
async def add_pipeline(call: Call, form: Form) -> web.Response:
    new = parse_form(NewPipeline, form)
    issued = await connect_pipeline(call, new)
    commands = _publishing_commands(call.base_url, new.product)
    return await render(call, "admin.console/pipeline.html", issued=issued, commands=commands)


@routes.form("/customer", _ADMIN, on=start_page)
async def add_customer(call: Call, form: Form) -> web.Response:
    new = parse_form(FirstCustomer, form)
    tenant = {"tenant": new.tenant or slugs_for(new.company).plain, "tenant_name": new.company}
    if await Records(call, TENANTS).lookup(tenant["tenant"]):
        raise ApiError(Fault.EXISTS, "company: a tenant has that name or slug already")
    if new.product:
        order = parse_form(NewOrder, form, **tenant, admin_email=new.email, products=[new.product])
        sold, _ = await create_order(call, order, call.base_url)
        values = {"order": sold, "title": "The order is made", "back": _HERE}
        return await render(call, "admin.console/order_outcome.html", **values)
    invited = await invite_customer(call, StaffInvitation(**tenant, email=new.email), call.base_url)
    values = {"link": invited.link, "email": invited.email, "back": _HERE}
    return await render(call, "admin.console/link.html", **values)


def _publishing_commands(base_url: str, slug: str) -> dict[str, str]:
    """What a pipeline runs, with its credential in `TOLLPORT_CREDENTIAL`."""
    host = host_of(base_url)
    login = join(["docker", "login", host, "-u", "any", "--password-stdin"])
    push = join(["docker", "push", f"{host}/{slug}:1.0.0"])
    publish = join(["tollport", "publish", slug, "1.0.0", "--url", base_url])
    return {
        "An image": f'echo "$TOLLPORT_CREDENTIAL" | {login}\n{push}',
        "Files": f"{publish} dist/*",
    }
