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
    ) -> None:
        super().__init__(reason)
        self.reason = reason
        self.answer = answer or ApiError(Fault.NOT_FOUND)
        self.product = product
        self.detail = detail
        self.credential_id = credential_id
        """Set where a genuine token is out of date. The answer then tells the client to get
        another, so the rate limit must not replace it."""


def forbidden(message: str | None = None) -> Denied:
    return Denied(Reason.OUT_OF_SCOPE, ApiError(Fault.FORBIDDEN, message))


class Handshake(Denied):
    """A 401 for a request with no credentials. Not audited: docker and wget always begin so."""
