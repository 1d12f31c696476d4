"""The short way to send an answer puts the same bytes on the wire as aiohttp's own."""

import asyncio

import pytest
from aiohttp import web

from gateway.web.in_memory import InMemory

CLOSING = b"GET /other HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"


async def exchange(aiohttp_raw_server, kind, request, status, adjust):
    """All that comes back for the request and a second one, with sorted headers and no date."""

    async def answer(request):
        response = kind(status=status, body=b"body", headers={"Content-Type": "a/b", "Server": "c"})
        adjust(response)
        return response

    server = await aiohttp_raw_server(answer)
    reader, writer = await asyncio.open_connection(server.host, server.port)
    writer.write(request + CLOSING)
    lines = (await asyncio.wait_for(reader.read(), 10)).split(b"\r\n")
    writer.close()
    return sorted(b"Date" if line.startswith(b"Date: ") else line for line in lines)


@pytest.mark.parametrize(
    ("start", "status", "adjust"),
    [
        (b"GET / HTTP/1.1", 200, bool),
        (b"HEAD / HTTP/1.1", 200, bool),
        (b"GET / HTTP/1.0\r\nConnection: keep-alive", 200, bool),
        (b"GET / HTTP/1.1\r\nConnection: close", 200, bool),
        (b"GET / HTTP/1.1", 204, bool),
        (b"GET / HTTP/1.1", 206, bool),
        (b"GET / HTTP/1.1", 304, bool),
        (b"GET / HTTP/1.1", 401, bool),
        (b"GET / HTTP/1.1", 200, web.Response.force_close),
        (b"GET / HTTP/1.1", 200, lambda response: response.set_cookie("name", "value")),
    ],
)
async def test_it_is_like_any_other_response(aiohttp_raw_server, start, status, adjust):
    case = (start + b"\r\nHost: a\r\n\r\n", status, adjust)

    sent = await exchange(aiohttp_raw_server, InMemory, *case)

    assert sent == await exchange(aiohttp_raw_server, web.Response, *case)
    assert b"Date" in sent
