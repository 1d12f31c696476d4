"""Whether a registry client that is given the public URL would be able to sign in."""

import re
from collections.abc import AsyncIterator

import aiohttp

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.settings import Settings, one_line

_TIMEOUT = aiohttp.ClientTimeout(total=10)
_REALM = re.compile(r'^Bearer .*?realm="([^"]*)"')


async def check_public_url(settings: Settings) -> AsyncIterator[Finding]:
    if settings.public_url is None:
        yield warning(
            "it is not set, so realms and links follow each request's Host header",
            "Set TOLLPORT_PUBLIC_URL to the address that customers use.",
        )
        return
    try:
        yield await _handshake(settings.public_url)
    except aiohttp.ClientConnectorCertificateError as error:
        yield failure(
            f"its certificate is refused: {one_line(error.certificate_error)}",
            "Serve a current certificate for this name, with its chain. "
            "For a private authority, set SSL_CERT_FILE here.",
        )
    except (aiohttp.ClientError, TimeoutError) as error:
        yield failure(
            f"{settings.public_url} does not answer: {one_line(error)}",
            "Start `tollport serve`, and check TOLLPORT_PUBLIC_URL, DNS and the proxy.",
        )


async def _handshake(base: str) -> Finding:
    url = f"{base}/v2/"
    async with aiohttp.request("GET", url, timeout=_TIMEOUT, allow_redirects=False) as answer:
        realm = _REALM.match(answer.headers.get("WWW-Authenticate", ""))
    if answer.status == 503:
        return failure(
            f"{url} answers 503",
            "See that a replica is running and reaches the database. Its log has the cause.",
        )
    if answer.status != 401 or realm is None:
        return failure(
            f"{url} answers {answer.status}, and not with a registry's challenge",
            "Have the proxy pass every path and header on to a running Tollport.",
        )
    if realm[1] != f"{base}/auth/token":
        return failure(
            f"{url} sends clients to {realm[1]} to sign in",
            "Restart the server with this TOLLPORT_PUBLIC_URL.",
        )
    return ok(f"{url} answers with the right challenge")
