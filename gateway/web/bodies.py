"""Reading request bodies: bounded in size and time, and only once the caller is allowed."""

import asyncio
from collections.abc import AsyncIterator

from aiohttp import HttpVersion11, web
from aiohttp.http import HttpProcessingError

from gateway.storage.objects import BLOCK_BYTES
from gateway.web.errors import ApiError, Fault, too_large


async def defer_continue(request: web.Request) -> None:
    """An `Expect` handler that says nothing: aiohttp's would invite a body before the guard ran."""


def stream_body(
    request: web.Request, *, limit: int, stall: float, already: int = 0
) -> AsyncIterator[bytes]:
    """The body in blocks of about `BLOCK_BYTES`. `already` bytes count toward the limit."""
    if already + (request.content_length or 0) > limit:
        raise too_large(limit)
    return _blocks(request, limit, stall, already)


async def read_body(request: web.Request, *, limit: int, stall: float) -> bytes:
    return b"".join([block async for block in stream_body(request, limit=limit, stall=stall)])


async def _blocks(
    request: web.Request, limit: int, stall: float, size: int
) -> AsyncIterator[bytes]:
    pieces: list[bytes] = []
    block_end = size + BLOCK_BYTES
    _invite(request)
    while piece := await _next_piece(request, stall):
        size += len(piece)
        if size > limit:
            raise too_large(limit)
        pieces.append(piece)
        if size >= block_end:
            yield b"".join(pieces)
            pieces, block_end = [], size + BLOCK_BYTES
    if pieces:
        yield b"".join(pieces)


def _invite(request: web.Request) -> None:
    expects = request.headers.get("Expect", "").lower() == "100-continue"
    if expects and request.version >= HttpVersion11 and request.transport is not None:
        request.transport.write(b"HTTP/1.1 100 Continue\r\n\r\n")


async def _next_piece(request: web.Request, stall: float) -> bytes:
    try:
        async with asyncio.timeout(stall):
            return await request.content.readany()
    except TimeoutError:
        raise ApiError(Fault.BODY_STALLED, f"No more of the body came for {stall:g} s.") from None
    except (ConnectionError, HttpProcessingError, web.RequestPayloadError):
        raise ApiError(Fault.BODY_CUT) from None
