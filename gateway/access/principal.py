"""The caller, as the decision and the policies see it."""

from datetime import datetime
from typing import NamedTuple

from gateway.access.model import NO_LIMITS, Account, Action, Limits, Role
from gateway.access.rulebook import Rulebook
from gateway.access.snapshot import Snapshot


class Principal(NamedTuple):
    account: Account
    snapshot: Snapshot
    limits: Limits = NO_LIMITS

    @classmethod
    def of(
        cls, account: Account, rulebook: Rulebook, now: datetime, limits: Limits | None = None
    ) -> "Principal":
        return cls(account, Snapshot(account, rulebook, now), limits or NO_LIMITS)

    @property
    def id(self) -> str:
        return self.account.id

    @property
    def role(self) -> Role:
        return self.account.role

    @property
    def tenant_id(self) -> str | None:
        return self.account.tenant.id if self.account.tenant else None

    def can(self, action: Action) -> bool:
        """Whether both the role and the credential allow this kind of action."""
        return action in self.limits.actions and action in self.account.role.actions
