"""What a vendor's own software asks: who is this, and what do they have?"""

from pydantic import BaseModel, ConfigDict, Field

from gateway.access.definitions import Value
from gateway.access.model import Role
from gateway.entitlements.grants import GrantView, own_grants
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import CapabilityAccess, SignedIn
from gateway.runtime.records import Listing
from gateway.web.paging import PageQuery

routes = Routes("session", "/v1")


class SessionUser(BaseModel):
    id: str
    email: str = Field(description="Empty for a service account.")
    role: Role
    service_name: str | None = Field(default=None, description="Absent for a person.")


class SessionTenant(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: str
    slug: str
    name: str


class Session(BaseModel):
    user: SessionUser
    tenant: SessionTenant | None
    member: bool
    capabilities: list[str]
    values: dict[str, Value] = Field(description="Of the capabilities that carry one.")


class Held(BaseModel):
    id: str
    value: Value | None


@routes.get("/session", SignedIn())
async def read_session(call: Call) -> Session:
    """Read who the caller is, and their capabilities at this instant."""
    account, held = call.actor.account, call.capabilities.list()
    values = {name: call.capabilities.value(name) for name in held}
    user = SessionUser(id=account.id, email=account.email, role=account.role)
    if account.service_name:
        user.service_name = account.service_name
    return Session(
        user=user,
        tenant=SessionTenant.model_validate(account.tenant) if account.tenant else None,
        member=call.actor.snapshot.member,
        capabilities=held,
        values={name: value for name, value in values.items() if value is not None},
    )


@routes.get("/session/capabilities/{capability}", CapabilityAccess(param="capability"))
async def check_capability(call: Call) -> Held:
    """Check one capability: 200 if held, 403 for a missing feature, 404 for a missing product."""
    name = call.params["capability"]
    return Held(id=name, value=call.actor.snapshot.value(name))


@routes.get("/access", SignedIn())
async def list_access(call: Call, query: PageQuery) -> Listing[GrantView]:
    """List the caller's and the tenant's unrevoked grants, expired ones included."""
    return await own_grants(call, query)
