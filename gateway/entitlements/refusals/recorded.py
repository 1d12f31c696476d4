"""A refused request as it was, read from its audit row."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from pydantic import BaseModel, Field

from gateway.access.model import Action, Reason
from gateway.audit.reading import AuditQuery, AuditView, list_audit
from gateway.guard.asked import Asked
from gateway.identity.accounts import labels_of
from gateway.identity.credentials import credential_names
from gateway.runtime.context import Context
from gateway.runtime.denial_log import REFUSALS
from gateway.runtime.denied import Cause
from gateway.web.errors import ApiError, Fault

MEANINGS = {
    Reason.UNAUTHENTICATED: "The credential or password is not valid, or the user is disabled.",
    Reason.NOT_MEMBER: "The user has no active membership, or the tenant is suspended.",
    Reason.UNKNOWN_PRODUCT: "There is no such product, or it is archived.",
    Reason.NOT_ENTITLED: "Nothing entitles the user to it.",
    Reason.NO_ACTIVE_SUBSCRIPTION: "No Stripe subscription or purchase of the tenant is in force.",
    Reason.UNMAPPED_PLAN: "The tenant pays for a Stripe price that is not mapped.",
    Reason.OUT_OF_SCOPE: "The role, credential or token does not reach this.",
    Reason.OUTSIDE_WINDOW: "The release is yanked, a draft, or outside the user's window.",
    Reason.UNKNOWN_RELEASE: "The product has no such repository, tag, version or file.",
    Reason.ERROR: "A plugin failed while finding the caller. The server's log has the error.",
}
_CAUSES = {
    Cause.CREDENTIAL_EXPIRED: "The credential had expired.",
    Cause.CREDENTIAL_DELETED: "The credential had been deleted.",
    Cause.USER_DISABLED: "The user was disabled.",
    Cause.TENANT_SUSPENDED: "The tenant was suspended.",
    Cause.YANKED_OR_DRAFT: "The release was yanked or a draft, so no customer could have it.",
    Cause.LINK_EXPIRED: "The link had expired.",
    Cause.LINK_OUTDATED: "Since the link was made, its file was replaced or its maker was moved.",
    Cause.TOKEN_EXPIRED: "The registry token had run out. Clients get another by themselves.",
    Cause.TOKEN_SCOPE: "The registry token was for something else. Clients then get another.",
}
_NONE_FOUND = (
    "No refusal has that request id. A request that was served has no record, and nor has one "
    "with no credentials at all."
)


class RefusedRequest(BaseModel):
    """A request that was refused, as the audit log recorded it."""

    id: str = Field(description="Its `X-Request-Id`.")
    at: datetime
    reason: Reason = Field(description="Why it was refused then.")
    cause: Cause | None = Field(description="What lay behind the reason, if that says more.")
    because: str = Field(description="The reason and the cause in words.")
    asked: str = Field(description="What it asked for, as a person would write that.")
    surface: str
    method: str | None
    route: str | None = Field(description="The pattern of its address.")
    action: str | None = Field(description="What it wanted to do with the product.")
    product: str | None = Field(description="The name that was asked for. It may not exist.")
    repository: str | None
    reference: str | None = Field(description="A manifest's tag or digest.")
    digest: str | None = Field(description="A blob's, or the subject of a list of referrers.")
    version: str | None
    file: str | None
    capability: str | None
    user: str | None = Field(description="The id of the person or the service account.")
    user_name: str | None = Field(description="Its address or name. Null once it is removed.")
    tenant: str | None
    credential: str | None = Field(description="The credential's id.")
    credential_name: str | None
    address: str | None
    user_agent: str | None

    @property
    def wanted(self) -> Asked:
        return Asked.from_record(vars(self))


async def find_refusal(context: Context, request_id: str) -> RefusedRequest:
    rows = await list_audit(context, AuditQuery(request_id=request_id))
    refusals = [row for row in rows.items if row.action in REFUSALS]
    if not refusals:
        raise ApiError(Fault.NOT_FOUND, _NONE_FOUND)
    [refusal] = await as_refusals(context, refusals[:1])
    return refusal


async def as_refusals(context: Context, rows: Sequence[AuditView]) -> list[RefusedRequest]:
    names = await labels_of(context, (row.user for row in rows))
    names |= await credential_names(context, (row.credential for row in rows))
    return [_refusal(row, names) for row in rows]


def asked_in(product: str | None, surface: str, detail: Mapping[str, Any]) -> Asked:
    """What a row says was asked of its product. Earlier releases recorded less of that."""
    if "mount" in detail:
        return Asked(Action.PULL, digest=detail["mount"])
    if "license_for" in detail:
        return Asked()
    asked = Asked.from_record(detail.get("request", {}))
    if product and not detail.get("request") and surface not in ("admin", "console"):
        asked = Asked(Action.PULL)
    name = detail.get("asked_for")
    if name is None or asked.names_content:
        return asked
    if surface != "registry":
        version, _, file = name.partition("/")
        return asked._replace(version=version, file=file or None)
    if "/" in name:
        return asked._replace(repository=name)
    return asked._replace(repository=None if ":" in name else product, reference=name)


def _refusal(row: AuditView, names: Mapping[str, str]) -> RefusedRequest:
    request, product = row.request or {}, row.product or None
    detail = {**(row.detail or {}), "request": request}
    asked, reason = asked_in(product, row.surface, detail), Reason(row.reason or Reason.ERROR)
    cause = _cause(reason, detail)
    address = " ".join(filter(None, (request.get("method"), request.get("route"))))
    return RefusedRequest(
        id=row.request_id or "",
        at=row.at,
        reason=reason,
        cause=cause,
        because=_because(reason, cause, detail),
        asked=(asked.action and asked.label(product))
        or detail.get("capability")
        or address
        or product
        or row.surface,
        surface=row.surface,
        method=request.get("method"),
        route=request.get("route"),
        product=product,
        **{name: getattr(asked, name) for name in Asked._fields if name != "is_probe"},
        capability=detail.get("capability"),
        user=row.user,
        user_name=names.get(row.user or ""),
        tenant=row.tenant,
        credential=row.credential,
        credential_name=names.get(row.credential or ""),
        address=row.address,
        user_agent=row.user_agent,
    )


def _cause(reason: Reason, detail: Mapping[str, Any]) -> Cause | None:
    request = detail["request"]
    if "cause" in request:
        return Cause(request["cause"])
    if detail.get("yanked"):
        return Cause.YANKED_OR_DRAFT
    # An earlier release did not record the action, on which such a refusal turns.
    is_too_vague = not request and reason is Reason.OUT_OF_SCOPE
    is_for_another = "license_for" in detail or "viewing" in request
    return Cause.OTHER if is_too_vague or is_for_another else None


def _because(reason: Reason, cause: Cause | None, detail: Mapping[str, Any]) -> str:
    request = detail["request"]
    if "viewing" in request:
        return "Staff asked this while viewing the portal as a customer."
    if cause in _CAUSES:
        return _CAUSES[cause]
    if detail.get("license") == "off":
        return "The product had licences turned off."
    if request.get("message", Fault.NOT_FOUND.message) != Fault.NOT_FOUND.message:
        return f"The answer was: {request['message']}"
    if reason is Reason.OUTSIDE_WINDOW and "yanked" in detail:
        return "The release was beyond the user's dates, versions or channels."
    return MEANINGS[reason]
