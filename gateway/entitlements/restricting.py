"""Turning a product restricted without cutting anybody off."""

from pydantic import BaseModel, Field
from sqlalchemy import func, select

from gateway.access.facts import product_from
from gateway.access.model import GrantKind, GrantSource, Product, outlasts
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.backfill import Backfill, Holder, Narrowed, plan_backfill
from gateway.entitlements.bulk_grants import insert_grants
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import UPDATE
from gateway.runtime.records import Records
from gateway.storage.database import Change, Reader, batched
from gateway.storage.tables import grants, is_active
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE


class Restriction(DryRun):
    restricted: bool
    grandfather: bool = Field(default=True, description="Grant it to all who can reach it now.")
    holder: Holder = Field(
        default="user", description="With `tenant`, those who join a tenant later have it too."
    )


class Restricted(BaseModel):
    restricted: bool
    backfilled: int = Field(description="Users and service accounts that a backfill is for.")
    tenants: int = Field(description="Tenants that hold one.")
    exceptions: list[Narrowed] = Field(description="The first 1,000.")
    exception_count: int
    dry_run: bool


async def set_restricted(context: Context, slug: str, wanted: Restriction) -> Restricted:
    if wanted.dry_run:
        records = Records(context, PRODUCTS)
        record = await records.get(slug)
        records.require(UPDATE, record, ["restricted"])
        plan = await _plan(context, context.db, product_from(record), wanted)
        return _outcome(plan, restricted=record["restricted"], dry_run=True)
    async with context.change() as change:
        editor = Editor(context, PRODUCTS, change)
        record = await editor.get(slug)
        verb = "restricted" if wanted.restricted else "opened"
        await editor.update(record, {"restricted": wanted.restricted}, verb=verb)
        product = product_from(record)
        plan = await _plan(context, change, product, wanted)
        if plan.users or plan.tenants or plan.narrowed:
            await _backfill(context, change, product, plan)
    return _outcome(plan, restricted=wanted.restricted, dry_run=False)


async def _plan(context: Context, db: Reader, product: Product, wanted: Restriction) -> Backfill:
    if product.restricted or not (wanted.restricted and wanted.grandfather):
        return Backfill()
    return await plan_backfill(context, db, product, wanted.holder)


def _outcome(plan: Backfill, *, restricted: bool, dry_run: bool) -> Restricted:
    return Restricted(
        restricted=restricted,
        backfilled=plan.reached,
        tenants=len(plan.tenants),
        exceptions=plan.narrowed[:MAX_PAGE],
        exception_count=len(plan.narrowed),
        dry_run=dry_run,
    )


async def _backfill(context: Context, change: Change, product: Product, plan: Backfill) -> None:
    """Grant the product to each holder that has no backfill of it yet, or only a shorter one."""
    terms = {
        "kind": GrantKind.PRODUCT.value,
        "target_id": product.id,
        "source": GrantSource.BACKFILL.value,
    }
    now, holder = context.now(), func.coalesce(grants.c.user_id, grants.c.tenant_id)
    earlier = select(holder, grants.c.expires_at).select_from(grants).filter_by(**terms)
    active = earlier.where(is_active(now)).order_by(grants.c.id)
    ends = {row[0]: row.expires_at for row in await change.rows(active)}
    orders = await _orders_of_trials(change, plan)
    new = [
        terms
        | {"user_id": None, "tenant_id": None, column: id_}
        | {"expires_at": term.expires_at, "order_id": orders.get(term.trial_id)}
        for column, planned in (("user_id", plan.users), ("tenant_id", plan.tenants))
        for id_, term in sorted(planned.items())
        if id_ not in ends or outlasts(term.expires_at, ends[id_])
    ]
    await insert_grants(context, change, new)
    counts = {"backfilled": plan.reached, "new_grants": len(new), "exceptions": len(plan.narrowed)}
    await context.audit(change, "product.backfilled", product=product.slug, after=counts)


async def _orders_of_trials(change: Change, plan: Backfill) -> dict[str | None, str | None]:
    """A trial's backfill belongs to its order, so that the two are extended and ended together."""
    terms = (*plan.users.values(), *plan.tenants.values())
    orders: dict[str | None, str | None] = {}
    for batch in batched(list({term.trial_id for term in terms if term.trial_id})):
        trials = select(grants.c.id, grants.c.order_id).where(grants.c.id.in_(batch))
        orders |= {row.id: row.order_id for row in await change.rows(trials)}
    return orders
