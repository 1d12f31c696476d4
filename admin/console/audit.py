"""The audit log."""

from aiohttp import web

from admin.console.spreadsheets import Part, csv_of_pages
from gateway.access.model import Reason
from gateway.audit.reading import AuditQuery, AuditView, list_audit
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.denial_log import REFUSALS
from gateway.web.paging import PageQuery

_EXPORTED_AT_ONCE = 250
_COLUMNS = [name for name in AuditView.model_fields if name != "permissions"]
_DETAILS = set(_COLUMNS) - {"id", "at", "actor", "user", "tenant", "product", "reason", "count"}

routes = Pages("console", "/admin")


@routes.get("/audit", Staff("audit"))
async def audit_page(call: Call) -> web.Response:
    rows = await list_audit(call, query_of(call, AuditQuery, limit=50))
    emails = await labels_of(call, (user for row in rows.items for user in (row.user, row.actor)))
    values = {"rows": rows, "emails": emails, "reasons": list(Reason)[1:], "details": _DETAILS}
    return await render(call, "admin.console/audit.html", refusals=REFUSALS, **values)


@routes.get("/audit.csv", Staff("audit"))
async def export_audit(call: Call) -> web.Response:
    query = query_of(call, AuditQuery, limit=_EXPORTED_AT_ONCE, cursor=None)

    async def read(page: PageQuery) -> Part:
        found = await list_audit(call, query.model_copy(update=dict(page)))
        return map(_cells, found.items), found.next

    if_cut = "Only the newest {} rows are here. Narrow the dates."
    return await csv_of_pages("audit.csv", _COLUMNS, read, query.limit, if_cut)


def _cells(row: AuditView) -> list[object]:
    values = row.model_dump(mode="json", exclude_unset=True)
    return [values.get(name) for name in _COLUMNS]
