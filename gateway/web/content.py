"""Serving entitled bytes: blobs, manifests and files all leave through here."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from aiohttp import web

from gateway.settings import Settings
from gateway.storage.blobs import Blob
from gateway.storage.objects import ObjectStore
from gateway.storage.small_blobs import SMALL_BYTES, SmallBlobs
from gateway.web.in_memory import InMemory
from gateway.web.multipart import Byteranges
from gateway.web.ranges import is_unchanged, wanted_range, wanted_ranges
from gateway.web.transfer import OnSent, Transfer

OCTET_STREAM = "application/octet-stream"
# How the headers begin that a redirect keeps, since the store's answer will lack them.
_KEPT = ("Docker-", "Content-Location")


def serve_bytes(
    request: web.Request, content: bytes, digest: str, headers: Mapping[str, str]
) -> web.Response:
    """Serve something small that is already in memory."""
    status, wanted, answer = _negotiate(request, digest, len(content), headers)
    return InMemory(status=status, body=content[wanted.start : wanted.stop], headers=answer)


async def serve_blob(
    request: web.Request,
    blob: Blob,
    headers: Mapping[str, str],
    store: ObjectStore,
    small_blobs: SmallBlobs,
    settings: Settings,
    on_sent: OnSent,
    *,
    several_ranges: bool = False,
) -> web.StreamResponse:
    headers = {"Content-Type": OCTET_STREAM, **headers}
    status, wanted, answer = _negotiate(request, blob.digest, blob.size, headers)
    if request.method == "HEAD" or status == 304:
        return web.Response(status=status, headers=answer)
    if not wanted:
        on_sent(wanted)
        return web.Response(status=status, headers=answer)
    parts = wanted_ranges(request.headers, answer["ETag"], blob.size) if several_ranges else []
    if parts and status == 200:
        body = Byteranges(store, blob.key, blob.size, parts, answer["Content-Type"])
        await body.open()
        answer |= {"Content-Type": body.content_type, "Content-Length": str(body.length)}
        asked = range(parts[0].start, parts[0].start + sum(map(len, parts)))
        return Transfer(
            body,
            range(body.length),
            status=206,
            headers=answer,
            stall=settings.stall_seconds,
            on_sent=lambda sent: on_sent(asked[: len(sent)]),
        )
    if settings.storage_redirect and _store_would_answer_alike(request, status):
        url = await store.signed_url(blob.key, answer)
        if url is not None:
            on_sent(wanted)
            # Not `HTTPTemporaryRedirect`, which would requote the signature.
            kept = {name: value for name, value in headers.items() if name.startswith(_KEPT)}
            return web.Response(
                status=307, headers={"Location": url, "Cache-Control": "no-store", **kept}
            )
    if blob.size <= SMALL_BYTES:
        content = await small_blobs.read(blob)
        on_sent(wanted)
        return InMemory(status=status, body=content[wanted.start : wanted.stop], headers=answer)
    # Opened before any header leaves, so that a missing object is an error and not a cut 200.
    reader = await store.open(blob.key, wanted.start, len(wanted))
    return Transfer(
        reader, wanted, status=status, headers=answer, stall=settings.stall_seconds, on_sent=on_sent
    )


def _store_would_answer_alike(request: web.Request, status: int) -> bool:
    # The store does not know this ETag, so it could not judge a condition.
    is_conditional = any(name.startswith("if-") for name in map(str.lower, request.headers))
    # Nor need it ignore a range that is ignored here, such as podman's several at once.
    is_range_ignored = "Range" in request.headers and status != 206
    return not (is_conditional or is_range_ignored)


def attachment(name: str) -> str:
    """A `Content-Disposition`: curl reads only `filename`, wget and browsers `filename*`."""
    plain = re.sub(r'[^ -~]|["\\%;]', "_", name)
    return f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"


def _negotiate(
    request: web.Request, digest: str, size: int, headers: Mapping[str, str]
) -> tuple[int, range, dict[str, str]]:
    etag = f'"{digest}"'
    answer = {
        "ETag": etag,
        "Accept-Ranges": "bytes",
        "Cache-Control": "private, no-transform",
        **headers,
    }
    if is_unchanged(request.headers, etag):
        return 304, range(0), answer
    part = wanted_range(request.headers, etag, size) if request.method == "GET" else None
    if part is None:
        answer["Content-Length"] = str(size)
        return 200, range(size), answer
    answer["Content-Length"] = str(len(part))
    answer["Content-Range"] = f"bytes {part.start}-{part.stop - 1}/{size}"
    return 206, part, answer
