"""Finding out what happened, and why."""

from gateway.audit.reading import AUDIT, AuditQuery, AuditView, list_audit
from gateway.catalog.usage.adoption import Adoption, report_adoption
from gateway.catalog.usage.filters import UsageFilters, checked_selection
from gateway.catalog.usage.listings import UsageQuery, UsageTable
from gateway.catalog.usage.report import UsageReport, report_usage
from gateway.catalog.usage.running import Running, list_running
from gateway.catalog.usage.totals import Totals, list_totals
from gateway.entitlements.explain import ExplainQuery, explain
from gateway.entitlements.explainer import Explanation
from gateway.entitlements.renewal_offers import RenewalOffer, list_offers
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


@routes.get("/usage/adoption", Staff("usage"))
async def read_adoption(call: Call, query: UsageFilters) -> Adoption:
    """Count the tenants that fetched each line of versions, by default over the last 30 days."""
    return await report_adoption(call, await checked_selection(call, query))


@routes.get("/usage/running", Staff("usage"))
async def list_running_versions(call: Call, query: UsageQuery) -> UsageTable[Running]:
    """List who runs which version: what each tenant fetched in 14 days, or else fetched last."""
    return await list_running(call, await checked_selection(call, query), query)


@routes.get("/usage/totals", Staff("usage"))
async def list_usage_totals(call: Call, query: UsageQuery) -> Totals:
    """Add up each tenant's pulls, downloads and bytes, by default over the last 30 days."""
    return await list_totals(call, await checked_selection(call, query), query)


@routes.get("/usage/renewals", Staff("usage"))
async def list_renewal_offers(call: Call, query: UsageQuery) -> UsageTable[RenewalOffer]:
    """List whom to offer a renewal: refused, held back or near an end, and not renewed since."""
    return await list_offers(call, await checked_selection(call, query), query)


@routes.get("/audit", Staff("audit"))
async def search_audit(call: Call, query: AuditQuery) -> Listing[AuditView]:
    """Search the audit log of denials and changes, newest first."""
    return await list_audit(call, query)


@routes.get("/audit/{id}", Staff("audit"))
async def read_audit_row(call: Call) -> AuditView:
    """Read one row of the audit log, with its before and after."""
    return await Records(call, AUDIT).show(call.params["id"])
