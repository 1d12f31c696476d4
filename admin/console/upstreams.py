"""A product's upstreams. The product's page has their card, and each has a page of its own."""

from typing import Any

from aiohttp import web

from admin.console.products import product_page
from downloads.mirror import syncs
from gateway.access.model import Action
from gateway.catalog.editing import ReleasePatch, update_release
from gateway.guard.call import Call
from gateway.guard.rules import Staff, StaffProductAccess
from gateway.pages.rendering import FAILURE, redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.models import DryRun
from registry.mirror import editing, upstreams
from registry.mirror.editing import UpstreamSettings
from registry.mirror.upstreams import UPSTREAMS, UpstreamReport, named

_REFRESH_SECONDS = "3"

routes = Pages("console", "/admin/products/{slug}/upstreams")


@routes.get("/{name}", Staff("upstreams"))
async def upstream_page(call: Call, **more: Any) -> web.Response:
    upstream = await _upstream(call)
    is_plain_visit = not more and FAILURE not in call.request
    is_live = is_plain_visit and upstream.state in ("waiting", "running")
    values = {"upstream": upstream, "is_live": is_live, "preview": None} | more
    response = await render(call, "admin.console/upstream.html", **values)
    if is_live:
        response.headers["Refresh"] = _REFRESH_SECONDS
    return response


@routes.form("", Staff("upstreams", CREATE), on=product_page)
async def add_upstream(call: Call, form: Form) -> web.Response:
    slug, name = call.params["slug"], form.get("upstream", "").strip() or form.get("kind", "")
    if await Records(call, UPSTREAMS).find(*named(slug, name)):
        raise ApiError(Fault.EXISTS, "The product has an upstream of that name. Choose another.")
    await syncs.save_upstream(call, slug, name, _settings(form))
    return _to_upstream(call, name, "Saved, and not tried yet. See what would come, or sync now.")


@routes.form("/{name}", Staff("upstreams", UPDATE), on=upstream_page)
async def change_upstream(call: Call, form: Form) -> web.Response:
    await syncs.save_upstream(call, call.params["slug"], call.params["name"], _settings(form))
    return _to_upstream(call, call.params["name"], "Saved.")


@routes.form("/{name}/sync", Staff("upstreams", UPDATE), on=upstream_page)
async def sync_upstream(call: Call, form: Form) -> web.Response:
    slug, name = call.params["slug"], call.params["name"]
    outcome = await syncs.sync_now(call, slug, name, dry_run=parse_form(DryRun, form).dry_run)
    if outcome.dry_run:
        return await upstream_page(call, preview=outcome)
    return _to_upstream(call, name)


@routes.form("/{name}/dates", Staff("upstreams", UPDATE), on=upstream_page)
async def date_release(call: Call, form: Form) -> web.Response:
    # The page is an admin's, but whether the product may be changed is the decision's to say.
    StaffProductAccess(Action.PUSH).check(call)
    upstream, version = await _upstream(call), form.get("version", "")
    await update_release(call, call.product, version, parse_form(ReleasePatch, form))
    return _to_upstream(call, upstream.name, f"The date of {version} is set.")


@routes.form("/{name}/delete", Staff("upstreams", DELETE), on=upstream_page)
async def remove_upstream(call: Call, form: Form) -> web.Response:
    await editing.remove_upstream(call, call.params["slug"], call.params["name"])
    address = f"/admin/products/{call.params['slug']}"
    return redirect(call, address, "The upstream is removed. What it brought stays.")


async def _upstream(call: Call) -> UpstreamReport:
    return await upstreams.read_upstream(call, call.params["slug"], call.params["name"])


def _settings(form: Form) -> UpstreamSettings:
    """A blank secret keeps the stored one, and a blank interval means never."""
    given: dict[str, object] = {"dry_run": False}
    if not form.get("every_minutes"):
        given["every_minutes"] = None
    if form.getall("forget_secret", [""])[-1] == "true":
        given["secret"] = None
    return parse_form(UpstreamSettings, form, **given)


def _to_upstream(call: Call, name: str, notice: str = "") -> web.Response:
    return redirect(call, f"/admin/products/{call.params['slug']}/upstreams/{name}", notice)
