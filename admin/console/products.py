"""Products, and their releases."""

from typing import Any

from aiohttp import web
from sqlalchemy import select

from admin.rest.releases import Uploaded, upload_file
from downloads import publishing
from downloads.listings import list_files
from downloads.publishing import UploadOptions
from downloads.yanking import Yank, recall_list, set_yanked
from gateway.access.model import Action
from gateway.access.windows import Channel
from gateway.catalog import products, releases
from gateway.catalog.products import PRODUCTS, NewProduct, ProductPatch, ProductQuery
from gateway.catalog.releases import RELEASES, ReleasePatch
from gateway.entitlements.restricting import Restriction, set_restricted
from gateway.guard.call import Call
from gateway.guard.rules import Staff, StaffProductAccess
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.addresses import host_of
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.paging import MAX_PAGE, PageQuery
from registry.content.tables import repositories, tags

_MAY_PUBLISH = StaffProductAccess(Action.PUSH)
_MAY_DELETE = StaffProductAccess(Action.DELETE)
_RELEASE = "/{slug}/releases/{version}"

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
    recent = select(repositories.c.name.label("repository"), tags).join(
        tags, tags.c.repository_id == repositories.c.id
    )
    recent = recent.where(repositories.c.product_id == product.id).order_by(
        tags.c.updated_at.desc(), tags.c.name
    )
    return await render(
        call,
        "admin.console/product.html",
        product=product,
        releases=await releases.list_releases(call, slug, query_of(call, PageQuery, limit=20)),
        tags=await call.db.rows(recent.limit(30)),
        may_publish=call.decide(slug, Action.PUSH).allowed,
        host=host_of(call.base_url),
        **{"preview": None} | more,
    )


@routes.form("/{slug}", Staff("products", UPDATE), on=product_page)
async def update_product(call: Call, form: Form) -> web.Response:
    await products.update_product(call, call.params["slug"], parse_form(ProductPatch, form))
    return _to_product(call, "Saved.")


@routes.form("/{slug}/restricted", Staff("products", UPDATE), on=product_page)
async def restrict_product(call: Call, form: Form) -> web.Response:
    result = await set_restricted(call, call.params["slug"], parse_form(Restriction, form))
    if result.dry_run:
        return await product_page(call, preview=result)
    kept = f"The product is restricted. Users who keep it: {result.backfilled}."
    return _to_product(call, kept if result.restricted else "The product is open to every member.")


@routes.form("/{slug}/delete", Staff("products", DELETE), on=product_page)
async def delete_product(call: Call, form: Form) -> web.Response:
    if form.get("confirmation") != call.params["slug"]:
        raise ApiError(Fault.INVALID, "To delete the product, type its slug.")
    await products.delete_product(call, call.params["slug"])
    return redirect(call, "/admin/products", "The product is deleted.")


@routes.get(_RELEASE, Staff("products"))
async def release_page(call: Call) -> web.Response:
    slug, version = call.params["slug"], call.params["version"]
    release = await releases.read_release(call, slug, version)
    await call.instance.flush_counters()
    return await render(
        call,
        "admin.console/release.html",
        release=Records(call, RELEASES).present(release),
        files=await list_files(
            call, {release["product_id"]: None}, PageQuery(limit=MAX_PAGE), "", version
        ),
        channels=list(Channel),
        fetchers=await recall_list(call, slug, version, query_of(call, PageQuery)),
    )


@routes.add("PUT", _RELEASE + "/files/{file}", _MAY_PUBLISH, status=201, streams=True)
async def upload(call: Call, query: UploadOptions) -> Uploaded:
    return await upload_file(call, query)


@routes.form(_RELEASE, _MAY_PUBLISH, on=release_page)
async def update_release(call: Call, form: Form) -> web.Response:
    if not form.get("published_at"):
        form.popall("published_at", None)
    await releases.update_release(
        call, call.product, call.params["version"], parse_form(ReleasePatch, form)
    )
    return _to_release(call, "Saved.")


@routes.form(_RELEASE + "/yank", _MAY_PUBLISH, on=release_page)
async def yank_release(call: Call, form: Form) -> web.Response:
    await set_yanked(call, call.product, call.params["version"], parse_form(Yank, form))
    return _to_release(call, "Customers can no longer get this release.")


@routes.form(_RELEASE + "/restore", _MAY_PUBLISH, on=release_page)
async def restore_release(call: Call, form: Form) -> web.Response:
    await set_yanked(call, call.product, call.params["version"], None)
    return _to_release(call, "The release is restored.")


@routes.form(_RELEASE + "/delete-file", _MAY_DELETE, on=release_page)
async def delete_file(call: Call, form: Form) -> web.Response:
    await publishing.delete_file(call, call.product, call.params["version"], form.get("file", ""))
    return _to_release(call, "The file is deleted.")


def _to_product(call: Call, notice: str) -> web.Response:
    return redirect(call, f"/admin/products/{call.params['slug']}", notice)


def _to_release(call: Call, notice: str) -> web.Response:
    return redirect(
        call, f"/admin/products/{call.params['slug']}/releases/{call.params['version']}", notice
    )
