"""The audit log."""

import asyncio
import csv
import io
import json
import re
from collections.abc import Iterable

from aiohttp import web

from gateway.access.model import Reason
from gateway.audit.reading import AuditQuery, AuditView, list_audit
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.denial_log import REFUSALS
from gateway.web.content import attachment

MOST_EXPORTED = 50_000
_COLUMNS = [name for name in AuditView.model_fields if name != "permissions"]
_DETAILS = set(_COLUMNS) - {"id", "at", "actor", "user", "tenant", "product", "reason", "count"}
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@\uff1d\uff0b\uff0d\uff20-])")

routes = Pages("console", "/admin")


@routes.get("/audit", Staff("audit"))
async def audit_page(call: Call) -> web.Response:
    rows = await list_audit(call, query_of(call, AuditQuery, limit=50))
    emails = await labels_of(call, (user for row in rows.items for user in (row.user, row.actor)))
    values = {"rows": rows, "emails": emails, "reasons": list(Reason)[1:], "details": _DETAILS}
    return await render(call, "admin.console/audit.html", refusals=REFUSALS, **values)


@routes.get("/audit.csv", Staff("audit"))
async def export_audit(call: Call) -> web.Response:
    query = query_of(call, AuditQuery, limit=250, cursor=None)
    # The byte-order mark tells Excel that this is UTF-8.
    parts = [b"\xef\xbb\xbf", _csv([_COLUMNS])]
    for _ in range(MOST_EXPORTED // query.limit):
        page = await list_audit(call, query)
        parts.append(await asyncio.to_thread(_csv, map(_cells, page.items)))
        if page.next is None:
            break
        query = query.model_copy(update={"cursor": page.next})
    else:
        parts.append(_csv([[f"Only the newest {MOST_EXPORTED} rows are here. Narrow the dates."]]))
    headers = {"Content-Disposition": attachment("audit.csv"), "Cache-Control": "no-store"}
    return web.Response(
        body=b"".join(parts), content_type="text/csv", charset="utf-8", headers=headers
    )


def _cells(row: AuditView) -> list[str]:
    values = row.model_dump(mode="json", exclude_unset=True)
    shown = (values.get(name) for name in _COLUMNS)
    return [
        _inert("" if each is None else each if isinstance(each, str) else json.dumps(each))
        for each in shown
    ]


def _inert(text: str) -> str:
    """A spreadsheet runs a cell that starts with one of these, even in quotes.

    Where its separator is a semicolon, it also starts a cell after each of those.
    """
    return _FORMULA.sub(r"\1'", text)


def _csv(rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue().encode()
