"""My products, their releases, and my access."""

from aiohttp import web

from downloads.finding import latest_version
from downloads.licenses.files import as_secret, file_name
from downloads.licenses.issuing import issue_own, rules_of
from downloads.links import LINKS, make_link
from downloads.listings import download_url
from downloads.portal import commands
from downloads.portal.contents import images_of, releases_of
from gateway.entitlements.grants import own_grants
from gateway.guard.call import Call
from gateway.guard.rules import ProductAccess, SignedIn
from gateway.pages.rendering import render
from gateway.pages.routing import Form, Pages, query_of
from gateway.selfservice.pages.access import standing
from gateway.web.paging import MAX_PAGE, PageQuery

routes = Pages("portal")


@routes.get("/", SignedIn())
async def home(call: Call) -> web.Response:
    held = (await own_grants(call, PageQuery(limit=MAX_PAGE))).items
    products, limited = call.allowed_products(), call.coverages()
    return await render(
        call,
        "downloads.portal/home.html",
        products=products,
        limited=limited,
        **standing(call, held),
    )


@routes.get("/products/{slug}", ProductAccess())
async def product_page(call: Call) -> web.Response:
    images = await images_of(call)
    releases, cursor = await releases_of(call, query_of(call, PageQuery, limit=10))
    return await render(
        call,
        "downloads.portal/product.html",
        product=call.product,
        images=images,
        releases=releases,
        cursor=cursor,
        latest=await latest_version(call),
        is_limited=_has_window(call),
        may_link=call.capabilities.has(LINKS.id),
        license_rules=await rules_of(call, call.product) if call.actor.tenant_id else None,
        license_file=file_name(call.product.slug),
        url_of=lambda version, name: download_url("", call.product.slug, version, name),
        base_url=call.base_url,
        commands=commands,
    )


@routes.form("/products/{slug}/link", ProductAccess(), on=product_page)
async def link_file(call: Call, form: Form) -> web.Response:
    name = form.get("file", "")
    link = await make_link(call, form.get("version", ""), name)
    values = {"product": call.product, "name": name, "link": link}
    return await render(
        call,
        "downloads.portal/link.html",
        commands=commands.link_commands(link.url, name),
        **values,
    )


@routes.form("/products/{slug}/license", ProductAccess(), on=product_page)
async def show_license_secret(call: Call, form: Form) -> web.Response:
    issued = await issue_own(call, call.product)
    values = {"product": call.product, "issued": issued, "secret": as_secret(issued)}
    return await render(call, "downloads.portal/license.html", **values)


def _has_window(call: Call) -> bool:
    return call.coverage is not None and call.coverage.has_windows
