"""Tenants: the organisations that buy."""

import re
import secrets
from datetime import datetime

from pydantic import Field
from sqlalchemy import delete, select

from gateway.access import topics
from gateway.names import Line, Paragraphs, Slug
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import TenantEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Change
from gateway.storage.tables import stripe_links, tenants
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery

LINKS_FIELD = "stripe_customers"
"""In a tenant's event, the name for a change of its other Stripe customers."""


class TenantView(View):
    id: str
    slug: str
    name: str
    suspended: bool
    stripe_customer_id: str | None = None
    notes: str | None = Field(default=None, description="For staff only.")
    created_at: datetime


class NewTenant(Input):
    slug: Slug
    name: Line
    stripe_customer_id: Line | None = None
    notes: Paragraphs = ""


class TenantPatch(Patch):
    name: Line = omitted()
    suspended: bool = omitted()
    stripe_customer_id: Line | None = None
    notes: Paragraphs = omitted()


class TenantQuery(PageQuery):
    q: Line | None = Field(default=None, description="Part of the slug or the name.")
    suspended: bool | None = None
    stripe_customer_id: Line | None = Field(default=None, description="Any of its customers.")


TENANTS = Entity(
    name="tenants",
    noun="tenant",
    id_prefix="ten",
    table=tenants,
    query=select(tenants),
    view=TenantView,
    event=TenantEvent,
    named=lambda context, slug: tenants.c.slug == slug,
    subject=lambda tenant: {"tenant_id": tenant["id"], "tenant": tenant["slug"]},
    topics=lambda tenant: [topics.holder(tenant["id"])],
)


async def list_tenants(context: Context, query: TenantQuery) -> Listing[TenantView]:
    filters = TENANTS.equal(suspended=query.suspended)
    if customer := query.stripe_customer_id:
        linked = select(stripe_links.c.tenant_id).filter_by(customer=customer).scalar_subquery()
        has_it = (tenants.c.stripe_customer_id == customer) | (tenants.c.id == linked)
        filters.append(Filter(has_it, ["stripe_customer_id"]))
    filters += TENANTS.containing(query.q, "slug", "name")
    return await Records(context, TENANTS).page(query, filters)


async def create_tenant(context: Context, new: NewTenant) -> TenantView:
    async with context.change() as change:
        return Records(context, TENANTS).present(await add_tenant(context, change, new))


async def add_tenant(context: Context, change: Change, new: NewTenant) -> Record:
    editor = Editor(context, TENANTS, change)
    await editor.ensure_free("slug", new.slug)
    await ensure_customer_free(context, change, new.stripe_customer_id)
    return await editor.create(new.model_dump() | {"suspended": False}, new.model_fields_set)


def own_tenant(email: str) -> NewTenant:
    """The tenant of a user who was given none."""
    words = re.findall(r"[a-z0-9]+", email.partition("@")[0][:40])
    return NewTenant(slug="-".join([*words, secrets.token_hex(4)]), name=email)


async def update_tenant(context: Context, slug: str, patch: TenantPatch) -> TenantView:
    async with context.change() as change:
        editor = Editor(context, TENANTS, change)
        tenant = await editor.get(slug)
        editor.require(UPDATE, tenant, patch.model_fields_set)
        await make_checkout_customer(context, change, tenant, patch.stripe_customer_id)
        return editor.present(await editor.update(tenant, patch.changes()))


async def ensure_customer_free(
    context: Context, change: Change, customer: str | None, tenant: Record | None = None
) -> None:
    """Refuse a Stripe customer that another tenant has, for Checkout or otherwise."""
    await Editor(context, TENANTS, change).ensure_free("stripe_customer_id", customer, tenant)
    if customer and await change.first(select(stripe_links).filter_by(customer=customer)):
        raise customer_taken(customer)


def customer_taken(customer: str) -> ApiError:
    return ApiError(Fault.EXISTS, f"stripe_customer_id: another tenant has {quoted(customer)}")


async def make_checkout_customer(
    context: Context, change: Change, tenant: Record, customer: str | None
) -> None:
    """Prepare to set `stripe_customer_id`. One of the tenant's own changes places with the old."""
    own = delete(stripe_links).filter_by(customer=customer, tenant_id=tenant["id"])
    if customer and await change.execute(own) and (old := tenant["stripe_customer_id"]):
        await change.insert(stripe_links, {"customer": old, "tenant_id": tenant["id"]})
    await ensure_customer_free(context, change, customer, tenant)
