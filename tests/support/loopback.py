"""Keeping the HTTP client on this machine, whatever address a test or a fuzzer makes up."""

import re

from gateway.outbound.client import HttpClient
from gateway.outbound.failures import CallFailed


def call_only_loopback(patch):
    """While the `MonkeyPatch` lasts, any other host is refused before its name is looked up."""
    send = HttpClient._send

    async def send_on_loopback(client, method, url, *more):
        if not re.fullmatch(r"localhost|127\.0\.0\.\d", url.host):
            raise CallFailed("the tests call only loopback")
        return await send(client, method, url, *more)

    patch.setattr(HttpClient, "_send", send_on_loopback)
