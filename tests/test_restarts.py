"""Restarting replicas in turn, behind the nginx site of docs/deploying.md."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from aiohttp import web

from gateway.web.connections import drain
from tests.support.local import client_session
from tests.support.nginx import nginx
from tests.support.programs import free_port
from tests.support.wire import eventually, next_status


async def echo(request):
    return web.Response(body=await request.read())


async def die(request):
    await request.read()
    request.transport.abort()
    return web.Response()


@asynccontextmanager
async def replica(port, handler=echo):
    """A stand-in, since a real one takes seconds to start and nginx sees no difference."""
    runner = web.ServerRunner(web.Server(handler))
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", port).start()
    try:
        yield runner.server
    finally:
        await runner.cleanup()


@pytest.fixture
def ports():
    first = free_port()
    return first, next(port for port in iter(free_port, None) if port != first)


@pytest.fixture
async def pull(ports, tmp_path):
    """Pulls often enough for nginx to try each replica."""

    async def pull():
        for _ in range(3):
            async with session.post(f"{url}/auth/token", data=b"password") as token:
                assert (token.status, await token.read()) == (200, b"password")
            async with session.get(f"{url}/v2/pro/manifests/1") as manifest:
                assert manifest.status == 200

    with nginx(tmp_path, [f"127.0.0.1:{port}" for port in ports]) as url:
        async with client_session() as session:
            yield pull


async def test_no_pull_is_lost_while_one_replica_is_up(ports, pull):
    for port in ports * 2:
        async with replica(port):
            await pull()


async def test_a_request_for_a_token_survives_the_replica_that_took_it(ports, pull):
    async with replica(ports[0], die), replica(ports[1]):
        await pull()


async def test_a_stopping_replica_answers_a_client_that_had_just_connected(ports, monkeypatch):
    monkeypatch.setattr("gateway.web.connections._FIRST_REQUEST_SECONDS", 60)
    # Look on every turn of the loop, so that each step from arrival to handler is seen.
    monkeypatch.setattr("gateway.web.connections._LOOK_SECONDS", 0)
    async with replica(ports[0]) as server:
        reader, writer = await asyncio.open_connection("127.0.0.1", ports[0])
        await eventually(lambda: server.connections, "the connection to be accepted")
        draining = asyncio.create_task(drain(server, 60))
        await asyncio.sleep(0.2)

        writer.write(b"POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 0\r\n\r\n")

        assert await next_status(reader) == 200
        await draining
        writer.close()
