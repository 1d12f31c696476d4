"""Grants: giving, listing and revoking them."""

from datetime import datetime
from typing import Any, Literal, Self

from pydantic import Field, model_validator
from sqlalchemy import ColumnElement, case, func, or_, select

from gateway.access import topics
from gateway.access.accounts import account_of_tenant, account_of_user
from gateway.access.model import GrantKind, GrantSource, has_ended
from gateway.access.windows import Channel
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.plans import PLANS
from gateway.entitlements.warnings import grant_warnings
from gateway.entitlements.window_fields import WindowFields
from gateway.identity.accounts import entity_of
from gateway.identity.tenants import TENANTS
from gateway.names import Instant, Line
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import GrantEvent
from gateway.runtime.naming_users import user_named
from gateway.runtime.policy import CREATE, DELETE, Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Change, Reader
from gateway.storage.index_reads import has_row
from gateway.storage.tables import IS_GIVEN, grants, is_active, products, tenants, users
from gateway.web.paging import PageQuery


class GrantView(View):
    id: str
    user: str | None = Field(description="The id of the user who holds it.")
    tenant: str | None = Field(description="The slug of the tenant that holds it.")
    kind: GrantKind
    target: str | None = Field(
        description="A plan's id or a product's slug; null once that product is deleted."
    )
    source: GrantSource
    source_ref: str | None = None
    order: str | None = Field(default=None, description="The id of the order that owns it.")
    expires_at: datetime | None
    updates_until: datetime | None
    versions: str | None
    channels: list[Channel] | None
    revoked_at: datetime | None
    created_at: datetime
    is_active: bool


class Granted(GrantView):
    warnings: list[str] = Field(description="What keeps it from its effect.")


class NewGrant(WindowFields):
    user: Line | None = Field(default=None, description="An id or an email address.")
    tenant: Line | None = Field(default=None, description="A slug.")
    kind: GrantKind
    target: Line | None = Field(default=None, description="A product's slug or a plan's id.")
    expires_at: Instant | None = None
    updates_until: Instant | None = Field(
        default=None, description="Releases published until then."
    )
    source: Literal["admin", "trial"] = "admin"
    source_ref: Line | None = Field(default=None, description="Such as an order's number.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.user is None) == (self.tenant is None):
            raise ValueError("give either user or tenant")
        if (self.target is None) != (self.kind is GrantKind.MEMBERSHIP):
            verb = "needs one" if self.target is None else "takes none"
            raise ValueError(f"target: a {self.kind} grant {verb}")
        if self.source == "trial" and self.expires_at is None:
            raise ValueError("expires_at: a trial needs an end")
        return self


class GrantQuery(PageQuery):
    user: Line | None = Field(default=None, description="An id or an email address.")
    tenant: Line | None = None
    kind: GrantKind | None = None
    target: Line | None = None
    source: GrantSource | None = None
    active: bool | None = None
    order: Line | None = None


TERMS = (
    *("kind", "target_id", "source", "source_ref"),
    *("expires_at", "updates_until", "versions", "channels"),
)
"""The columns that say what a grant gives, whoever holds it."""
IS_LOOSE = grants.c.order_id.is_(None)
"""The condition for a grant that no order owns."""

_home = tenants.alias("home")


def _derive(context: Context, grant: Record) -> Record:
    is_over = grant["revoked_at"] is not None or has_ended(grant["expires_at"], context.now())
    return {"user": grant["user_id"], "is_active": not is_over}


GRANTS = Entity(
    name="grants",
    noun="grant",
    id_prefix="grt",
    table=grants,
    query=select(
        grants,
        grants.c.order_id.label("order"),
        tenants.c.slug.label("tenant"),
        case((grants.c.kind == GrantKind.PLAN, grants.c.target_id), else_=products.c.slug).label(
            "target"
        ),
        users.c.role.label("user_role"),
        func.coalesce(tenants.c.id, _home.c.id).label("home_id"),
        func.coalesce(tenants.c.slug, _home.c.slug).label("home"),
    )
    .select_from(grants)
    .outerjoin(users, users.c.id == grants.c.user_id)
    .outerjoin(tenants, tenants.c.id == grants.c.tenant_id)
    .outerjoin(_home, _home.c.id == users.c.tenant_id)
    .outerjoin(products, products.c.id == grants.c.target_id)
    .where(IS_GIVEN),
    view=GrantView,
    event=GrantEvent,
    derive=_derive,
    subject=lambda grant: {
        "user_id": grant["user_id"],
        "tenant_id": grant["home_id"],
        "tenant": grant["home"],
        "product": grant["target"] if grant["kind"] == GrantKind.PRODUCT else None,
    },
    topics=lambda grant: [topics.holder(grant["user_id"] or grant["tenant_id"])],
)


def held_by(user_id: str, tenant_id: str | None) -> ColumnElement[bool]:
    """The condition for a user's own grants and the tenant's."""
    own = grants.c.user_id == user_id
    return own if tenant_id is None else or_(own, grants.c.tenant_id == tenant_id)


async def list_grants(context: Context, query: GrantQuery) -> Listing[GrantView]:
    filters = GRANTS.equal(**query.model_dump(include={"tenant", "kind", "source", "order"}))
    if query.target is not None:
        filters.append(Filter(await _has_target(context, query.target), ["target"]))
    if query.user is not None:
        filters.append(Filter(user_named(context, query.user), ["user"]))
    if query.active is not None:
        active = is_active(context.now())
        filters.append(Filter(active if query.active else ~active, ["is_active"]))
    return await Records(context, GRANTS).page(query, filters)


async def _has_target(context: Context, name: str) -> ColumnElement[bool]:
    """The condition for the grants of the product or the plan of this name, or of both."""
    of_plan = grants.c.target_id == name
    if (product := context.products.by_slug.get(name)) is None:
        return of_plan
    of_product = grants.c.target_id == product.id
    # Only when needed, since the index has the grants of two targets in no common order.
    is_plan_too = await context.db.scalar(select(has_row(grants.c.id, of_plan)))
    return of_product | of_plan if is_plan_too else of_product


async def list_entitlements(context: Context, user: str, page: PageQuery) -> Listing[GrantView]:
    """A user's own grants and the tenant's, for staff."""
    holder = await Records(context, entity_of(user)).get(user)
    theirs = Filter(held_by(holder["id"], holder["tenant_id"]), ["user", "tenant"])
    return await Records(context, GRANTS).page(page, [theirs])


async def grants_of_users(context: Context, tenant_id: str, page: PageQuery) -> Listing[GrantView]:
    """The active grants that a tenant's people and service accounts hold for themselves."""
    theirs = (users.c.tenant_id == tenant_id) & is_active(context.now())
    return await Records(context, GRANTS).page(page, [Filter(theirs, ["user"])])


async def own_grants(context: Context, page: PageQuery) -> Listing[GrantView]:
    """The caller's and the tenant's unrevoked grants."""
    mine = held_by(context.actor.id, context.actor.tenant_id) & grants.c.revoked_at.is_(None)
    return await Records(context, GRANTS).page(page, [Filter(mine, [])])


async def create_grant(context: Context, new: NewGrant) -> tuple[Granted, bool]:
    """Return the grant, and whether it is new. Identical terms give the existing grant."""
    async with context.change() as change:
        return await add_grant(context, change, new)


async def add_grant(context: Context, change: Change, new: NewGrant) -> tuple[Granted, bool]:
    editor = Editor(context, GRANTS, change)
    terms = await _terms(context, change, new)
    same = [grants.c[name] == value for name, value in terms.items()]
    if existing := await editor.find(*same, IS_LOOSE, grants.c.revoked_at.is_(None)):
        editor.require(CREATE, existing)
    grant = existing or await editor.create(terms, new.model_fields_set)
    if grant["user_id"]:
        holder = await account_of_user(change, grant["user_id"])
    else:
        holder = await account_of_tenant(change, grant["tenant_id"])
    warnings = grant_warnings(context, holder, [grant["id"]]).get(grant["id"], [])
    return editor.present_as(Granted, grant, warnings=warnings), existing is None


async def revoke_grant(context: Context, grant_id: str) -> None:
    async with context.change() as change:
        editor = Editor(context, GRANTS, change)
        await revoke(context, editor, await editor.get(grant_id))


async def revoke(context: Context, editor: Editor[GrantView], grant: Record) -> None:
    ended = {"revoked_at": grant["revoked_at"] or context.now()}
    await editor.update(grant, ended, given=(), action=DELETE, verb="revoked")


async def revoke_all(context: Context, change: Change, held: ColumnElement[bool]) -> None:
    """Revoke the matching grants, each with its audit row. The caller has checked the right to."""
    editor = Editor(context.as_system(), GRANTS, change)
    for grant in await editor.all(held, grants.c.revoked_at.is_(None)):
        await revoke(context, editor, grant)


async def revoked_holders(
    db: Reader, kind: GrantKind, target_id: str | None, *among: ColumnElement[bool]
) -> set[str]:
    """The users and tenants whose newest grant of something is revoked.

    A renewal revokes a grant too, but puts a newer one in its place.
    """
    holder = func.coalesce(grants.c.user_id, grants.c.tenant_id)
    newest = select(func.max(grants.c.id)).filter_by(kind=kind, target_id=target_id)
    newest = newest.where(IS_GIVEN, *among)
    revoked = select(holder).where(
        grants.c.id.in_(newest.group_by(holder).correlate(None)), grants.c.revoked_at.is_not(None)
    )
    return set(await db.scalars(revoked))


async def _terms(context: Context, change: Change, new: NewGrant) -> dict[str, Any]:
    """The columns of a new grant, with names replaced by ids."""
    terms = new.model_dump(exclude={"user", "tenant", "target"})
    references: dict[str, Entity[Any]] = {
        "user": entity_of(new.user or ""),
        "tenant": TENANTS,
        "target": PLANS if new.kind is GrantKind.PLAN else PRODUCTS,
    }
    for field, entity in references.items():
        if name := getattr(new, field):
            record = await Records(context, entity, change).referred(field, name)
            terms[f"{field}_id"] = record["id"]
    return terms
