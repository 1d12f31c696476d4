"""Previewing a change: which tenants would gain and lose which capabilities."""

from collections.abc import Collection
from dataclasses import dataclass, field

from pydantic import BaseModel, Field

from gateway.access.definitions import product_id_of
from gateway.access.model import Account, Products
from gateway.access.snapshot import Snapshot
from gateway.runtime.capabilities import id_of

MEMBERSHIP = "membership"


class TenantImpact(BaseModel):
    """What one tenant would gain and lose. It is enough that one of its users would."""

    tenant: str | None = Field(description="Null stands for staff.")
    gains: list[str]
    loses: list[str]
    changes: list[str] = Field(description="Kept, but with another value or other limits.")


@dataclass
class _Effects:
    gains: set[str] = field(default_factory=set)
    loses: set[str] = field(default_factory=set)
    changes: set[str] = field(default_factory=set)


class Impact:
    def __init__(self, products: Products) -> None:
        self._products = products
        self._by_tenant: dict[str, _Effects] = {}

    def compare(
        self, account: Account, now: Snapshot, then: Snapshot, keys: Collection[str]
    ) -> None:
        """Note how these capabilities differ between an account's present and future snapshots."""
        effects = self._by_tenant.setdefault(
            account.tenant.slug if account.tenant else "", _Effects()
        )
        if now.member != then.member:
            (effects.gains if then.member else effects.loses).add(MEMBERSHIP)
        for key in keys:
            name = id_of(key, self._products)
            if name is None:
                continue
            if now.holds(key) != then.holds(key):
                (effects.gains if then.holds(key) else effects.loses).add(name)
            elif now.holds(key) and _terms(now, key) != _terms(then, key):
                effects.changes.add(name)

    def tenants(self) -> list[TenantImpact]:
        """The tenants for which anything would change."""
        return [
            TenantImpact(
                tenant=slug or None,
                gains=sorted(each.gains),
                loses=sorted(each.loses),
                changes=sorted(each.changes),
            )
            for slug, each in sorted(self._by_tenant.items())
            if each.gains or each.loses or each.changes
        ]


def _terms(snapshot: Snapshot, key: str) -> object:
    return set(snapshot.windows(key)) if product_id_of(key) else snapshot.value(key)
