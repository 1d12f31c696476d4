"""Finding out what happened, and why."""

from admin.usage import UsageQuery, UsageReport, report_usage
from downloads.releases import judged_as
from gateway.access.audit import AUDIT, AuditQuery, AuditView, list_audit
from gateway.access.entitlements.explain import ExplainQuery, Explanation, explain
from gateway.access.guarding.call import Call
from gateway.access.guarding.routes import Routes
from gateway.access.guarding.rules import Staff
from gateway.access.policies.records import Listing, Records

routes = Routes("admin", "/v1/admin")


@routes.get("/explain", Staff("users", "explain"))
async def explain_decision(call: Call, query: ExplainQuery) -> Explanation:
    """Whether a user may have a product, and the grant or rule behind each term."""
    release = await judged_as(call, query.product or "", query.version) if query.version else None
    return await explain(call, query, release)


@routes.get("/usage", Staff("usage"))
async def read_usage(call: Call, query: UsageQuery) -> UsageReport:
    """Pulls and downloads by day, each tenant's latest version, and who was recently refused."""
    return await report_usage(call, query)


@routes.get("/audit", Staff("audit"))
async def search_audit(call: Call, query: AuditQuery) -> Listing[AuditView]:
    """Denials and changes, newest first."""
    return await list_audit(call, query)


@routes.get("/audit/{id}", Staff("audit"))
async def read_audit_row(call: Call) -> AuditView:
    return await Records(call, AUDIT).show(call.params["id"])
