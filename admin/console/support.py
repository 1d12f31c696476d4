"""The audit log, and "why was this refused?"."""

import asyncio
import csv
import io
import json
import re
from collections.abc import Iterable

from aiohttp import web

from admin.console.granting import grant_choices
from admin.rest.support import explain_decision
from gateway.access.model import Reason, Role
from gateway.audit.reading import AuditQuery, AuditView, list_audit
from gateway.entitlements.explain import ExplainQuery, Explanation
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.tenants import TENANTS
from gateway.identity.users import USERS, emails_of
from gateway.names import Line
from gateway.pages.rendering import render
from gateway.pages.routing import Pages, query_of
from gateway.runtime.denial_log import DENIED
from gateway.runtime.records import Records
from gateway.storage.digests import is_digest
from gateway.web.content import attachment
from gateway.web.errors import ApiError
from gateway.web.models import Input

MOST_EXPORTED = 50_000
_COLUMNS = [name for name in AuditView.model_fields if name != "permissions"]
_DETAILS = set(_COLUMNS) - {"id", "at", "actor", "user", "tenant", "product", "reason", "count"}
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@\uff1d\uff0b\uff0d\uff20-])")

routes = Pages("console", "/admin")


class Question(Input):
    request_id: Line | None = None
    user: Line | None = None
    product: Line | None = None
    version: Line | None = None


@routes.get("/audit", Staff("audit"))
async def audit_page(call: Call) -> web.Response:
    rows = await list_audit(call, query_of(call, AuditQuery, limit=50))
    emails = await emails_of(call, (user for row in rows.items for user in (row.user, row.actor)))
    values = {"rows": rows, "emails": emails, "reasons": list(Reason)[1:], "details": _DETAILS}
    return await render(call, "admin.console/audit.html", **values)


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


@routes.get("/why", Staff("users", "explain"))
async def why_page(call: Call) -> web.Response:
    asked, denial, problem = query_of(call, Question), None, None
    if asked.request_id:
        # Asked for the action too, SQLite would take that index and read every denial.
        found = await list_audit(call, AuditQuery(request_id=asked.request_id))
        denial = next((row for row in found.items if row.action == DENIED), None)
        problem = None if denial else "No refusal has that request id."
        asked = _about(denial) if denial else Question()
    user = await Records(call, USERS).lookup(asked.user) if asked.user else None
    explanation = None
    if asked.user and user is None:
        problem = "There is no such user."
    elif user and asked.product:
        explanation = await _explained(call, user["id"], asked)
    shown = user and Records(call, USERS).present(user)
    values = {
        "asked": asked,
        "denial": denial,
        "user": shown,
        "explanation": explanation,
        "problem": problem,
    }
    tenant = await Records(call, TENANTS).lookup(user["tenant"] or "") if user else None
    fixes = await grant_choices(call, Role(user["role"])) if user else {}
    is_suspended = bool(tenant and tenant["suspended"])
    return await render(call, "admin.console/why.html", is_suspended=is_suspended, **values | fixes)


def _about(denial: AuditView) -> Question:
    name = str((denial.detail or {}).get("asked_for", "")).partition("/")[0]
    return Question(
        user=denial.user,
        product=(denial.product or "").strip() or None,
        version=name if name and not is_digest(name) else None,
    )


async def _explained(call: Call, user_id: str, asked: Question) -> Explanation:
    try:
        return await explain_decision(
            call, ExplainQuery(user=user_id, product=asked.product, version=asked.version)
        )
    except ApiError:
        # There is no such release, so the product is all that there is to explain.
        return await explain_decision(call, ExplainQuery(user=user_id, product=asked.product))
