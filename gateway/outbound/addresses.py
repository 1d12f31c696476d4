"""Which addresses Tollport may connect to when a URL came from staff or from another server."""

from collections.abc import Iterable
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

Address = IPv4Address | IPv6Address

_GLOBAL_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
# Python counts some of these as public, but clouds serve their machines' credentials there.
_CLOUDS_OWN = (IPv4Network("192.0.0.0/24"), IPv4Network("168.63.129.16/32"))


def may_connect(host: str, allowed: Iterable[IPv4Network | IPv6Network]) -> bool:
    """Whether a numeric address is public, or in one of the allowed networks."""
    try:
        address = _destination(ip_address(host))
    except ValueError:
        # The system would read `2130706433` or `127.1` as an address too.
        return False
    return _is_public(address) or any(address in network for network in allowed)


def _destination(address: Address) -> Address:
    """The IPv4 address that an IPv6 one stands for, or else the address itself."""
    if isinstance(address, IPv4Address):
        return address
    if address in _NAT64:
        return IPv4Address(address.packed[-4:])
    return address.ipv4_mapped or address.sixtofour or address


def _is_public(address: Address) -> bool:
    if isinstance(address, IPv6Address):
        return address.is_global and address in _GLOBAL_UNICAST
    is_clouds_own = any(address in network for network in _CLOUDS_OWN)
    return address.is_global and not address.is_multicast and not is_clouds_own
