"""The audit rows of refused requests: denials, and misses within a product that is allowed."""

from typing import TYPE_CHECKING, Any

import structlog

from gateway.access.model import Action, Reason
from gateway.guard.asked import Asked
from gateway.names import recordable
from gateway.runtime.denial_log import DENIED, MISSED
from gateway.runtime.denied import Cause, Denied

if TYPE_CHECKING:
    from gateway.guard.call import Call

_OF_A_RELEASE = (Reason.OUTSIDE_WINDOW, Reason.UNKNOWN_RELEASE)
_REQUIREMENTS = ("capability", "plan")

log = structlog.get_logger()


async def record_denial(call: "Call", denial: Denied) -> bool:
    """Commit a denial's audit row. False if the caller has been refused too often."""
    rule = call.route.rule
    asked = rule.asked(call)
    request = _request(call, asked)
    if cause := denial.cause or _cause_of(call, denial, asked):
        request["cause"] = cause
    if cause is Cause.OTHER:
        request["message"] = recordable(denial.answer.detail)
    is_probe = asked.is_probe and denial.reason in _OF_A_RELEASE
    if is_probe or cause in (Cause.TOKEN_EXPIRED, Cause.TOKEN_SCOPE):
        request["routine"] = True
    if denial.reason in _OF_A_RELEASE and call.coverage and not call.coverage.has_windows:
        # But for a yank or a draft it would be a miss, so the row would tell that there is one.
        request["staff_only"] = True
    if call.viewing:
        request["viewing"] = call.viewing.user_id
    detail = {**(denial.detail or {}), "request": request}
    row = _row(call, DENIED, denial.product or rule.product_named(call), denial.reason, detail)
    row["credential_id"] = row["credential_id"] or denial.credential_id
    # Before the owner is added: a deleted secret is limited by address, as a guess is.
    caller = row["credential_id"] or row["user_id"] or call.network
    if denial.routine:
        caller += " routine"
    if denial.owner:
        row |= denial.owner._asdict()
    is_within_limit = await call.instance.denials.record(caller, row)
    if call.instance.metrics:
        call.instance.metrics.denied(call.surface, denial.reason)
    if is_within_limit:
        log.info(DENIED, surface=call.surface, reason=row["reason"], request_id=call.request_id)
    return is_within_limit


async def record_miss(call: "Call") -> None:
    """Note that a customer asked an allowed product for something that it does not have.

    That is no denial: only staff see the row, and the answer stays a 404 however many there are.
    """
    account, asked = call.account, call.route.rule.asked(call)
    is_a_customers_pull = account is not None and account.tenant and asked.action == Action.PULL
    if not is_a_customers_pull or not asked.names_content or asked.is_probe:
        return
    product, detail = call.route.rule.product_named(call), {"request": _request(call, asked)}
    row = _row(call, MISSED, product, Reason.UNKNOWN_RELEASE, detail)
    caller = row["credential_id"] or row["user_id"]
    await call.instance.denials.record_miss(caller, asked.label(product), row)


def _cause_of(call: "Call", denial: Denied, asked: Asked) -> Cause | None:
    """None where the decision, a capability or the route's rule says all about the denial."""
    tenant = call.account and call.account.tenant
    if denial.reason is Reason.NOT_MEMBER and tenant and tenant.suspended:
        return Cause.TENANT_SUSPENDED
    if denial.product or any(name in (denial.detail or {}) for name in _REQUIREMENTS):
        return None
    is_beside_decision = asked.action is not None and denial.reason is not Reason.UNAUTHENTICATED
    return Cause.OTHER if call.is_admitted or is_beside_decision else None


def _request(call: "Call", asked: Asked) -> dict[str, Any]:
    """The route's pattern stands for the path, since a path may hold a secret."""
    return {"method": call.request.method, "route": call.route.path, **asked.as_record()}


def _row(
    call: "Call", action: str, product: str | None, reason: Reason, detail: dict[str, Any]
) -> dict[str, Any]:
    account = call.account
    tenant = account.tenant if account else None
    return call.audit_row(
        action,
        user_id=account.id if account else None,
        tenant_id=tenant.id if tenant else None,
        tenant=tenant.slug if tenant else None,
        product=product,
        reason=reason.value,
        detail=detail,
    )
