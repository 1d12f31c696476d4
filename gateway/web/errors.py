"""The closed table of errors."""

from collections.abc import Mapping
from enum import Enum, unique
from typing import Any

from pydantic import BaseModel

from gateway.names import recordable


@unique
class Fault(Enum):
    """Status, OCI error code and default message. Outside the registry the code is `E_<NAME>`."""

    MALFORMED = 400, "UNSUPPORTED", "The request is malformed."
    BODY_CUT = 400, "BLOB_UPLOAD_INVALID", "The request body ended early."
    NAME_INVALID = 400, "NAME_INVALID", "The name is invalid."
    DIGEST_INVALID = 400, "DIGEST_INVALID", "The digest is invalid."
    SIZE_INVALID = 400, "SIZE_INVALID", "The content is not of the stated size."
    MANIFEST_INVALID = 400, "MANIFEST_INVALID", "The manifest is invalid."
    MANIFEST_BLOB_UNKNOWN = 400, "MANIFEST_BLOB_UNKNOWN", "The manifest names unknown content."
    UNAUTHENTICATED = 401, "UNAUTHORIZED", "Valid credentials are required."
    FORBIDDEN = 403, "DENIED", "Your role or credential does not allow this."
    CAPABILITY_DENIED = 403, "DENIED", "Your plan does not include this feature."
    NOT_FOUND = 404, "NAME_UNKNOWN", "Not found, or not available to you."
    BLOB_UNKNOWN = 404, "BLOB_UNKNOWN", "The repository has no such blob."
    MANIFEST_UNKNOWN = 404, "MANIFEST_UNKNOWN", "The repository has no such manifest or tag."
    UPLOAD_UNKNOWN = 404, "BLOB_UPLOAD_UNKNOWN", "There is no such upload; start it again."
    METHOD_NOT_ALLOWED = 405, "UNSUPPORTED", "This address does not take that method."
    BODY_STALLED = 408, "BLOB_UPLOAD_INVALID", "The request body stalled."
    CONFLICT = 409, "DENIED", "Something that the request relies on has changed."
    EXISTS = 409, "DENIED", "That name is taken."
    UNCONFIRMED = 409, "DENIED", "This takes something away, and needs confirming."
    IMMUTABLE = 409, "DENIED", "What is published under that name cannot change."
    SUBSCRIBED = 409, "DENIED", "You subscribe to this already. Change it in the billing portal."
    STRIPE_REFUSED = 409, "DENIED", "Stripe refused this, and trying again will not help."
    UPSTREAM_FAILED = 409, "DENIED", "The upstream could not be read."
    PRECONDITION_FAILED = 412, "DENIED", "The content is not the one that If-Match names."
    TOO_LARGE = 413, "SIZE_INVALID", "The request body is too large."
    RANGE_INVALID = 416, "SIZE_INVALID", "The range starts past the end of the content."
    CHUNK_OUT_OF_ORDER = 416, "BLOB_UPLOAD_INVALID", "The chunk does not continue the upload."
    INVALID = 422, "UNSUPPORTED", "The request is invalid."
    RATE_LIMITED = 429, "TOOMANYREQUESTS", "Too many refused requests; try again in a minute."
    UNAVAILABLE = 503, "UNAVAILABLE", "The service is unavailable; try again."
    STORAGE_FAILED = 503, "UNAVAILABLE", "The blob store failed; try again."
    STRIPE_FAILED = 503, "UNAVAILABLE", "Stripe could not be asked; try again."
    STORAGE_FULL = 507, "UNAVAILABLE", "The blob store is full."

    def __init__(self, status: int, oci_code: str, message: str) -> None:
        self.status = status
        self.oci_code = oci_code
        self.message = message


class ApiError(Exception):
    """An answer other than success. `detail` is shown to the caller."""

    def __init__(
        self,
        fault: Fault,
        detail: str | None = None,
        *,
        headers: Mapping[str, str] | None = None,
        meta: Mapping[str, Any] | None = None,
    ) -> None:
        self.fault = fault
        self.detail = detail or fault.message
        self.headers = headers or {}
        self.meta = meta
        super().__init__(self.detail)


class Problem(BaseModel):
    """An RFC 9457 problem document."""

    type: str = "about:blank"
    title: str
    status: int
    code: str
    detail: str
    meta: dict[str, Any] | None = None


def quoted(text: str) -> str:
    """A caller's own text, for use in a message."""
    return f"'{recordable(text, 160)}'"


def too_large(limit: int) -> ApiError:
    return ApiError(Fault.TOO_LARGE, f"The content is over the limit of {limit} bytes.")


def wrong_digest(actual: str) -> ApiError:
    return ApiError(Fault.DIGEST_INVALID, f"The content's digest is {actual}; nothing was stored.")


def speaks_oci(path: str) -> bool:
    return path.startswith("/v2/") or path in ("/v2", "/auth/token")
