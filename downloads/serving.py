"""Answering with a file: its conditions, its ranges, and the count of it."""

from email.utils import format_datetime

from aiohttp import web

from downloads.finding import File, allowed_files, find_file, find_version, own_file
from downloads.listings import download_url
from gateway.catalog.names import CHECKSUMS, LATEST
from gateway.catalog.usage.counting import Counts, UsageLog
from gateway.guard.call import Call
from gateway.storage.digests import digest_of
from gateway.web.content import attachment, serve_bytes
from gateway.web.errors import ApiError, Fault


async def serve_file(call: Call, asked: str, name: str) -> web.StreamResponse:
    if name != CHECKSUMS:
        return await _serve_stored(call, asked, name, await find_file(call, asked, name))
    # Always those of the release itself, and never an older one that has its own.
    version = await find_version(call, asked)
    if file := await own_file(call, version, name):
        # Its date says nothing of which release `latest` meant before.
        return await _serve_stored(call, asked, name, file, is_dated=asked != LATEST)
    listed = await allowed_files(call, version)
    lines = "".join(f"{blob.sha256}  {name}\n" for name, blob in listed.items()).encode()
    headers = _headers(call, asked, version, name) | {"Content-Type": "text/plain; charset=utf-8"}
    return serve_bytes(call.request, lines, digest_of(lines), headers)


async def _serve_stored(
    call: Call, asked: str, name: str, file: File, *, is_dated: bool = True
) -> web.StreamResponse:
    headers = _headers(call, asked, file.version, name)
    if is_dated:
        headers["Last-Modified"] = format_datetime(file.modified_at, usegmt=True)
        if _is_unmodified(call.request, file):
            cached = {"ETag": f'"{file.blob.digest}"', "Cache-Control": "private, no-transform"}
            return web.Response(status=304, headers=headers | cached)

    def count(sent: range) -> None:
        # A resumed download was counted when it began.
        counts = Counts(0, int(sent.start == 0), len(sent), call.actor.snapshot.now)
        call.instance.service(UsageLog).note(call.actor, call.product.id, file.version, counts)

    return await call.serve(file.blob, headers, count, several_ranges=True)


def _headers(call: Call, asked: str, version: str, name: str) -> dict[str, str]:
    headers = {"Content-Disposition": attachment(name)}
    if asked == LATEST:
        headers["Content-Location"] = download_url(call.base_url, call.product.slug, version, name)
    return headers


def _is_unmodified(request: web.Request, file: File) -> bool:
    """Judge the conditions on dates. Those on the ETag say more, so they come first."""
    if "If-Match" in request.headers:
        return False
    modified = file.modified_at.replace(microsecond=0)
    if request.if_unmodified_since and modified > request.if_unmodified_since:
        raise ApiError(Fault.PRECONDITION_FAILED, "The file has changed since that date.")
    since = request.if_modified_since
    if since is None or "If-None-Match" in request.headers or file.stands_in:
        return False
    # A later date may be that of a later file, from which `latest` has fallen back.
    return modified <= since if file.is_pinned else modified == since
