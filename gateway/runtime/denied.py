"""A refusal, on its way to the audit log."""

from collections.abc import Mapping
from typing import Any

from gateway.access.model import Reason
from gateway.web.errors import ApiError, Fault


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
    ) -> None:
        super().__init__(reason)
        self.reason = reason
        self.answer = answer or ApiError(Fault.NOT_FOUND)
        self.product = product
        self.detail = detail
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
