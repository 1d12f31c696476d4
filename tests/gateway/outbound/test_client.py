"""The HTTP client. The check of addresses is tested as a function, and the client on loopback."""

import asyncio
import gzip
from ipaddress import ip_network

import pytest
from aiohttp import web
from yarl import URL

from gateway.outbound.addresses import may_connect
from gateway.outbound.client import HttpClient, redirect_target
from gateway.outbound.failures import CallFailed, CallInterrupted
from tests.support.marks import only_on
from tests.support.programs import free_port
from tests.support.upstreams.stand_in import answering, listening

PUBLIC = ["1.1.1.1", "2606:4700::1111", "::ffff:1.1.1.1", "64:ff9b::101:101"]
NOT_PUBLIC = [
    *("127.0.0.1", "0.0.0.0", "10.0.0.1", "172.16.0.1", "192.168.0.1", "100.100.100.200"),
    *("169.254.169.254", "168.63.129.16", "192.0.0.192", "224.0.0.1", "255.255.255.255"),
    *("::", "::1", "fe80::1%1", "fd00:ec2::254", "fec0::1", "ff0e::1", "2001:db8::1", "::7f00:1"),
    *("::ffff:127.0.0.1", "64:ff9b::a9fe:a9fe", "64:ff9b:1::1", "2002:a00:1::", "2001::1"),
    *("2130706433", "127.1", "0x7f.0.0.1", "0177.0.0.1", "example.com", ""),
]


def test_only_public_addresses_pass():
    assert [each for each in PUBLIC + NOT_PUBLIC if may_connect(each, [])] == PUBLIC


def test_an_allowed_network_admits_its_own_addresses_and_no_others():
    allowed = [ip_network("10.0.0.0/8"), ip_network("fd00::/8")]

    passing = [each for each in NOT_PUBLIC if may_connect(each, allowed)]

    assert passing == ["10.0.0.1", "fd00:ec2::254", "2002:a00:1::"]


def test_a_redirect_keeps_its_escapes_and_its_tls():
    start = URL("https://example.com/a/b")

    assert str(redirect_target(start, "../c?sig=x%2Fy%3D")) == "https://example.com/c?sig=x%2Fy%3D"
    for location in ("http://example.com/c", "https://ann:secret@example.com/c", "https://["):
        with pytest.raises(CallFailed):
            redirect_target(start, location)


async def get(site, url, authorization=None, limit=1000):
    client = site.instance.service(HttpClient)
    async with client.request("GET", URL(url), {}, authorization) as reply:
        return await reply.read(limit)


class Recorder:
    def __init__(self, answer):
        self.headers, self._answer = [], answer

    async def __call__(self, request):
        self.headers.append(request.headers)
        return await self._answer(request)


@only_on("sqlite")
async def test_loopback_is_refused_by_default_by_number_and_by_name(site):
    server = Recorder(answering())
    async with listening(server.__call__) as url:
        for each in (url, url.replace("127.0.0.1", "localhost")):
            with pytest.raises(CallFailed, match=r"not a public address.*TOLLPORT_OUTBOUND_ALLOW"):
                await get(site, each)

    assert server.headers == []


@only_on("sqlite")
async def test_the_address_is_checked_at_each_redirect(start):
    site, server = await start(outbound_allow="127.0.0.1"), Recorder(answering())
    async with (
        listening(server.__call__, "127.0.0.2") as refused,
        listening(answering(302, headers={"Location": refused})) as url,
    ):
        with pytest.raises(CallFailed, match=r"127\.0\.0\.2 is not a public address"):
            await get(site, url)

    assert server.headers == []


@only_on("sqlite")
async def test_a_secret_and_cookies_stay_behind_and_bytes_come_as_they_were_sent(start):
    site, packed = await start(outbound_allow="127.0.0.1"), gzip.compress(b"layer")
    last = Recorder(answering(body=packed, headers={"Content-Encoding": "gzip"}))
    async with listening(last.__call__) as elsewhere:

        async def redirect(request):
            onward = elsewhere if request.path == "/moved" else "/moved"
            return web.Response(status=301, headers={"Location": onward, "Set-Cookie": "a=b"})

        first = Recorder(redirect)
        async with listening(first.__call__) as url:
            assert await get(site, url, "Bearer secret") == packed

    sent = [
        (each.get("Authorization"), each.get("Cookie")) for each in first.headers + last.headers
    ]
    assert sent == [("Bearer secret", None), ("Bearer secret", None), (None, None)]


@only_on("sqlite")
async def test_silence_a_trickle_and_a_closed_port_each_have_their_words(start):
    async def slow(request):
        response = web.StreamResponse()
        if request.path == "/trickle":
            await response.prepare(request)
        while True:
            await asyncio.sleep(0.02)
            if response.prepared:
                await response.write(b".")

    site = await start(outbound_allow="127.0.0.1", stall_seconds=0.5)
    async with listening(slow) as url:
        for address, words in [
            (url, "did not answer in time"),
            (f"{url}/trickle?signature=hidden", r"/trickle stalled for 0\.5 s"),
            (f"http://127.0.0.1:{free_port()}", "cannot connect to .*: connection refused"),
        ]:
            with pytest.raises(CallInterrupted, match=words):
                await get(site, address)
        with pytest.raises(CallFailed, match="does not speak TLS"):
            await get(site, url.replace("http", "https"))
