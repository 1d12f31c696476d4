"""Whose address a request has."""

import socket

import pytest
from aiohttp.test_utils import make_mocked_request

from gateway.server import _listen
from gateway.settings import Settings
from gateway.web.addresses import client_address

PROXY = "192.0.2.1"


@pytest.mark.parametrize(
    ("peer", "forwarded", "client"),
    [
        (PROXY, "198.51.100.7:5678", "198.51.100.7"),
        (PROXY, "[2001:db8::7]:443", "2001:db8::7"),
        (PROXY, "[2001:db8::7]", "2001:db8::7"),
        (PROXY, "2001:db8::7:443", "2001:db8::7:443"),
        (PROXY, "[::ffff:198.51.100.7]:443", "198.51.100.7"),
        (PROXY, f"203.0.113.9:1, 198.51.100.7:2, {PROXY}:3", "198.51.100.7"),
        (PROXY, "203.0.113.9, 198.51.100.7:", PROXY),
        (PROXY, "198.51.100.7:http", PROXY),
        (PROXY, "[2001:db8::7", PROXY),
        (PROXY, "unknown:80", PROXY),
        (f"::ffff:{PROXY}", "198.51.100.7", "198.51.100.7"),
        ("::ffff:203.0.113.9", "198.51.100.7", "203.0.113.9"),
    ],
)
def test_the_address_has_one_spelling_and_no_port(peer, forwarded, client):
    request = make_mocked_request("GET", "/", {"X-Forwarded-For": forwarded}).clone(remote=peer)

    assert client_address(request, Settings(trusted_proxies=PROXY)) == client


@pytest.mark.parametrize("workers", [1, 2])
def test_an_ipv6_listener_takes_ipv4_too(workers):
    if not socket.has_dualstack_ipv6():
        pytest.skip("this machine has no IPv6")
    # The part of `::` that is IPv4's loopback.
    listeners = _listen("::ffff:127.0.0.1", 0, workers)

    socket.create_connection(("127.0.0.1", listeners[0].getsockname()[1])).close()
    for listener in listeners:
        with listener:
            assert not listener.getsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY)
