"""Licences: turning them on for a product, issuing a tenant's, and the keys."""

from aiohttp import web

from admin.console.products import product_page
from admin.console.tenants import tenant_page
from downloads.licenses.files import as_download
from downloads.licenses.issuing import NewLicense, issue_for_tenant
from gateway.catalog.product_edits import update_product
from gateway.catalog.products import LicenseRules, ProductPatch
from gateway.entitlements.licenses import keys
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.policy import CREATE, UPDATE
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin")


@routes.form("/products/{slug}/license", Staff("products", UPDATE), on=product_page)
async def set_license_rules(call: Call, form: Form) -> web.Response:
    rules = None if "off" in form else parse_form(LicenseRules, form)
    product = await update_product(call, call.params["slug"], ProductPatch(license=rules))
    notice = "Licences are on." if rules else "Licences are off. Those issued still work."
    return redirect(call, f"/admin/products/{product.slug}", notice)


@routes.form("/tenants/{tenant}/licenses", Staff("licenses", CREATE), on=tenant_page)
async def issue_license(call: Call, form: Form) -> web.Response:
    wanted = parse_form(NewLicense, form)
    return as_download(await issue_for_tenant(call, call.params["tenant"], wanted))


@routes.get("/license-keys", Staff("license_keys"))
async def license_keys_page(call: Call) -> web.Response:
    listing = await keys.list_keys(call, PageQuery(limit=keys.MOST_KEYS))
    return await render(call, "admin.console/license_keys.html", keys=listing.items)


@routes.form("/license-keys", Staff("license_keys", CREATE), on=license_keys_page)
async def add_license_key(call: Call, form: Form) -> web.Response:
    await keys.add_key(call)
    return redirect(call, "/admin/license-keys", "The key is published. Build it into a release.")


@routes.form("/license-keys/{id}/activate", Staff("license_keys", UPDATE), on=license_keys_page)
async def activate_license_key(call: Call, form: Form) -> web.Response:
    await keys.activate_key(call, call.params["id"])
    return redirect(call, "/admin/license-keys", "That key now signs new licences.")
