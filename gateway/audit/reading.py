"""Reading the audit log. `Context.audit` writes changes to it, and `DenialLog` denials."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from pydantic import Field
from sqlalchemy import select

from gateway.access.definitions import TENANT_AUDIT
from gateway.audit.searching import Position, Search
from gateway.names import Instant, Line
from gateway.runtime.context import Context
from gateway.runtime.denial_log import REFUSALS
from gateway.runtime.naming_users import find_user_id
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.tables import audit
from gateway.web.paging import PageQuery


class AuditView(View):
    id: str
    at: datetime
    action: str
    actor: str | None = Field(default=None, description="Who acted; null for Tollport itself.")
    credential: str | None = None
    user: str | None = Field(description="The user who was refused, or whom a change concerns.")
    tenant: str | None
    product: str | None = Field(default=None, description="The name that was asked for.")
    surface: str
    reason: str | None = None
    address: str | None = None
    user_agent: str | None = None
    request_id: str | None
    count: int = Field(description="Over 1 where denials past the rate limit were counted.")
    detail: dict[str, Any] | None = None
    before: dict[str, Any] | None = None
    after: dict[str, Any] | None = None
    request: dict[str, Any] | None = Field(
        default=None, description="Of a refusal: its method, its route and what it asked for."
    )


class AuditQuery(PageQuery):
    action: Line | None = None
    user: Line | None = Field(default=None, description="Who acted or is concerned: id or email.")
    tenant: Line | None = None
    product: Line | None = None
    surface: Line | None = None
    reason: Line | None = None
    request_id: Line | None = None
    since: Instant | None = Field(default=None, description="Inclusive.")
    until: Instant | None = Field(default=None, description="Exclusive.")


def _derived(context: Context, row: Record) -> Record:
    """An audit row's fields that are not columns. Its copies of a record lose hidden fields."""
    fields = {"actor": row["actor_id"], "credential": row["credential_id"], "user": row["user_id"]}
    detail = dict(row["detail"] or {})
    if row["action"] in REFUSALS:
        fields |= {"request": detail.pop("request", None), "detail": detail or None}
    if entity := detail.get("entity"):
        # A copy is not the whole record, so a rule that asks for the record cannot allow a field.
        rights = context.rights(entity)
        for side in ("before", "after"):
            fields[side] = row[side] and {
                name: value for name, value in row[side].items() if rights.sees(name) is True
            }
    return fields


AUDIT = Entity(
    name="audit",
    noun="audit row",
    id_prefix="aud",
    table=audit,
    query=select(audit),
    view=AuditView,
    derive=_derived,
    newest_first=True,
)


async def list_audit(context: Context, query: AuditQuery) -> Listing[AuditView]:
    """One page of the audit log, newest first."""
    records = Records(context, AUDIT)
    search = await _search(context, records, query)
    if after := query.after():
        at = await context.db.scalar(select(audit.c.at).filter_by(id=after[0]))
        if at is None:
            # Retention has removed the row, and all that were older.
            return records.listing([], query)
        position = Position(at, after[0])
        search = replace(search, before=min(position, search.before or position))
    found = await records.all(audit.c.id.in_(await search.newest(context.db, query.limit + 1)))
    found.sort(key=lambda row: (row["at"], row["id"]), reverse=True)
    return records.listing(found, query)


async def _search(context: Context, records: Records[AuditView], query: AuditQuery) -> Search:
    """What the query asks for, within the caller's scope. A filter on a hidden field is refused."""
    exact = {"action", "user", "tenant", "product", "surface", "reason", "request_id"}
    equal = query.model_dump(include=exact, exclude_none=True)
    for name in equal:
        records.require_visible([name])
    if (user := equal.pop("user", None)) is not None:
        # A deleted user's rows can still be found by id.
        equal["user_id"] = await find_user_id(context, user) or user
    if own := context.actor.account.tenant:
        # The scope goes by the tenant's id, but the index by its slug, which never changes.
        equal.setdefault("tenant", own.slug)
    scope = records.rights.scope
    return Search(
        among={name: [value] for name, value in equal.items()},
        or_as_actor=records.rights.sees("actor") is True,
        since=query.since,
        before=Position(query.until) if query.until else None,
        where=[] if isinstance(scope, bool) else [scope],
    )


async def tenant_history(context: Context, query: AuditQuery) -> Listing[AuditView]:
    """A tenant's own audit rows. Without the capability, the answer is a 403 that names it."""
    context.capabilities.require(TENANT_AUDIT)
    return await list_audit(context, query)
