"""Reading the audit log. `Context.audit` writes changes to it, and `DenialLog` denials."""

from datetime import datetime
from typing import Any

from pydantic import Field
from sqlalchemy import select

from gateway.access.definitions import TENANT_AUDIT
from gateway.names import Instant, Line
from gateway.runtime.context import Context
from gateway.runtime.naming_users import find_user_id
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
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
    if entity := (row["detail"] or {}).get("entity"):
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
    exact = {"action", "tenant", "product", "surface", "reason", "request_id"}
    filters = AUDIT.equal(**query.model_dump(include=exact))
    if query.user is not None:
        # A deleted user's rows can still be found by id.
        user_id = await find_user_id(context, query.user) or query.user
        concerned = audit.c.user_id == user_id
        if context.rights("audit").sees("actor") is True:
            concerned |= audit.c.actor_id == user_id
        filters.append(Filter(concerned, ["user"]))
    if query.since is not None:
        filters.append(Filter(audit.c.at >= query.since, ["at"]))
    if query.until is not None:
        filters.append(Filter(audit.c.at < query.until, ["at"]))
    return await Records(context, AUDIT).page(query, filters)


async def tenant_history(context: Context, query: AuditQuery) -> Listing[AuditView]:
    """A tenant's own audit rows. Without the capability, the answer is a 403 that names it."""
    context.capabilities.require(TENANT_AUDIT)
    return await list_audit(context, query)
