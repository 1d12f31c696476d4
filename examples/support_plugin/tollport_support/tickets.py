"""Tickets: a table with its policy, a listener that adds to it, and a job that keeps it true."""

from datetime import datetime

from sqlalchemy import Boolean, Column, ForeignKey, Table, Text, select

from gateway.api import (
    ApiError,
    Change,
    Context,
    Editor,
    Entity,
    Fault,
    Input,
    Key,
    Line,
    Moment,
    Policy,
    Principal,
    Role,
    Scope,
    TenantEvent,
    View,
    anybody,
    metadata,
)
from tollport_support.contacts import PRIORITY

tickets = Table(
    "support_tickets",
    metadata,
    Column("id", Key, primary_key=True),
    Column(
        "tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False, index=True
    ),
    Column("subject", Text, nullable=False),
    Column("priority", Boolean, nullable=False),
    Column("created_at", Moment, nullable=False),
)


class Ticket(View):
    id: str
    tenant_id: str
    subject: str
    priority: bool
    created_at: datetime


class NewTicket(Input):
    subject: Line


TICKETS = Entity(
    name="support.tickets",
    noun="ticket",
    id_prefix="tkt",
    table=tickets,
    query=select(tickets),
    view=Ticket,
    newest_first=True,
)


def _is_desk(actor: Principal) -> bool:
    return actor.role in (Role.ADMIN, Role.SUPPORT)


def _rows(actor: Principal) -> Scope:
    return _is_desk(actor) or tickets.c.tenant_id == actor.tenant_id


POLICY = Policy(
    entity=TICKETS.name,
    rows=_rows,
    actions={"update": _is_desk, "delete": _is_desk},
    write={"subject": anybody, "priority": _is_desk},
)


async def open_ticket(context: Context, new: NewTicket) -> Ticket:
    """Open a ticket for the caller's tenant."""
    tenant_id = context.actor.tenant_id
    if tenant_id is None:
        raise ApiError(Fault.INVALID, "Only a customer can open a ticket.")
    async with context.change() as change:
        tenant = await context.capabilities_of(tenant=tenant_id)
        values = {
            "tenant_id": tenant_id,
            "subject": new.subject,
            "priority": tenant.has(PRIORITY.id),
        }
        editor = Editor(context, TICKETS, change)
        return editor.present(await editor.create(values, given=["subject"]))


async def welcome_new_tenants(context: Context, change: Change, event: TenantEvent) -> None:
    """Open a first ticket for each new tenant, whether staff, an import or Stripe made it."""
    if event.name != "tenant.created":
        return
    editor = Editor(context, TICKETS, change)
    for tenant in event.items:
        values = {"tenant_id": tenant.id, "subject": "Getting started", "priority": False}
        await editor.create(values, given=())


async def update_priorities(context: Context) -> None:
    """Give each tenant's tickets the priority that the tenant has today."""
    for tenant_id in await context.db.scalars(select(tickets.c.tenant_id).distinct()):
        priority = (await context.capabilities_of(tenant=tenant_id)).has(PRIORITY.id)
        outdated = tickets.c.tenant_id == tenant_id, tickets.c.priority != priority
        if await context.db.first(select(tickets.c.id).where(*outdated)):
            async with context.change() as change:
                editor = Editor(context, TICKETS, change)
                for ticket in await editor.all(*outdated):
                    await editor.update(ticket, {"priority": priority})
