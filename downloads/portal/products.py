"""My products, their releases, and my access."""

from typing import Any

from aiohttp import web

from downloads.links import LINKS, make_link
from downloads.listings import download_url
from downloads.portal import commands
from downloads.portal.contents import images_of, releases_of
from downloads.shelf import allowed_releases
from gateway.access.entitlements.grants import GrantView, own_grants
from gateway.access.entitlements.registry import registered
from gateway.access.guarding.call import Call
from gateway.access.guarding.rules import ProductAccess, SignedIn
from gateway.access.model import GrantKind, Reason
from gateway.access.policies.policy import READ
from gateway.access.rulebook import PRODUCT_PREFIX
from gateway.billing.connection import is_on
from gateway.pages.rendering import render
from gateway.pages.routing import Form, Pages, query_of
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
        **_standing(call, held),
    )


@routes.get("/access", SignedIn())
async def access_page(call: Call) -> web.Response:
    listing, known = await own_grants(call, query_of(call, PageQuery)), registered(call)
    names = [name for name in call.capabilities.list() if not name.startswith(PRODUCT_PREFIX)]
    features = [(known[name], call.capabilities.value(name)) for name in names]
    standing = _standing(call, listing.items)
    return await render(
        call, "downloads.portal/access.html", grants=listing, features=features, **standing
    )


@routes.get("/products/{slug}", ProductAccess())
async def product_page(call: Call) -> web.Response:
    images = await images_of(call)
    releases, cursor = await releases_of(call, images, query_of(call, PageQuery, limit=10))
    return await render(
        call,
        "downloads.portal/product.html",
        product=call.product,
        images=images,
        releases=releases,
        cursor=cursor,
        latest=next((release.name for release in await allowed_releases(call)), None),
        is_limited=_has_limits(call),
        may_link=call.capabilities.has(LINKS.id),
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


def _has_limits(call: Call) -> bool:
    return call.coverage is not None and call.coverage.has_windows


def _standing(call: Call, held: list[GrantView]) -> dict[str, Any]:
    """Whether access has lapsed, from the caller's own grants alone, and where to renew."""
    actor, now = call.actor, call.now()
    current = {
        (g.kind, g.target)
        for g in held
        if g.is_active and not (g.updates_until and g.updates_until < now)
    }
    ended = {
        (grant.kind, grant.target): grant
        for grant in held
        if (grant.kind, grant.target) not in current
        and (grant.target or grant.kind is GrantKind.MEMBERSHIP)
    }
    tenant = actor.account.tenant
    return {
        "is_suspended": bool(tenant and tenant.suspended),
        "is_member": actor.snapshot.member,
        "is_unsubscribed": actor.snapshot.why_lacking() is Reason.NO_ACTIVE_SUBSCRIPTION,
        "ended": list(ended.values()),
        "may_buy": is_on(call) and call.rights("billing").may(READ),
        "is_billed": is_on(call),
    }
