"""The caller, as the decision and the policies see it."""

from datetime import datetime
from typing import NamedTuple

from gateway.access.definitions import Definitions
from gateway.access.model import NO_LIMITS, Account, Action, CredentialLimits, Role
from gateway.access.snapshot import Snapshot


class Principal(NamedTuple):
    account: Account
    snapshot: Snapshot
    limits: CredentialLimits = NO_LIMITS

    @classmethod
    def of(
        cls,
        account: Account,
        rulebook: Definitions,
        now: datetime,
        limits: CredentialLimits | None = None,
    ) -> "Principal":
        """The account as it stands at one instant. The plugin API fixes the parameters' names."""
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
