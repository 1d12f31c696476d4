"""A capability, routes that it guards, and a policy over one of Tollport's own tables."""

from pydantic import BaseModel
from sqlalchemy import select

from gateway.api import (
    Call,
    Capability,
    CapabilityAccess,
    Entity,
    Listing,
    PageQuery,
    Policy,
    Records,
    Redirect,
    Role,
    Routes,
    View,
    metadata,
    nobody,
)

PRIORITY = Capability("support.priority", "A hotline, answered within this many hours.")

users = metadata.tables["users"]
routes = Routes("support", "/v1/support")


class Hotline(BaseModel):
    hours: int | float | str | None


class Contact(View):
    id: str
    email: str | None = None


CONTACTS = Entity(
    name="support.contacts",
    noun="contact",
    id_prefix="usr",
    table=users,
    query=select(users.c.id, users.c.email),
    view=Contact,
)

POLICY = Policy(
    entity=CONTACTS.name,
    rows=lambda actor: users.c.role == Role.SUPPORT,
    see={"email": lambda actor: actor.role is Role.TENANT_ADMIN},
    actions={"create": nobody, "update": nobody, "delete": nobody},
)


@routes.get("/hotline", CapabilityAccess(PRIORITY.id, on_deny=Redirect("/")))
async def read_hotline(call: Call) -> Hotline:
    return Hotline(hours=call.capabilities.value(PRIORITY.id))


@routes.get("/contacts", CapabilityAccess(PRIORITY.id))
async def list_contacts(call: Call, query: PageQuery) -> Listing[Contact]:
    """The support staff. Only a tenant admin sees their addresses."""
    return await Records(call, CONTACTS).page(query)
