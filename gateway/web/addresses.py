"""Where a request came from, and the address at which it reached Tollport."""

import re
from ipaddress import IPv4Address, IPv6Address, ip_address

from aiohttp import web

from gateway.settings import HOST, Settings
from gateway.web.errors import ApiError, Fault

# Some proxies write `1.2.3.4:5678`, `[::1]:443` or `[::1]`.
_WITH_PORT = re.compile(r"(?:\[(?P<ipv6>[^]]+)\]|(?P<ipv4>[0-9.]+))(?::[0-9]{1,5})?")


def client_address(request: web.Request, settings: Settings) -> str:
    """The nearest address that is not a trusted proxy's. Anything further left may be forged."""
    # An IPv4 peer of a socket that listens on `::` has an IPv6 spelling, which this undoes.
    address = str(_parse(request.remote or "") or "")
    hops = ",".join(request.headers.getall("X-Forwarded-For", ())).split(",")
    while hops and _is_trusted(address, settings) and (hop := _parse(hops.pop().strip())):
        address = str(hop)
    return address


def base_url(request: web.Request, settings: Settings) -> str:
    if settings.public_url:
        return settings.public_url
    host = request.headers.get("Host", "")
    if not HOST.fullmatch(host):
        raise ApiError(Fault.MALFORMED, "The Host header is missing or is not a host.")
    forwarded = request.headers.get("X-Forwarded-Proto") == "https"
    secure = request.secure or (forwarded and _is_trusted(request.remote or "", settings))
    return f"{'https' if secure else 'http'}://{host}"


def host_of(base_url: str) -> str:
    return base_url.partition("://")[2]


def _is_trusted(text: str, settings: Settings) -> bool:
    address = _parse(text) if settings.trusted_proxies else None
    return address is not None and any(address in net for net in settings.trusted_proxies)


def _parse(text: str) -> IPv4Address | IPv6Address | None:
    """The address, without any port or zone."""
    if wrapped := _WITH_PORT.fullmatch(text):
        text = wrapped["ipv6"] or wrapped["ipv4"]
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return address.ipv4_mapped or address if isinstance(address, IPv6Address) else address
