"""The things that the manual speaks of, and the few of each that a history uses."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

TENANTS = "acme", "zeta"
PRODUCTS = "one", "two"
VERSIONS = "1.0.0", "2.0.0"
RELEASES = [(product, version) for product in PRODUCTS for version in VERSIONS]
COVERED = {None: set(VERSIONS), "<2": {"1.0.0"}, ">=2": {"2.0.0"}}
MEMBERSHIP = "membership"

CUSTOMERS = "member", "tenant_admin"
STAFF = "publisher", "billing", "support", "admin"
POWERS = {
    "member": set(),
    "tenant_admin": {"team"},
    "publisher": {"staff"},
    "billing": {"staff", "prices"},
    "support": {"staff", "explain"},
    "admin": {"staff", "prices", "explain"},
}

DONE = 200, 201, 204
NO_SEAT = FORBIDDEN = (403,)
GONE = (404,)
CONFLICT = (409,)


class View(NamedTuple):
    """What a secret that works can do. One that does not has `None` for a view."""

    tenant: str | None
    powers: set
    pulls: set


@dataclass
class Account:
    """A person, or a service account."""

    tenant: str | None
    role: str = "member"
    is_service: bool = False
    disabled_by: str | None = None


@dataclass
class Secret:
    """A credential, a session, or an invitation, whose owner is its maker."""

    kind: str
    owner: str | None
    manages: bool = False
    ends: datetime | None = None
    ended: bool = False
    invites: Account | None = None


@dataclass
class Grant:
    holder: str
    what: str
    ends: datetime | None = None
    versions: str | None = None
    trial: bool = False
    backfill: bool = False
    order: str | None = None
    revoked: bool = field(default=False, compare=False)


@dataclass
class Order:
    tenant: str
    products: tuple
    ends: datetime | None
    versions: str | None
    seats: int | None
    trial: bool
    ended: bool = False
