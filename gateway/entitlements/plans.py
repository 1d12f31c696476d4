"""Plans: named tiers that point to a grant set."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from gateway.access import topics
from gateway.access.definitions import Entry
from gateway.access.model import GrantKind
from gateway.entitlements.bulk_grants import revoke_grants
from gateway.names import Line, Slug
from gateway.runtime.capabilities import id_of
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import PlanEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.tables import grant_sets, grants, is_active, plans, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery


class PlanView(View):
    id: str
    name: str
    grant_set: str | None = Field(description="The active one. A new plan has none.")
    capabilities: dict[str, Entry]
    created_at: datetime


class GrantSetView(View):
    id: str
    plan: str
    capabilities: dict[str, Entry]
    note: str
    is_active: bool
    created_by: str | None = Field(description="The id of the user who saved it, if known.")
    created_at: datetime


class NewPlan(Input):
    id: Slug
    name: Line


class PlanPatch(Patch):
    name: Line = omitted()


def _with_capabilities(context: Context, row: Record) -> Record:
    named = ((id_of(key, context.products), each) for key, each in (row["settings"] or {}).items())
    return {"capabilities": {name: each for name, each in named if name}}


_STAFF = select(users.c.id).where(users.c.tenant_id.is_(None))
# Not narrowed to the plan, whose index would lead to every customer who holds it.
_PLANS_OF_STAFF = select(grants.c.target_id).where(
    grants.c.user_id.in_(_STAFF), grants.c.kind == GrantKind.PLAN, grants.c.revoked_at.is_(None)
)
_HELD_BY_STAFF = plans.c.id.in_(_PLANS_OF_STAFF).label("held_by_staff")

PLANS = Entity(
    name="plans",
    noun="plan",
    id_prefix="",
    table=plans,
    query=select(plans, grant_sets.c.settings, _HELD_BY_STAFF).outerjoin(
        grant_sets, grant_sets.c.id == plans.c.grant_set
    ),
    view=PlanView,
    event=PlanEvent,
    derive=_with_capabilities,
    topics=lambda plan: [topics.CATALOG],
)

GRANT_SETS = Entity(
    name="grant_sets",
    noun="grant set",
    id_prefix="set",
    table=grant_sets,
    query=select(
        grant_sets,
        plans.c.id.label("plan"),
        (plans.c.grant_set == grant_sets.c.id).label("is_active"),
    ).join(plans),
    view=GrantSetView,
    derive=_with_capabilities,
    newest_first=True,
)


async def create_plan(context: Context, new: NewPlan) -> PlanView:
    async with context.change() as change:
        editor = Editor(context, PLANS, change)
        await editor.ensure_free("id", new.id)
        return editor.present(await editor.create(new.model_dump(), new.model_fields_set))


async def rename_plan(context: Context, plan_id: str, patch: PlanPatch) -> PlanView:
    async with context.change() as change:
        editor = Editor(context, PLANS, change)
        return editor.present(await editor.update(await editor.get(plan_id), patch.changes()))


async def delete_plan(context: Context, plan_id: str) -> None:
    """Delete a plan. It must have no holder, or a later plan of this id would inherit them."""
    async with context.change() as change:
        editor = Editor(context, PLANS, change)
        plan = await editor.get(plan_id)
        held = select(grants.c.id).filter_by(kind=GrantKind.PLAN, target_id=plan_id)
        if await change.first(held.where(is_active(context.now())).limit(1)):
            raise ApiError(Fault.CONFLICT, "The plan is held: revoke its grants first.")
        await editor.delete(plan)
        # Renewing an order would otherwise bring its expired grant back.
        ordered = grants.c.order_id.is_not(None), grants.c.kind == GrantKind.PLAN
        await revoke_grants(context, change, *ordered, grants.c.target_id == plan_id)


async def list_grant_sets(context: Context, plan_id: str, page: PageQuery) -> Listing[GrantSetView]:
    plan = await Records(context, PLANS).get(plan_id)
    return await Records(context, GRANT_SETS).page(page, GRANT_SETS.equal(plan=plan["id"]))
