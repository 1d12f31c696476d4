"""The page that says why a request was refused, and what would cure that."""

from typing import Any

from aiohttp import web

from admin.console.granting import may_grant
from gateway.access.model import Reason
from gateway.audit.reading import AuditQuery, AuditView, list_audit
from gateway.billing.unfulfilled import unfulfilled
from gateway.catalog.verdicts import Verdict
from gateway.entitlements.explain import Explainer
from gateway.entitlements.fixes import Refusal
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import entity_of
from gateway.names import Line
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.denial_log import DENIED
from gateway.runtime.records import Records
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError
from gateway.web.models import Input

# These are about the credential or the name, so nothing that is granted would cure them.
_INCURABLE = (Reason.UNAUTHENTICATED, Reason.OUT_OF_SCOPE, Reason.UNKNOWN_RELEASE, Reason.ERROR)

routes = Pages("console", "/admin")


class Question(Input):
    request_id: Line | None = None
    user: Line | None = None
    product: Line | None = None
    version: Line | None = None


@routes.get("/why", Staff("users", "explain"))
async def why_page(call: Call) -> web.Response:
    asked, denial, problem = query_of(call, Question), None, None
    if asked.request_id:
        found = await list_audit(call, AuditQuery(request_id=asked.request_id, action=DENIED))
        denial = next(iter(found.items), None)
        problem = None if denial else "No refusal has that request id."
        asked = _about(denial) if denial else Question()
    values: dict[str, Any] = {"user": None, "explanation": None}
    if asked.user:
        records = Records(call, entity_of(asked.user))
        if user := await records.lookup(asked.user):
            values["user"] = records.present(user)
            if asked.product:
                values |= await _explained(call, user["id"], asked, denial)
        else:
            problem = "There is no such user."
    return await render(
        call, "admin.console/why.html", asked=asked, denial=denial, problem=problem, **values
    )


def _about(denial: AuditView) -> Question:
    name = str((denial.detail or {}).get("asked_for", "")).partition("/")[0]
    return Question(
        user=denial.user,
        product=(denial.product or "").strip() or None,
        version=name if name and not is_digest(name) else None,
    )


async def _explained(
    call: Call, user_id: str, asked: Question, denial: AuditView | None
) -> dict[str, Any]:
    explainer = await Explainer.of(call, call.db, user_id)
    account, product = explainer.principal.account, call.products.by_slug.get(asked.product or "")
    verdict: Verdict | None = None
    if product and asked.version:
        try:
            verdict = await explainer.release(call, product.slug, asked.version)
        except ApiError:
            # There is no such release, so the product is all that there is to explain.
            verdict = None
    explanation, release = explainer.product(product, verdict), verdict and verdict.release
    is_curable = (verdict or not asked.version) and not (denial and denial.reason in _INCURABLE)
    fix = None
    if product and is_curable and not explanation.allowed:
        fix = await Refusal(call, account, product, release).fix()
    return {
        "explanation": explanation,
        "release": release,
        "fix": fix,
        "unfulfilled": await unfulfilled(call, account.tenant.id)
        if account.tenant and not explanation.allowed
        else [],
        "may_grant": may_grant(call, account.role),
    }
