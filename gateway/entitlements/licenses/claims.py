"""What a licence says. Shipped programs read this, so no field ever changes its meaning."""

from datetime import UTC, datetime, timedelta
from typing import Self

from pydantic import AwareDatetime, BaseModel, ConfigDict

from gateway.access.definitions import Setting
from gateway.access.windows import Channel, Window

ALGORITHM = "EdDSA"
TOKEN_TYPE = "tollport-license+jwt"  # noqa: S105 - a media type
ISSUER = "tollport"
_LAST_SECOND = datetime(9999, 12, 31, tzinfo=UTC).timestamp()

Features = dict[str, Setting]
"""Each capability that is held, with its value, or True if it has none."""


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class LicenseTerm(_Part):
    """One way in which the product is held. A field that is null sets no limit."""

    expires_at: AwareDatetime | None
    updates_until: AwareDatetime | None
    versions: str | None
    channels: tuple[str, ...] | None

    @classmethod
    def of(cls, expires_at: datetime | None, window: Window) -> Self:
        until, ranges, channels = window
        return cls(
            expires_at=expires_at,
            updates_until=until,
            versions=",".join(dict.fromkeys(ranges)) or None,
            channels=None if channels is None else tuple(c.value for c in Channel if c in channels),
        )

    @property
    def window(self) -> Window:
        return Window.of(self.updates_until, self.versions, self.channels)


class LaterCapabilities(_Part):
    """All that is still held once some grant has ended."""

    after: AwareDatetime
    capabilities: Features


class Claims(_Part):
    """A licence's payload. Only `exp` has the grace added to it."""

    iss: str
    jti: str
    aud: str
    """The product's slug."""
    sub: str
    """The tenant's slug."""
    tenant_id: str
    tenant_name: str
    iat: int
    nbf: int
    exp: int | None = None
    grace_days: int
    terms: list[LicenseTerm]
    capabilities: Features
    later_capabilities: list[LaterCapabilities]
    """Oldest first."""

    @property
    def expires_at(self) -> datetime | None:
        """`exp` as a time, for showing."""
        if self.exp is None:
            return None
        return datetime.fromtimestamp(min(self.exp, _LAST_SECOND), UTC)

    def payload(self) -> bytes:
        """As JSON. A perpetual licence has no `exp` at all, since libraries refuse a null one."""
        return self.model_dump_json(exclude={"exp"} if self.exp is None else None).encode()

    def terms_at(self, now: datetime) -> list[LicenseTerm]:
        """The terms that are running, or in their grace."""
        return [term for term in self.terms if not self._is_over(term.expires_at, now)]

    def capabilities_at(self, now: datetime) -> Features:
        """The capabilities that are held, or in their grace."""
        reached = [each for each in self.later_capabilities if self._is_over(each.after, now)]
        return reached[-1].capabilities if reached else self.capabilities

    def _is_over(self, end: datetime | None, now: datetime) -> bool:
        return end is not None and now - end >= timedelta(days=self.grace_days)
