"""The one HTTP client for servers that staff name, such as a mirror's upstream or a webhook."""

import asyncio
import os
import socket
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from importlib.metadata import version
from urllib.parse import urljoin

import aiohttp
from yarl import URL

from gateway.outbound.addresses import may_connect
from gateway.outbound.failures import CallFailed, CallInterrupted, address_of
from gateway.outbound.replies import Reply
from gateway.runtime.instance import Instance

_CONNECT_SECONDS = 15
_MOST_REDIRECTS = 5
_REDIRECTS = {301, 302, 303, 307, 308}
# A signed URL with a long file name in it passes aiohttp's usual 8 KiB.
_HEADER_BYTES = 32 * 2**10


class _NotPublic(OSError):
    """An `OSError`, so that the connector goes on to a host's other addresses."""


class HttpClient:
    """Connects only to public addresses, and to the networks in `TOLLPORT_OUTBOUND_ALLOW`."""

    def __init__(self, instance: Instance) -> None:
        self._settings = instance.settings
        self._session = aiohttp.ClientSession(
            # Callers bound their own requests. A shared bound would let dead servers use it up.
            connector=aiohttp.TCPConnector(socket_factory=self._checked_socket, limit=0),
            headers={
                "User-Agent": f"tollport/{version('tollport')}",
                "Accept-Encoding": "identity",
            },
            timeout=aiohttp.ClientTimeout(sock_connect=_CONNECT_SECONDS),
            cookie_jar=aiohttp.DummyCookieJar(),
            auto_decompress=False,
            max_line_size=_HEADER_BYTES,
            max_field_size=_HEADER_BYTES,
        )

    @asynccontextmanager
    async def request(
        self, method: str, url: URL, headers: Mapping[str, str], authorization: str | None = None
    ) -> AsyncIterator[Reply]:
        """Send a request and follow redirects. `authorization` goes only to the URL's origin."""
        first, stall_seconds = url, self._settings.stall_seconds
        for _ in range(_MOST_REDIRECTS + 1):
            sent = dict(headers)
            if authorization and is_same_origin(url, first):
                sent["Authorization"] = authorization
            async with await self._send(method, url, sent, None, stall_seconds) as response:
                if response.status not in _REDIRECTS or "Location" not in response.headers:
                    yield Reply(response, stall_seconds)
                    return
                url = redirect_target(url, response.headers["Location"])
        raise CallFailed(f"{address_of(first)} redirects more than {_MOST_REDIRECTS} times")

    async def post(
        self, url: URL, headers: Mapping[str, str], body: bytes, seconds: float
    ) -> Reply:
        """Send a body, and follow no redirect. The answer has only its status and its headers."""
        async with await self._send("POST", url, headers, body, seconds) as response:
            return Reply(response, seconds)

    async def aclose(self) -> None:
        await self._session.close()

    async def _send(
        self, method: str, url: URL, headers: Mapping[str, str], body: bytes | None, seconds: float
    ) -> aiohttp.ClientResponse:
        try:
            async with asyncio.timeout(seconds):
                return await self._session.request(
                    method, url, headers=headers, data=body, allow_redirects=False
                )
        except TimeoutError:
            raise CallInterrupted(f"{url.origin()} did not answer in time") from None
        except aiohttp.ClientConnectorError as error:
            raise _connection_failure(url, error) from None
        except ValueError:
            raise CallFailed(f"{address_of(url)} is not an address that can be asked") from None
        except (aiohttp.ClientError, OSError):
            raise CallInterrupted(f"{url.origin()} broke off, or did not answer in HTTP") from None

    def _checked_socket(self, found: aiohttp.AddrInfoType) -> socket.socket:
        """Check the very address that is about to be used, whatever a name resolved to before."""
        family, kind, protocol, _, address = found
        if not may_connect(str(address[0]), self._settings.outbound_allow):
            raise _NotPublic
        return socket.socket(family, kind, protocol)


def is_same_origin(one: URL, other: URL) -> bool:
    return (one.scheme, one.host, one.port) == (other.scheme, other.host, other.port)


def web_address(text: str) -> URL | None:
    """The text as an http or https URL with no password in it, or None if it is not one."""
    try:
        # Escapes are kept as they are, since rewriting one would break a signature.
        url = URL(text, encoded=text.isascii() and text.isprintable() and " " not in text)
        is_sound = url.scheme in ("http", "https") and url.host and url.port
    except ValueError:
        return None
    return url if is_sound and url.user is None and url.password is None else None


def redirect_target(url: URL, location: str) -> URL:
    """Where a redirect leads, if it may be followed."""
    try:
        target = web_address(urljoin(str(url), location))
    except ValueError:
        target = None
    if target is None:
        raise CallFailed(f"{address_of(url)} redirects to something that is no web address")
    if url.scheme == "https" and target.scheme == "http":
        raise CallFailed(f"{address_of(url)} redirects from https to {target.origin()}")
    return target


def not_public(host: str) -> str:
    """The words with which a host is refused."""
    return (
        f"{host} is not a public address; to reach it, list its network in TOLLPORT_OUTBOUND_ALLOW"
    )


def _connection_failure(url: URL, error: aiohttp.ClientConnectorError) -> CallFailed:
    if isinstance(error, aiohttp.ClientConnectorCertificateError):
        cause = getattr(error.certificate_error, "verify_message", "it is invalid")
        return CallFailed(f"the certificate of {url.origin()} is not trusted: {cause}")
    if isinstance(error, aiohttp.ClientSSLError):
        return CallFailed(f"{url.origin()} does not speak TLS; for plain HTTP, write http://")
    if isinstance(error.os_error, _NotPublic):
        return CallFailed(not_public(url.host or ""))
    if isinstance(error, aiohttp.ClientConnectorDNSError):
        return CallInterrupted(f"the name {url.host} cannot be resolved")
    cause = os.strerror(error.errno).lower() if error.errno else "no address of it answers"
    return CallInterrupted(f"cannot connect to {url.origin()}: {cause}")
