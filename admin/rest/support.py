"""Finding out what happened, and why."""

from gateway.audit.reading import AUDIT, AuditQuery, AuditView, list_audit
from gateway.catalog.usage_report import UsageQuery, UsageReport, report_usage
from gateway.entitlements.explain import ExplainQuery, explain
from gateway.entitlements.explainer import Explanation
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.records import Listing, Records

routes = Routes("admin", "/v1/admin")


@routes.get("/explain", Staff("users", "explain"))
async def explain_decision(call: Call, query: ExplainQuery) -> Explanation:
    """Explain a refused request, or whether a user may have a product, term by term."""
    return await explain(call, query)


@routes.get("/usage", Staff("usage"))
async def read_usage(call: Call, query: UsageQuery) -> UsageReport:
    """Report pulls and downloads by day, each tenant's latest version, and who was refused."""
    return await report_usage(call, query)


@routes.get("/audit", Staff("audit"))
async def search_audit(call: Call, query: AuditQuery) -> Listing[AuditView]:
    """Search the audit log of denials and changes, newest first."""
    return await list_audit(call, query)


@routes.get("/audit/{id}", Staff("audit"))
async def read_audit_row(call: Call) -> AuditView:
    """Read one row of the audit log, with its before and after."""
    return await Records(call, AUDIT).show(call.params["id"])
