"""One release: its files, its notes, publishing it and yanking it."""

from typing import Any

from aiohttp import web

from admin.rest import uploads
from admin.rest.releases import Uploaded, upload_file
from downloads import publishing
from downloads.listings import list_release_files
from downloads.publishing import UploadOptions
from gateway.access.model import Action
from gateway.access.windows import Channel
from gateway.catalog import editing, releases
from gateway.catalog.editing import ReleasePatch
from gateway.catalog.recall import recall_list
from gateway.catalog.releases import RELEASES
from gateway.catalog.yanks import set_yanked
from gateway.guard.call import Call
from gateway.guard.rules import Staff, StaffProductAccess
from gateway.notices.notice import Notice
from gateway.notices.switches import is_sent
from gateway.notices.yanks import YankWithNotice, yank
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE, PageQuery

_MAY_PUBLISH = StaffProductAccess(Action.PUSH)
_MAY_DELETE = StaffProductAccess(Action.DELETE)
_RELEASE = "/{slug}/releases/{version}"

routes = Pages("console", "/admin/products")


@routes.get(_RELEASE, Staff("products"))
async def release_page(call: Call, **more: Any) -> web.Response:
    slug, version = call.params["slug"], call.params["version"]
    release = await releases.read_release(call, slug, version)
    await call.instance.flush_counters()
    return await render(
        call,
        "admin.console/release.html",
        release=Records(call, RELEASES).present(release),
        files=await list_release_files(call, release, PageQuery(limit=MAX_PAGE), ""),
        channels=list(Channel),
        fetchers=await recall_list(call, slug, version, query_of(call, PageQuery)),
        chosen_channel=release["chosen_channel"] or "",
        may_notify=await is_sent(call, call.db, Notice.RELEASE_YANKED),
        **{"preview": None} | more,
    )


@routes.add("PUT", _RELEASE + "/files/{file}", _MAY_PUBLISH, status=201, streams=True)
async def upload(call: Call, query: UploadOptions) -> Uploaded:
    return await upload_file(call, query)


uploads.declare(routes)


@routes.form(_RELEASE, _MAY_PUBLISH, on=release_page)
async def update_release(call: Call, form: Form) -> web.Response:
    if not form.get("published_at"):
        form.popall("published_at", None)
    # Saving the notes must not overwrite the channels of its variants.
    if form.get("channel") == form.get("shown_channel"):
        form.popall("channel", None)
    await editing.update_release(
        call, call.product, call.params["version"], parse_form(ReleasePatch, form)
    )
    return _to_release(call, "Saved.")


@routes.form(_RELEASE + "/publish", _MAY_PUBLISH, on=release_page)
async def publish_release(call: Call, form: Form) -> web.Response:
    published = ReleasePatch(draft=False)
    await editing.update_release(call, call.product, call.params["version"], published)
    return _to_release(call, "The release is published.")


@routes.form(_RELEASE + "/yank", _MAY_PUBLISH, on=release_page)
async def yank_release(call: Call, form: Form) -> web.Response:
    wanted = parse_form(YankWithNotice, form)
    result = await yank(call, call.product, call.params["version"], wanted)
    if result.dry_run:
        return await release_page(call, preview=result.affected, notified=result.notified)
    outcome = ["Customers can no longer get this release.", *result.warnings]
    if result.notified:
        outcome.append(f"People to be told: {result.notified}.")
    return _to_release(call, " ".join(outcome))


@routes.form(_RELEASE + "/restore", _MAY_PUBLISH, on=release_page)
async def restore_release(call: Call, form: Form) -> web.Response:
    await set_yanked(call, call.product, call.params["version"], DryRun())
    return _to_release(call, "The release is restored.")


@routes.form(_RELEASE + "/delete-file", _MAY_DELETE, on=release_page)
async def delete_file(call: Call, form: Form) -> web.Response:
    await publishing.delete_file(call, call.product, call.params["version"], form.get("file", ""))
    return _to_release(call, "The file is deleted.")


def _to_release(call: Call, notice: str) -> web.Response:
    return redirect(
        call, f"/admin/products/{call.params['slug']}/releases/{call.params['version']}", notice
    )
