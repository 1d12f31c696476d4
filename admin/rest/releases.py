"""Releases and their files."""

from dataclasses import dataclass

from pydantic import BaseModel, Field

from downloads import publishing
from downloads.listings import Download, download_url, list_release_files
from downloads.publishing import UploadOptions
from gateway.access.model import Action, Role
from gateway.catalog import editing, releases
from gateway.catalog.editing import NewRelease, ReleasePatch
from gateway.catalog.reading_view import ReadingView
from gateway.catalog.recall import Fetcher, recall_list
from gateway.catalog.releases import RELEASES, ReleaseView
from gateway.catalog.yanks import Yanked, set_yanked
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff, StaffProductAccess
from gateway.notices.yanks import YankedWithNotice, YankWithNotice, yank
from gateway.runtime.records import Listing, Records
from gateway.web.models import DryRun
from gateway.web.paging import Page, PageQuery

routes = Routes("admin", "/v1/admin/products/{slug}/releases")

_MAY_READ = Staff("products")
_MAY_PUBLISH = StaffProductAccess(Action.PUSH)
_MAY_DELETE = StaffProductAccess(Action.DELETE)


@dataclass(frozen=True)
class _StaffOrItsPublisher(Staff):
    """A publisher reads only the products that it may publish to."""

    def check(self, call: Call) -> None:
        if call.actor.role is Role.PUBLISHER:
            _MAY_PUBLISH.check(call)
        else:
            super().check(call)


_MAY_READ_RELEASES = _StaffOrItsPublisher("products")


class Uploaded(BaseModel):
    digest: str
    size: int
    url: str
    reading: ReadingView = Field(description="How the release's name was read.")
    draft: bool
    withdrawn: bool = Field(description="A yank takes something from the release.")
    warnings: list[str]


@routes.get("", _MAY_READ_RELEASES)
async def list_releases(call: Call, query: PageQuery) -> Listing[ReleaseView]:
    """List a product's releases, with drafts and yanked ones."""
    return await releases.list_releases(call, call.params["slug"], query)


@routes.post("", _MAY_PUBLISH)
async def create_release(call: Call, body: NewRelease) -> ReleaseView:
    """Begin a release, usually as a draft. The same draft again is a 200."""
    release, is_new = await editing.create_release(call, call.product, body)
    call.status = 201 if is_new else 200
    return release


@routes.get("/{version}", _MAY_READ_RELEASES)
async def read_release(call: Call) -> ReleaseView:
    """Read a release: its notes, channel and date, and whether it is yanked."""
    release = await releases.read_release(call, call.params["slug"], call.params["version"])
    return Records(call, RELEASES).present(release)


@routes.patch("/{version}", _MAY_PUBLISH)
async def update_release(call: Call, body: ReleasePatch) -> ReleaseView:
    """Describe or date a release, or publish a draft."""
    return await editing.update_release(call, call.product, call.params["version"], body)


@routes.delete("/{version}", _MAY_DELETE)
async def delete_release(call: Call) -> None:
    """Delete a release and its files. Its image tags stay."""
    await publishing.delete_release(call, call.product, call.params["version"])


@routes.put("/{version}/yank", _MAY_PUBLISH)
async def yank_release(call: Call, body: YankWithNotice, query: DryRun) -> YankedWithNotice:
    """Take a release, or any tag, from customers at once, and list all that goes."""
    return await yank(call, call.product, call.params["version"], query.applied_to(body))


@routes.delete("/{version}/yank", _MAY_PUBLISH, status=200)
async def restore_release(call: Call, query: DryRun) -> Yanked:
    """Undo that one yank, and list all that comes back."""
    return await set_yanked(call, call.product, call.params["version"], query)


@routes.get("/{version}/recall", _MAY_READ)
async def list_fetchers(call: Call, query: PageQuery) -> Page[Fetcher]:
    """List the tenants that fetched a release, to tell them of a fault in it."""
    await call.instance.flush_counters()
    return await recall_list(call, call.params["slug"], call.params["version"], query)


@routes.get("/{version}/files", _MAY_READ_RELEASES)
async def list_files(call: Call, query: PageQuery) -> Page[Download]:
    """List a release's files, with their sizes and digests."""
    release = await releases.read_release(call, call.params["slug"], call.params["version"])
    return await list_release_files(call, release, query, call.base_url)


@routes.add("PUT", "/{version}/files/{file}", _MAY_PUBLISH, status=201, streams=True)
async def upload_file(call: Call, query: UploadOptions) -> Uploaded:
    """Publish a file, as `curl -T` sends it.

    The first file creates the release. The same bytes again are a 200, and other bytes a 409
    unless `replace` is true.
    """
    version, name = call.params["version"], call.params["file"]
    url = file_url(call)
    upload = await publishing.upload_file(call, call.product, version, name, call.stream(), query)
    return uploaded(call, upload, url)


@routes.delete("/{version}/files/{file}", _MAY_DELETE)
async def delete_file(call: Call) -> None:
    """Delete one file from a release."""
    await publishing.delete_file(call, call.product, call.params["version"], call.params["file"])


def file_url(call: Call) -> str:
    """Where the file is downloaded. Ask before publishing it, since a bad `Host` is refused."""
    version, name = call.params["version"], call.params["file"]
    return download_url(call.base_url, call.product.slug, version, name)


def uploaded(call: Call, upload: publishing.Upload, url: str) -> Uploaded:
    """The answer to an upload: 201 for a new name, and otherwise 200."""
    call.status = 201 if upload.is_new else 200
    about = {name: upload.release[name] for name in ("reading", "draft", "withdrawn")}
    return Uploaded(
        digest=upload.digest, size=upload.size, url=url, warnings=[*upload.warnings], **about
    )
