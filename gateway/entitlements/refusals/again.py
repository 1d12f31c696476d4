"""Whether a refused request would pass if it were sent again now."""

from copy import copy

from gateway.access.decision import DESCRIBE, is_allowed
from gateway.access.definitions import PRODUCT_PREFIX
from gateway.access.model import NO_LIMITS, Action, CredentialLimits, Reason, has_ended
from gateway.clock import to_the_minute
from gateway.entitlements.explainer import Explainer, Explanation
from gateway.entitlements.refusals.findings import Finding, find_for_product
from gateway.entitlements.refusals.recorded import RefusedRequest, find_refusal
from gateway.guard import rules
from gateway.guard.call import Call
from gateway.guard.router import find_route
from gateway.identity.credentials import CREDENTIALS, limits_of
from gateway.runtime.denied import Cause, Denied
from gateway.runtime.policy import Record
from gateway.runtime.records import Records

# These read nothing but the caller, so they can be applied without the request.
_OF_THE_CALLER_ALONE = (rules.Staff, rules.Customer, rules.PlanAccess)
_NEW_CREDENTIAL = "Have them make a new credential, and use it in place of this one."


async def examine_request(call: Call, request_id: str) -> Finding:
    """The request as it was, and the same request judged by today's facts."""
    request = await find_refusal(call, request_id)
    credential = await Records(call, CREDENTIALS).lookup(request.credential or "")
    # A credential that was kept when its person left belongs to a service account now.
    user_id = credential["user_id"] if credential else request.user
    if user_id is None or (credential is None and request.user_name is None):
        finding = _with_no_user(call, request)
    else:
        explainer = await Explainer.of(call, call.db, user_id)
        finding = await _with_user(call, request, explainer, credential)
    finding.explanation.request = request
    return finding


def _with_no_user(call: Call, request: RefusedRequest) -> Finding:
    product = call.products.by_slug.get(request.product or "")
    finding = Finding(Explanation(allowed=True, reason=Reason.ALLOWED, terms={}, steps=[]))
    if request.action == DESCRIBE and request.cause is None and is_allowed(None, product, DESCRIBE):
        finding.add("open", "The product is open, so anybody may read about it.", Reason.ALLOWED)
    elif request.user:
        because = "The user or service account has been removed, and its credentials with it."
        advice = "Have them use the credential of a colleague or of a service account."
        finding.add("credential", because, Reason.UNAUTHENTICATED, advice)
    else:
        because = "The request showed no secret that Tollport knows."
        advice = "Have them check the secret that they use, or make a new credential."
        finding.add("credential", because, Reason.UNAUTHENTICATED, advice)
    return finding


async def _with_user(
    call: Call, request: RefusedRequest, explainer: Explainer, credential: Record | None
) -> Finding:
    route = find_route(call.request.app.router, request.method or "", request.route or "")
    rule, asked = route.rule if route else None, request.wanted
    limits = limits_of(credential) if credential else NO_LIMITS
    capability = request.capability or ""
    if request.product and (asked.action or request.reason is not Reason.OUT_OF_SCOPE):
        finding = await find_for_product(call, explainer, request.product, asked, rule)
    elif capability and not capability.startswith(PRODUCT_PREFIX):
        finding = Finding(explainer.capability(capability), explainer.principal.account)
    else:
        finding = Finding(explainer.signing_in(), explainer.principal.account)
    if capability:
        _add_capability(finding, explainer, capability)
    if request.credential:
        _add_credential(call, finding, request, credential)
        finding.is_credential_at_fault = not finding.explanation.terms["credential"].holds
    if request.cause in (Cause.LINK_EXPIRED, Cause.LINK_OUTDATED):
        finding.add(
            "link", "The link no longer works.", request.reason, "Have them get a new link."
        )
    if isinstance(rule, _OF_THE_CALLER_ALONE):
        _add_rule(call, finding, rule, explainer, limits)
    elif rule and rule.manage and Action.MANAGE not in limits.actions:
        finding.add("address", "It takes the action manage.", Reason.OUT_OF_SCOPE, _NEW_CREDENTIAL)
    if request.cause is Cause.OTHER and finding.explanation.allowed:
        because = "A check of this address refused it, which cannot be tried again from here."
        finding.add("address", because, request.reason)
    return finding


def _add_capability(finding: Finding, explainer: Explainer, name: str) -> None:
    told, value = explainer.capability(name), explainer.principal.snapshot.value(name)
    if not told.allowed:
        advice = f"Give them a plan with {name}, or an override, unless they have turned it off."
        finding.add("capability", f"{name}: {told.terms['entitled'].because}", told.reason, advice)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        because = f"{name} is a limit, now {value}. The request passes only if that leaves room."
        advice = "Have them free some room, or raise the limit."
        finding.add("capability", because, Reason.NOT_ENTITLED, advice)
    else:
        finding.add("capability", f"The user has {name}.", Reason.ALLOWED)


def _add_credential(
    call: Call, finding: Finding, request: RefusedRequest, credential: Record | None
) -> None:
    """Add the term `credential`. One that has ended is refused before anything else is asked."""
    if credential is None or has_ended(credential["expires_at"], call.now()):
        end = f"expired at {to_the_minute(credential['expires_at'])}" if credential else None
        because = f"The credential {end or 'has been deleted'}."
        finding.add("credential", because, Reason.UNAUTHENTICATED)
        finding.refuse(Reason.UNAUTHENTICATED)
        finding.advice.insert(0, _NEW_CREDENTIAL)
        return
    limits, product = limits_of(credential), finding.product
    action = Action.PULL if request.action == DESCRIBE else request.action
    if product and not limits.covers(product.id):
        because = f"The credential is limited to other products than {product.slug}."
    elif product and action and action not in limits.actions:
        because = f"The credential may only {' and '.join(credential['actions'])}."
    else:
        finding.add("credential", "The credential is valid.", Reason.ALLOWED)
        return
    can_be_widened = finding.account and (action or Action.PULL) in finding.account.role.actions
    advice = "A credential's limits never change, so have them make one that reaches this."
    finding.add("credential", because, Reason.OUT_OF_SCOPE, advice if can_be_widened else "")
    if finding.explanation.reason in (Reason.OUTSIDE_WINDOW, Reason.UNKNOWN_RELEASE):
        # The guard would not get as far as the release.
        finding.refuse(Reason.OUT_OF_SCOPE)


def _add_rule(
    call: Call, finding: Finding, rule: rules.Rule, explainer: Explainer, limits: CredentialLimits
) -> None:
    trial = copy(call)
    trial.principal = explainer.principal._replace(limits=limits)
    try:
        rule.apply(trial)
    except Denied as denial:
        is_hidden = denial.answer.fault.status == 404
        because = "The address is for staff." if is_hidden else denial.answer.detail
        finding.add("address", because, denial.reason, because)
    else:
        finding.add("address", "The user may use this address.", Reason.ALLOWED)
