"""Uploading a file in pieces, for when a proxy limits the size of a request."""

from typing import Literal

from pydantic import BaseModel, Field

from admin.rest.releases import Uploaded, file_url, uploaded
from downloads import pieces
from downloads.pieces import Target
from downloads.publishing import UploadOptions
from gateway.access.model import Action
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import StaffProductAccess
from gateway.web.models import Input
from registry.content import uploads
from registry.content.uploads import Upload

State = Literal["open", "finishing", "finished"]


class NewUpload(Input):
    size: int | None = Field(
        default=None, ge=0, lt=2**63, description="The file's size in bytes. Refuse any other."
    )


class Piece(Input):
    offset: int = Field(ge=0, description="Where the piece starts: the upload's `received`.")


class UploadProgress(BaseModel):
    id: str
    received: int = Field(description="How many bytes have come, and so the next piece's offset.")
    size: int | None = Field(description="The file's size, if it was stated.")
    state: State


async def start_upload(call: Call, query: NewUpload) -> UploadProgress:
    """Begin to upload a file in pieces. Only the same user can go on with it."""
    size = (await call.options(query)).size
    return _progress(call, await pieces.start(call, _target(call), size))


async def read_upload(call: Call) -> UploadProgress:
    """Read how many bytes of an upload have arrived."""
    return _progress(call, await _find(call))


async def send_piece(call: Call, query: Piece) -> UploadProgress:
    """Add the body to an upload. A piece that is cut short adds nothing."""
    upload = await _find(call)
    return _progress(
        call, await pieces.append(call, upload, query.offset, call.stream(upload.size))
    )


async def finish_upload(call: Call, query: UploadOptions) -> Uploaded:
    """Join the pieces and publish the file, with the answers of an upload in one request.

    If the answer is lost, send this again. It waits for the first, and publishes nothing twice.
    """
    url, options = file_url(call), await call.options(query)
    return uploaded(call, await pieces.finish(call, _target(call), await _find(call), options), url)


async def cancel_upload(call: Call) -> None:
    """Discard an upload and its pieces. A file that it has published stays."""
    await uploads.cancel(call, (await _find(call)).id)


def declare(group: Routes) -> None:
    """Add the routes to a group whose prefix ends in `/products`. The console has them too."""
    rule = StaffProductAccess(Action.PUSH)
    path = "/{slug}/releases/{version}/files/{file}/uploads"
    group.post(path, rule)(start_upload)
    group.get(path + "/{upload}", rule)(read_upload)
    group.add("PATCH", path + "/{upload}", rule, streams=True)(send_piece)
    group.delete(path + "/{upload}", rule)(cancel_upload)
    group.post(path + "/{upload}/finish", rule)(finish_upload)


routes = Routes("admin", "/v1/admin/products")
declare(routes)


def _target(call: Call) -> Target:
    return Target(call.product, call.params["version"], call.params["file"])


async def _find(call: Call) -> Upload:
    return await uploads.find(call, _target(call).repository, call.params["upload"])


def _progress(call: Call, upload: Upload) -> UploadProgress:
    state: State = "open"
    if upload.digest:
        state = "finished"
    elif upload.is_finishing(call.now()):
        state = "finishing"
    return UploadProgress(id=upload.id, received=upload.size, size=upload.stated_size, state=state)
