"""Settings that are valid one by one and wrong together."""

from collections.abc import AsyncIterator, Iterator
from ipaddress import ip_address
from urllib.parse import urlsplit

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.settings import Settings, StartupError
from gateway.storage.stores import store_folder
from gateway.web.tls import server_context


async def check_settings(settings: Settings) -> AsyncIterator[Finding]:
    findings = [*_signing_key(settings), *_certificate(settings), *_transport(settings)]
    for finding in findings or [ok("the values are valid")]:
        yield finding


def _signing_key(settings: Settings) -> Iterator[Finding]:
    if settings.database.startswith("postgres") and not settings.secret_key:
        # With a folder of blobs this is probably one machine, where a generated key will do.
        report = warning if store_folder(settings) else failure
        yield report(
            "each replica would generate a signing key, and refuse the others' tokens",
            "Give every replica the same TOLLPORT_SECRET_KEY.",
        )


def _certificate(settings: Settings) -> Iterator[Finding]:
    try:
        server_context(settings)
    except StartupError as error:
        yield failure(str(error), "Correct it, or unset both TLS settings behind a proxy.")


def _transport(settings: Settings) -> Iterator[Finding]:
    url = settings.public_url or ""
    if url.startswith("http://") and not _is_loopback(url):
        yield failure(
            f"credentials would travel to {url} unencrypted",
            "Set TOLLPORT_TLS_CERT and TOLLPORT_TLS_KEY or add a TLS proxy, "
            "and make TOLLPORT_PUBLIC_URL https.",
        )
    if url.startswith("https://") and not (settings.tls_cert or settings.trusted_proxies):
        yield warning(
            "the audit log and the rate limits will see the proxy's address for everybody",
            "List the proxy in TOLLPORT_TRUSTED_PROXIES.",
        )


def _is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
