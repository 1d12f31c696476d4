"""Products, each with its list of releases."""

from typing import Any

from aiohttp import web
from sqlalchemy import select, true

from gateway.access.model import Action
from gateway.catalog import editing, product_edits, products, releases
from gateway.catalog.editing import NewRelease
from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import ReleaseName
from gateway.catalog.naming import NamingRules, naming_from
from gateway.catalog.products import PRODUCTS, NewProduct, ProductPatch, ProductQuery, ProductView
from gateway.catalog.reading_view import ReadingView
from gateway.entitlements.restricting import Restriction, set_restricted
from gateway.guard.call import Call
from gateway.guard.rules import Staff, StaffProductAccess
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow
from gateway.web.addresses import host_of
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery
from registry.content.names import attached_to
from registry.content.tables import repositories, tags
from registry.mirror.upstreams import reports_for

_MAY_PUBLISH = StaffProductAccess(Action.PUSH)

_RECENT_TAGS = 30

routes = Pages("console", "/admin/products")


@routes.get("", Staff("products"))
async def products_page(call: Call) -> web.Response:
    listing = await products.list_products(call, query_of(call, ProductQuery, limit=50))
    return await render(call, "admin.console/products.html", products=listing)


@routes.form("", Staff("products", CREATE), on=products_page)
async def create_product(call: Call, form: Form) -> web.Response:
    product = await products.create_product(call, parse_form(NewProduct, form))
    return redirect(call, f"/admin/products/{product.slug}", "The product is created.")


@routes.get("/{slug}", Staff("products"))
async def product_page(call: Call, **more: Any) -> web.Response:
    slug = call.params["slug"]
    product = await Records(call, PRODUCTS).show(slug)
    return await render(
        call,
        "admin.console/product.html",
        product=product,
        releases=await releases.list_releases(call, slug, query_of(call, PageQuery, limit=20)),
        tags=await _recent_tags(call, product),
        upstreams=await reports_for(call, product.id),
        may_publish=call.decide(slug, Action.PUSH).allowed,
        host=host_of(call.base_url),
        **{"preview": None, "renamed": None, "naming": product.naming} | more,
    )


@routes.form("/{slug}", Staff("products", UPDATE), on=product_page)
async def update_product(call: Call, form: Form) -> web.Response:
    await product_edits.update_product(call, call.params["slug"], parse_form(ProductPatch, form))
    return _to_product(call, "Saved.")


@routes.form("/{slug}/naming", Staff("products", UPDATE), on=product_page)
async def set_naming(call: Call, form: Form) -> web.Response:
    pairs = form.get("channels", "").split()
    if not all("=" in each for each in pairs):
        raise ApiError(Fault.INVALID, "channels: write each as pattern=channel, such as *-0=beta")
    globs = dict(each.partition("=")[::2] for each in pairs)
    naming = parse_form(NamingRules, form, channels=globs)
    patch = parse_form(ProductPatch, form, naming=naming)
    result = await product_edits.update_product(call, call.params["slug"], patch)
    if patch.dry_run:
        return await product_page(call, renamed=result, naming=naming)
    return _to_product(call, f"Saved. Names now read differently: {result.read_otherwise_count}.")


@routes.form("/{slug}/restricted", Staff("products", UPDATE), on=product_page)
async def restrict_product(call: Call, form: Form) -> web.Response:
    result = await set_restricted(call, call.params["slug"], parse_form(Restriction, form))
    if result.dry_run:
        return await product_page(call, preview=result)
    kept = f"The product is restricted. Users who keep it: {result.backfilled}."
    if result.exception_count:
        kept += f" With a limited grant, a trial or a revoke: {result.exception_count}."
    return _to_product(call, kept if result.restricted else "The product is open to every member.")


@routes.form("/{slug}/delete", Staff("products", DELETE), on=product_page)
async def delete_product(call: Call, form: Form) -> web.Response:
    if form.get("confirmation") != call.params["slug"]:
        raise ApiError(Fault.INVALID, "To delete the product, type its slug.")
    await products.delete_product(call, call.params["slug"])
    return redirect(call, "/admin/products", "The product is deleted.")


@routes.form("/{slug}/releases", _MAY_PUBLISH, on=product_page)
async def draft_release(call: Call, form: Form) -> web.Response:
    draft, _ = await editing.create_release(
        call, call.product, parse_form(NewRelease, form, draft=True)
    )
    address = f"/admin/products/{call.product.slug}/releases/{draft.version}"
    return redirect(call, address, "Customers will not see it until you publish it.")


async def _recent_tags(call: Call, product: ProductView) -> list[tuple[AnyRow, str]]:
    """Each with how its name is read."""
    tag, naming = holdings.c, naming_from(product.naming.model_dump())
    is_its_holding = (
        (tag.product_id == product.id)
        & (tag.repository == repositories.c.name)
        & (tag.is_current == true())
        & (tag.name == tags.c.name)
    )
    in_release = select(tag.in_release).where(is_its_holding).scalar_subquery().label("in_release")
    recent = select(repositories.c.name.label("repository"), tags, in_release).join_from(
        repositories, tags
    )
    recent = recent.order_by(tags.c.updated_at.desc(), tags.c.name).limit(_RECENT_TAGS)
    rows: list[AnyRow] = []
    # One repository at a time, since only those have an index by date.
    for id_ in await call.db.scalars(select(repositories.c.id).filter_by(product_id=product.id)):
        rows += await call.db.rows(recent.where(tags.c.repository_id == id_))
    rows.sort(key=lambda row: (-row.updated_at.timestamp(), row.name))
    found = []
    for row in rows[:_RECENT_TAGS]:
        name = ReleaseName.of_tag(row.repository, row.name, naming)
        if attached_to(row.name):
            found.append((row, "an attachment"))
        elif name.reading.numbers and not row.in_release:
            found.append((row, "a moving tag"))
        else:
            found.append((row, str(ReadingView.of(name))))
    return found


def _to_product(call: Call, notice: str) -> web.Response:
    return redirect(call, f"/admin/products/{call.params['slug']}", notice)
