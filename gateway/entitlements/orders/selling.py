"""Making an order: the membership and the grants, and perhaps the tenant and its first admin."""

from typing import Any, Self

from pydantic import Field, model_validator
from pydantic_core import to_jsonable_python

from gateway.access.model import GrantKind, Role
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.bulk_grants import insert_grants
from gateway.entitlements.orders.records import (
    ORDERS,
    OrderOutcome,
    SeatCount,
    grant_of,
    order_warnings,
)
from gateway.entitlements.plans import PLANS
from gateway.entitlements.window_fields import WindowFields
from gateway.identity.invitations import (
    InvitationLink,
    NewInvitation,
    add_invitation,
    invitation_link,
)
from gateway.identity.seats import seats_of
from gateway.identity.tenants import TENANTS, NewTenant, add_tenant
from gateway.identity.users import user_with_email
from gateway.names import Email, Instant, Line, Slug
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.editor import Editor
from gateway.runtime.policy import CREATE, Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import invitations, orders
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import DryRun

MAX_PRODUCTS = 200
_TERMS = {"plan", "expires_at", "updates_until", "versions", "channels", "seats", "trial"}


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
        more: dict[str, Any] = {"tenant_created": known is None, "dry_run": new.dry_run}
        more |= {"invited": None, "invitation": None}
        same = orders.c.tenant_id == tenant["id"], orders.c.reference == new.reference
        if new.reference and (order := await editor.find(*same)):
            _require_same_terms(order, terms)
            warnings = await order_warnings(context, change, order)
            return editor.present_as(Sold, order, warnings=warnings, **more), False

        values = terms | {"tenant_id": tenant["id"], "reference": new.reference}
        given = new.model_fields_set - {"tenant_name", "admin_email", "dry_run"}
        order = await editor.create(values | {"sold_as": to_jsonable_python(terms)}, given)
        await insert_grants(context, change, [grant_of(order, *each) for each in _parts(order)])
        warnings = await order_warnings(context, change, order)
        if new.admin_email:
            if obstacle := await _why_not_invite(context, change, tenant, new.admin_email):
                warnings.append(f"{new.admin_email} is not invited: {obstacle}.")
            else:
                link = await _invite(context, change, tenant, new.admin_email, base_url)
                more |= {"invited": new.admin_email, "invitation": None if new.dry_run else link}
        more |= {"id": None} if new.dry_run else {}
        return editor.present_as(Sold, order, warnings=warnings, **more), not new.dry_run


async def _terms(context: Context, change: Change, new: NewOrder) -> dict[str, Any]:
    """What is sold, as the order's columns."""
    products = Records(context, PRODUCTS, change)
    ids = {(await products.referred("products", slug))["id"] for slug in new.products}
    if new.plan:
        await Records(context, PLANS, change).referred("plan", new.plan)
    return new.model_dump(include=_TERMS) | {"product_ids": sorted(ids)}


def _parts(order: Record) -> list[tuple[GrantKind, str | None]]:
    parts: list[tuple[GrantKind, str | None]] = [(GrantKind.MEMBERSHIP, None)]
    parts += [(GrantKind.PRODUCT, id_) for id_ in order["product_ids"]]
    return parts + ([(GrantKind.PLAN, order["plan"])] if order["plan"] else [])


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


async def _why_not_invite(
    context: Context, change: Change, tenant: Record, email: str
) -> str | None:
    """The sale stands either way, so this is a warning and no error."""
    if not context.rights("invitations").may(CREATE):
        raise forbidden("admin_email: only an admin invites a tenant's admin.")
    if user := await user_with_email(context, change, email):
        place = f"in the tenant {user['tenant']}" if user["tenant"] else "as staff"
        return f"that address has an account already, {place}"
    pending = invitations.select().filter_by(tenant_id=tenant["id"], email=email)
    is_renewed = await change.first(pending.where(invitations.c.expires_at > context.now()))
    if not is_renewed and (await seats_of(context, change, tenant["id"])).are_full:
        return "no seat is free"
    return None


async def _invite(
    context: Context, change: Change, tenant: Record, email: str, base_url: str
) -> InvitationLink | None:
    """Invite a tenant admin, and return the link if the actor may see one."""
    new = NewInvitation(email=email, role=Role.TENANT_ADMIN)
    invitation, token = await add_invitation(context, change, tenant["id"], new)
    if not context.rights("invitations").may("link", invitation):
        return None
    is_mailed = bool(context.instance.settings.smtp_url)
    return invitation_link(invitation, token, base_url).model_copy(update={"mailed": is_mailed})
