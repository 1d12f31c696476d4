"""What an account has at one instant."""

from datetime import datetime

from gateway.access.model import Account, Grant, GrantKind, has_ended


class Snapshot:
    """Made once per request, from cached facts and the clock."""

    __slots__ = ("_account", "_now", "member")

    def __init__(self, account: Account, now: datetime) -> None:
        self._account = account
        self._now = now
        self.member = self._is_member()

    def active(self, kind: GrantKind, target_id: str | None = None) -> list[Grant]:
        held = self._account.grants.get((kind, target_id), ())
        return [grant for grant in held if not has_ended(grant.expires_at, self._now)]

    def has_product(self, product_id: str) -> bool:
        return self.member and bool(self.active(GrantKind.PRODUCT, product_id))

    def _is_member(self) -> bool:
        account = self._account
        if account.disabled or (account.tenant is not None and account.tenant.suspended):
            return False
        return account.role.is_staff or bool(self.active(GrantKind.MEMBERSHIP))
