"""`/v2/<name>/blobs/…`: reading, uploading and mounting."""

import re
from collections.abc import AsyncIterator

from aiohttp import web

from gateway.access.decision import Decision
from gateway.access.model import Action, Reason
from gateway.catalog.index.lookups import find_digest
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.runtime.denied import Denied
from gateway.storage.digests import ALGORITHMS, is_digest
from gateway.web.errors import ApiError, Fault
from registry.content import blobs, uploads
from registry.content.names import checked_digest, is_name, slug_of
from registry.content.pulls import note_fetch
from registry.content.repositories import Repository
from registry.content.uploads import Upload
from registry.content.windows import require_digest
from registry.routes.rules import MAY_DELETE, MAY_PULL, MAY_PUSH, token_names

_CONTENT_RANGE = re.compile(r"(?:bytes[ =])?([0-9]{1,19})-([0-9]{1,19})(?:/[0-9*]+)?")

routes = Routes("registry", "/v2/{name...}/blobs")


@routes.post("/uploads/", MAY_PUSH)
@routes.post("/uploads", MAY_PUSH)
async def start_upload(call: Call) -> web.Response:
    repository, query = Repository.of(call), call.request.query
    if "mount" in query and await _mount(call, query["mount"], query.get("from", "")):
        return _created(repository, query["mount"])
    if "digest" in query:
        digest = checked_digest(query["digest"])
        await uploads.push_whole(call, repository, call.stream(), digest)
        return _created(repository, digest)
    algorithm = query.get("digest-algorithm", "sha256")
    if algorithm not in ALGORITHMS:
        raise ApiError(Fault.DIGEST_INVALID, f"The algorithms are {' and '.join(ALGORITHMS)}.")
    upload = await uploads.start(call, repository, algorithm)
    return web.Response(status=202, headers=_progress(upload))


@routes.get("/uploads/{upload}", MAY_PUSH)
async def upload_status(call: Call) -> web.Response:
    return web.Response(status=204, headers=_progress(await _upload(call)))


@routes.patch("/uploads/{upload}", MAY_PUSH)
async def append_chunk(call: Call) -> web.Response:
    upload = await _upload(call)
    upload = await uploads.append(call, upload, _chunk(call, upload))
    return web.Response(status=202, headers=_progress(upload))


@routes.put("/uploads/{upload}", MAY_PUSH)
async def finish_upload(call: Call) -> web.Response:
    upload = await _upload(call)
    digest = checked_digest(call.request.query.get("digest"))
    last = _chunk(call, upload) if call.request.body_exists else None
    await uploads.finish(call, upload, last, digest)
    return _created(upload.repository, digest)


@routes.delete("/uploads/{upload}", MAY_PUSH)
async def cancel_upload(call: Call) -> None:
    await uploads.cancel(call, (await _upload(call)).id)


@routes.get("/{digest}", MAY_PULL)
async def get_blob(call: Call) -> web.StreamResponse:
    repository, digest = Repository.of(call), checked_digest(call.params["digest"])
    if call.request.method == "HEAD" and call.decide(call.product.slug, Action.PUSH):
        blob = await blobs.claim_blob(call, repository, digest)
    else:
        await require_digest(call, digest, Fault.BLOB_UNKNOWN)
        blob = await blobs.find_blob(call, repository, digest)
    headers = {"Docker-Content-Digest": digest}
    return await call.serve(blob, headers, lambda sent: note_fetch(call, digest, len(sent)))


@routes.delete("/{digest}", MAY_DELETE, status=202)
async def delete_blob(call: Call) -> None:
    await blobs.unlink(call, Repository.of(call), checked_digest(call.params["digest"]))


async def _upload(call: Call) -> Upload:
    return await uploads.find(call, Repository.of(call), call.params["upload"])


async def _mount(call: Call, digest: str, source: str) -> bool:
    """Mount a blob from another repository, and say whether that worked.

    A refused mount is audited but answered as an ordinary upload, or clients would give up.
    """
    if not (is_digest(digest) and is_name(source)):
        return False
    slug = slug_of(source)
    # Within one product nothing is disclosed, and some clients ask a token for the target alone.
    is_named = slug == call.product.slug or token_names(call, source)
    decision = call.decide(slug) if is_named else Decision(Reason.OUT_OF_SCOPE)
    holder = Repository(call.products.by_slug[slug].id if decision else "", source)
    coverage = decision.coverage
    if coverage and not (await find_digest(call, holder.product_id, digest, coverage)).found:
        decision = Decision(Reason.OUTSIDE_WINDOW)
    if not decision:
        await call.record_denial(Denied(decision.reason, product=slug, detail={"mount": digest}))
        return False
    return await blobs.mount(call, holder, Repository.of(call), digest)


def _chunk(call: Call, upload: Upload) -> AsyncIterator[bytes]:
    """The request's body, if it continues the upload. With no Content-Range it is taken to."""
    header = call.request.headers.get("Content-Range")
    if header is None:
        return call.stream(upload.size)
    match = _CONTENT_RANGE.fullmatch(header.strip())
    if match is None or int(match[1]) != upload.size or int(match[2]) < upload.size - 1:
        detail = f"Content-Range must be START-END, and the next chunk starts at {upload.size}."
        raise ApiError(Fault.CHUNK_OUT_OF_ORDER, detail, headers=_progress(upload))
    return _exactly(call.stream(upload.size), int(match[2]) - upload.size + 1)


async def _exactly(blocks: AsyncIterator[bytes], size: int) -> AsyncIterator[bytes]:
    async for block in blocks:
        size -= len(block)
        if size < 0:
            break
        yield block
    if size:
        raise ApiError(Fault.SIZE_INVALID, "The chunk's length is not that of its Content-Range.")


def _progress(upload: Upload) -> dict[str, str]:
    return {
        "Location": f"/v2/{upload.repository.name}/blobs/uploads/{upload.id}",
        # Docker takes the layer's size from this, and expects 0-0 when there is nothing yet.
        "Range": f"0-{max(upload.size - 1, 0)}",
        "Docker-Upload-UUID": upload.id,
    }


def _created(repository: Repository, digest: str) -> web.Response:
    headers = {"Location": f"/v2/{repository.name}/blobs/{digest}", "Docker-Content-Digest": digest}
    return web.Response(status=201, headers=headers)
