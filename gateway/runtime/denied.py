"""A refusal, on its way to the audit log."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from gateway.access.model import Reason
from gateway.web.errors import ApiError, Fault


class Cause(StrEnum):
    """What lay behind a denial's reason, where the decision alone does not tell."""

    CREDENTIAL_EXPIRED = "credential_expired"
    CREDENTIAL_DELETED = "credential_deleted"
    USER_DISABLED = "user_disabled"
    TENANT_SUSPENDED = "tenant_suspended"
    YANKED_OR_DRAFT = "yanked_or_draft"
    LINK_EXPIRED = "link_expired"
    LINK_OUTDATED = "link_outdated"
    TOKEN_EXPIRED = "token_expired"  # noqa: S105 - no secret
    TOKEN_SCOPE = "token_scope"  # noqa: S105 - no secret
    OTHER = "other"
    """A check of one address's own, such as a form's token. The row keeps the answer's words."""


class Owner(NamedTuple):
    """Whose proof was shown, where it no longer holds. The fields are an audit row's."""

    credential_id: str | None
    user_id: str
    tenant_id: str | None
    tenant: str | None


class Denied(Exception):
    """Raised anywhere in a request. The guard commits an audit row, then sends `answer`."""

    def __init__(
        self,
        reason: Reason,
        answer: ApiError | None = None,
        *,
        product: str | None = None,
        detail: Mapping[str, Any] | None = None,
        credential_id: str | None = None,
        routine: bool = False,
        cause: Cause | None = None,
        owner: Owner | None = None,
    ) -> None:
        super().__init__(reason)
        self.reason = reason
        self.answer = answer or ApiError(Fault.NOT_FOUND)
        self.product = product
        self.detail = detail
        self.cause = cause
        self.owner = owner
        self.credential_id = credential_id
        """For the audit row, where a genuine token named a credential but was out of date."""
        self.routine = routine
        """An allowed client makes such requests too, as when it renews a token or probes for a
        signature. They are counted apart, and never answered with 429."""


class StaleForm(Denied):
    """A form came without its CSRF token. No `on_deny` replaces the advice to reload the page."""

    def __init__(self) -> None:
        advice = "This form is out of date. Go back, reload the page and try again."
        super().__init__(Reason.OUT_OF_SCOPE, ApiError(Fault.FORBIDDEN, advice))


def forbidden(message: str | None = None) -> Denied:
    return Denied(Reason.OUT_OF_SCOPE, ApiError(Fault.FORBIDDEN, message))


class NoCaller(Denied, LookupError):
    """A route needs a caller, and the request has no credentials. The guard adds the challenge.

    It is not audited, since docker and wget always begin this way.
    """

    def __init__(self) -> None:
        super().__init__(Reason.UNAUTHENTICATED, ApiError(Fault.UNAUTHENTICATED))
