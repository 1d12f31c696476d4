"""The list of a customer's products, and the page of each."""

from aiohttp import web

from downloads.licenses.files import as_secret, file_name
from downloads.licenses.issuing import issue_own, rules_of
from downloads.links import LINKS, make_link
from downloads.listings import download_url
from downloads.portal import commands
from downloads.portal.contents import contents_of
from downloads.portal.searching import ReleaseQuery
from downloads.portal.visitors import ASK_FOR_HINTS, machine_of, suggested
from gateway.guard.call import Call
from gateway.guard.rules import ProductAccess, SignedIn
from gateway.pages.rendering import render
from gateway.pages.routing import Form, Pages, query_of
from gateway.selfservice.standing import kept_under, standing, ways_to_renew

routes = Pages("portal")


@routes.get("/", SignedIn())
async def home(call: Call) -> web.Response:
    kept = {id_: kept_under(each, call.now()) for id_, each in call.coverages().items()}
    values = {"products": call.allowed_products(), "kept": kept, **await standing(call)}
    response = await render(call, "downloads.portal/home.html", **values)
    response.headers.update(ASK_FOR_HINTS)
    return response


@routes.get("/products/{slug}", ProductAccess())
async def product_page(call: Call) -> web.Response:
    product = call.product
    contents = await contents_of(call, query_of(call, ReleaseQuery))
    response = await render(
        call,
        "downloads.portal/product.html",
        product=product,
        contents=contents,
        machine=machine_of(call.request.headers),
        suggested=suggested,
        kept=kept_under(call.coverage, call.now()),
        may_link=call.capabilities.has(LINKS.id),
        license_rules=await rules_of(call, product) if call.actor.tenant_id else None,
        license_file=file_name(product.slug),
        url_of=lambda version, name: download_url("", product.slug, version, name),
        base_url=call.base_url,
        commands=commands,
        **ways_to_renew(call),
    )
    response.headers.update(ASK_FOR_HINTS)
    return response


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
