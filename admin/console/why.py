"""The page that says why a request was refused, and what would cure that."""

from typing import Any

from aiohttp import web

from admin.console.granting import may_grant
from gateway.billing.unfulfilled import unfulfilled
from gateway.entitlements.explain import ExplainQuery, examine
from gateway.entitlements.refusals.findings import Finding
from gateway.entitlements.refusals.recorded import MEANINGS
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.web.errors import ApiError, Fault

routes = Pages("console", "/admin")


@routes.get("/why", Staff("users", "explain"))
async def why_page(call: Call) -> web.Response:
    values: dict[str, Any] = {"finding": None, "problem": None}
    # A link from elsewhere may fill in the user, and leave the product to be typed.
    if any(call.request.query.get(name) for name in ("request_id", "product", "capability")):
        try:
            values |= await _explained(call, await examine(call, query_of(call, ExplainQuery)))
        except ApiError as error:
            if error.fault not in (Fault.NOT_FOUND, Fault.CONFLICT):
                raise
            values["problem"] = error.detail
    return await render(call, "admin.console/why.html", meanings=MEANINGS, **values)


async def _explained(call: Call, finding: Finding) -> dict[str, Any]:
    await finding.advise(call)
    account = finding.account
    tenant = account.tenant if account and finding.may_be_granted else None
    return {
        "finding": finding,
        "unfulfilled": await unfulfilled(call, tenant.id) if tenant else [],
        "may_grant": account is not None and may_grant(call, account.role),
    }
