"""Service accounts: a tenant's machines, and the vendor's pipelines.

One has credentials and no address, password or page. It outlives whoever made it.
"""

from datetime import datetime
from typing import Literal, Self

from pydantic import Field, model_validator
from sqlalchemy import func, select

from gateway.access.definitions import SERVICE_ACCOUNT_LIMIT
from gateway.access.model import Role
from gateway.identity.tenants import TENANTS
from gateway.identity.users import USERS, who_disables
from gateway.names import Line, new_id
from gateway.prefixes import SERVICE_ACCOUNT_PREFIX
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import ServiceAccountEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.database import Change
from gateway.storage.tables import IS_PERSON, tenants, users
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery


class ServiceAccountView(View):
    id: str = Field(description="It goes wherever a grant, `explain` or a filter takes a user.")
    name: str
    tenant: str | None = Field(description="The tenant's slug. A publisher has none.")
    role: Role
    disabled: bool
    created_at: datetime


class NewOwnServiceAccount(Input):
    name: Line


class NewServiceAccount(NewOwnServiceAccount):
    tenant: Line | None = Field(default=None, description="A slug.")
    role: Literal["member", "publisher"] = "member"

    @model_validator(mode="after")
    def _one_owner(self) -> Self:
        if (self.tenant is None) != (self.role == "publisher"):
            raise ValueError("give either a tenant or the role publisher")
        return self


class ServiceAccountPatch(Patch):
    """Its tenant and role never change, so that none of its secrets can reach another."""

    name: Line = omitted()
    disabled: bool = omitted()


class ServiceAccountQuery(PageQuery):
    q: Line | None = Field(default=None, description="Part of the name.")
    tenant: Line | None = None
    role: Role | None = None


SERVICE_ACCOUNTS = Entity(
    name="service_accounts",
    noun="service_account",
    id_prefix=SERVICE_ACCOUNT_PREFIX,
    table=users,
    query=select(users, users.c.service_name.label("name"), tenants.c.slug.label("tenant"))
    .outerjoin(tenants)
    .where(~IS_PERSON),
    view=ServiceAccountView,
    event=ServiceAccountEvent,
    subject=USERS.subject,
    topics=USERS.topics,
)


async def list_service_accounts(
    context: Context, query: ServiceAccountQuery
) -> Listing[ServiceAccountView]:
    filters = SERVICE_ACCOUNTS.equal(tenant=query.tenant, role=query.role)
    filters += SERVICE_ACCOUNTS.containing(query.q, "name")
    return await Records(context, SERVICE_ACCOUNTS).page(query, filters)


async def create_service_account(context: Context, new: NewServiceAccount) -> ServiceAccountView:
    async with context.change() as change:
        tenant_id = None
        if new.tenant is not None:
            tenant = await Records(context, TENANTS, change).referred("tenant", new.tenant)
            tenant_id = tenant["id"]
        made = await add_service_account(context, change, new.name, tenant_id)
        return Records(context, SERVICE_ACCOUNTS).present(made)


async def create_own_service_account(
    context: Context, new: NewOwnServiceAccount
) -> ServiceAccountView:
    """Self-service is what `limits.service_accounts` limits. Staff can always make one more."""
    async with context.change() as change:
        tenant_id = context.actor.tenant_id
        held = select(func.count()).where(users.c.tenant_id == tenant_id, ~IS_PERSON)
        context.capabilities.require_room(
            SERVICE_ACCOUNT_LIMIT, await change.scalar(held), "service accounts"
        )
        made = await add_service_account(context, change, new.name, tenant_id)
        return Records(context, SERVICE_ACCOUNTS).present(made)


async def add_service_account(
    context: Context, change: Change, name: str, tenant_id: str | None
) -> Record:
    """Add a tenant's service account or, with no tenant, a publisher."""
    id_ = new_id(SERVICE_ACCOUNTS.id_prefix)
    values = {
        "id": id_,
        "email": id_,
        "service_name": name,
        "tenant_id": tenant_id,
        "role": Role.MEMBER if tenant_id else Role.PUBLISHER,
        "disabled": False,
        "disabled_by_staff": False,
        "notes": "",
    }
    return await Editor(context, SERVICE_ACCOUNTS, change).create(values, ["name"])


async def update_service_account(
    context: Context, id_: str, patch: ServiceAccountPatch
) -> ServiceAccountView:
    async with context.change() as change:
        editor = Editor(context, SERVICE_ACCOUNTS, change)
        account = await editor.get(id_)
        values = patch.changes() | who_disables(context, account, patch.changes())
        if "name" in values:
            values["service_name"] = values.pop("name")
        return editor.present(await editor.update(account, values, patch.model_fields_set))
