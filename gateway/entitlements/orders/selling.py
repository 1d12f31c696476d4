"""Making an order: the membership and the grants, and perhaps the tenant and its first admin."""

from typing import Any, Self

from pydantic import Field, model_validator
from pydantic_core import to_jsonable_python

from gateway.access.accounts import account_of_tenant
from gateway.access.definitions import SEAT_LIMIT
from gateway.access.snapshot import Snapshot
from gateway.access.windows import UNLIMITED
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.bulk_grants import insert_grants
from gateway.entitlements.orders.first_admin import Welcome, invite_first_admin
from gateway.entitlements.orders.records import (
    ORDER_TERMS,
    ORDERS,
    OrderOutcome,
    SeatCount,
    grants_of,
    order_warnings,
)
from gateway.entitlements.plans import PLANS
from gateway.entitlements.window_fields import WindowFields
from gateway.identity.invitations import InvitationLink
from gateway.identity.tenants import TENANTS, NewTenant, add_tenant
from gateway.names import Email, Instant, Line, Slug
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.editor import Editor
from gateway.runtime.policy import CREATE, Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import orders
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import DryRun

MAX_PRODUCTS = 200


class NewOrder(WindowFields, DryRun):
    tenant: Slug = Field(description="If there is none of this slug, it is made.")
    tenant_name: Line | None = Field(default=None, description="For a new tenant.")
    admin_email: Email | None = Field(default=None, description="Invited as a tenant admin.")
    products: list[Line] = Field(default=[], max_length=MAX_PRODUCTS)
    plan: Line | None = None
    expires_at: Instant | None = None
    updates_until: Instant | None = Field(
        default=None, description="Releases published until then."
    )
    seats: SeatCount | None = None
    trial: bool = False
    reference: Line | None = Field(
        default=None, description="The same again, for the same tenant, is the same order."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.trial and self.expires_at is None:
            raise ValueError("expires_at: a trial needs an end")
        return self


class Sold(OrderOutcome):
    id: str | None = Field(description="Null for an order that a dry run would make.")  # type: ignore[assignment]
    tenant_created: bool
    invited: str | None = Field(description="The address that was invited, if one was.")
    invitation: InvitationLink | None = Field(
        description="Its link, for an admin whose credential has no limits to pass on."
    )


async def create_order(context: Context, new: NewOrder, base_url: str) -> tuple[Sold, bool]:
    """Return the order, and whether it was made. A known reference gives the existing order."""
    async with context.change(dry_run=new.dry_run) as change:
        editor = Editor(context, ORDERS, change)
        terms = await _terms(context, change, new)
        known = await Records(context, TENANTS, change).lookup(new.tenant)
        tenant = known or await _add_tenant(context, change, new)
        same = orders.c.tenant_id == tenant["id"], orders.c.reference == new.reference
        earlier = await editor.find(*same) if new.reference else None
        if earlier:
            _require_same_terms(earlier, terms)
        limits = await _limits_of(context, change, tenant)
        order = earlier or await _add_order(context, change, tenant, terms, new)
        warnings = await order_warnings(context, change, order)
        lifted = limits - await _limits_of(context, change, tenant)
        warnings += [f"This order lifts the tenant's limit on {each}." for each in sorted(lifted)]
        # If the names differ, two companies may have been given one slug.
        is_in_doubt = (new.tenant_name or tenant["name"]).casefold() != tenant["name"].casefold()
        if is_in_doubt:
            warnings.append(f"The tenant exists already, with the name {quoted(tenant['name'])}.")
        welcome = Welcome()
        if new.admin_email and not order["ended_at"]:
            welcome = await invite_first_admin(
                context,
                change,
                tenant,
                new.admin_email,
                is_repeat=bool(earlier),
                is_in_doubt=is_in_doubt,
            )
        sold = editor.present_as(
            Sold,
            order,
            id=None if new.dry_run and not earlier else order["id"],
            warnings=[*warnings, *welcome.warnings],
            dry_run=new.dry_run,
            tenant_created=known is None,
            invited=welcome.invitation and welcome.invitation["email"],
            invitation=None if new.dry_run else welcome.link(context, base_url),
        )
        return sold, not (new.dry_run or earlier)


async def _add_order(
    context: Context, change: Change, tenant: Record, terms: Record, new: NewOrder
) -> Record:
    values = {"tenant_id": tenant["id"], "reference": new.reference, **terms}
    given = new.model_fields_set - {"tenant_name", "admin_email", "dry_run"}
    editor = Editor(context, ORDERS, change)
    order = await editor.create(values | {"sold_as": to_jsonable_python(terms)}, given)
    await insert_grants(context, change, grants_of(order))
    return order


async def _limits_of(context: Context, change: Change, tenant: Record) -> set[str]:
    """What a member tenant is limited in, that a sale of something else could lift unnoticed."""
    holder = await account_of_tenant(change, tenant["id"])
    snapshot = holder and Snapshot(holder, context.definitions, context.now())
    if not snapshot or not snapshot.member:
        return set()
    limited = {
        "the releases of open products": snapshot.membership_windows() is not UNLIMITED,
        "seats": snapshot.value(SEAT_LIMIT) is not None,
    }
    return {what for what, is_limited in limited.items() if is_limited}


async def _terms(context: Context, change: Change, new: NewOrder) -> dict[str, Any]:
    """What is sold, as the order's columns."""
    products = Records(context, PRODUCTS, change)
    ids = {(await products.referred("products", slug))["id"] for slug in new.products}
    if new.plan:
        await Records(context, PLANS, change).referred("plan", new.plan)
    return new.model_dump(include=ORDER_TERMS) | {"product_ids": sorted(ids)}


def _require_same_terms(order: Record, terms: Record) -> None:
    asked = to_jsonable_python(terms)
    if others := [name for name in sorted(asked) if asked[name] != order["sold_as"][name]]:
        differing = ", ".join(others).replace("product_ids", "products")
        raise ApiError(
            Fault.EXISTS,
            f"reference: the order {order['id']} has {quoted(order['reference'])}, and was sold "
            f"with other {differing}. Renew that order, or use another reference.",
            meta={"order": order["id"]},
        )


async def _add_tenant(context: Context, change: Change, new: NewOrder) -> Record:
    if not context.rights(TENANTS.name).may(CREATE):
        raise forbidden(f"tenant: there is no tenant {quoted(new.tenant)}, and an admin makes one.")
    tenant = NewTenant(slug=new.tenant, name=new.tenant_name or new.tenant)
    return await add_tenant(context, change, tenant)
