"""The capabilities and plans that the vendor has defined, as plain values."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gateway.access.windows import Window
from gateway.environment import StartupError

Value = int | float | str
Setting = bool | Value
"""What a default, a plan or an override says: granted, not granted, or granted with a value."""

Entry = Setting | dict[str, Any]
"""In a grant set, a product may instead have `versions` and `channels`."""

CAPABILITY_ID = r"[A-Za-z][A-Za-z0-9_-]*(?:\.[A-Za-z0-9_-]+)*"
PRODUCT_PREFIX = "product."
_PRODUCT_KEY = "product:"

CREDENTIAL_LIMIT = "limits.credentials"
SEAT_LIMIT = "limits.users"
SERVICE_ACCOUNT_LIMIT = "limits.service_accounts"
TENANT_AUDIT = "tenant.audit"


def product_key(product_id: str) -> str:
    """The key under which `product.<slug>` is stored.

    It holds the id, so a later product of the same name inherits nothing.
    """
    return _PRODUCT_KEY + product_id


def product_id_of(key: str) -> str | None:
    """The product's id in a stored key, or None if the key is a feature's."""
    return key.removeprefix(_PRODUCT_KEY) if key.startswith(_PRODUCT_KEY) else None


@dataclass(frozen=True, slots=True)
class Capability:
    """Something that a customer can have, and software can ask about."""

    id: str
    description: str
    default: Setting = False
    module: str | None = None
    """If set, it counts only where the module is allowed and the tenant has it activated."""
    owner: str = ""
    """The plugin that declares it; Tollport fills this in."""


# An admin or a plugin may define these too, and that definition then takes their place.
STANDARD_LIMITS = {
    each.id: each
    for each in (
        Capability(SEAT_LIMIT, "How many people a team may have.", True, owner="tollport"),
        Capability(
            SERVICE_ACCOUNT_LIMIT,
            "How many service accounts a team may make.",
            20,
            owner="tollport",
        ),
    )
}


@dataclass(frozen=True, slots=True)
class GrantSet:
    """What one version of a plan grants and denies."""

    id: str
    settings: Mapping[str, Setting]
    windows: Mapping[str, Window]
    """For the products that it grants with a window."""

    @classmethod
    def of(cls, set_id: str, entries: Mapping[str, Entry]) -> "GrantSet":
        settings = {key: True if isinstance(each, dict) else each for key, each in entries.items()}
        windows = {
            key: Window.of(**each) for key, each in entries.items() if isinstance(each, dict)
        }
        return cls(set_id, settings, windows)


@dataclass(frozen=True, eq=False)
class Definitions:
    """The capabilities, plans and modules that exist. A snapshot applies them to an account."""

    capabilities: Mapping[str, Capability] = field(default_factory=dict)
    plans: Mapping[str, GrantSet] = field(default_factory=dict)
    """Each plan's active set."""
    modules: frozenset[str] = frozenset()
    """The modules that this deployment allows."""
    plan_names: Mapping[str, str] = field(default_factory=dict)


def declared_definitions(capabilities: Iterable[Capability], modules: Iterable[str]) -> Definitions:
    """The definitions that come from plugins and settings, without those in the database."""
    by_id: dict[str, Capability] = {}
    for capability in capabilities:
        named = f"the capability {capability.id} of {capability.owner}"
        if not re.fullmatch(CAPABILITY_ID, capability.id) or capability.id.startswith(
            PRODUCT_PREFIX
        ):
            raise StartupError(f"{named} has a malformed or reserved id")
        if capability.id in by_id:
            raise StartupError(f"{named} is declared by {by_id[capability.id].owner} too")
        by_id[capability.id] = capability
    return Definitions(by_id, modules=frozenset(modules))
