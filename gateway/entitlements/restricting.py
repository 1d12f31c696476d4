"""Turning a product restricted without cutting anybody off.

The backfill is worked out and staged first. One short change then judges again the few accounts
that have changed meanwhile, restricts the product, and gives all the grants.
"""

from pydantic import BaseModel, Field

from gateway.access.facts import product_from
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.backfill.plan import Holder, Plan
from gateway.entitlements.backfill.rulings import Narrowed
from gateway.entitlements.backfill.staging import Stage
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Records
from gateway.storage.database import Change, Reader
from gateway.web.errors import ApiError, Fault
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE

_ATTEMPTS = 10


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
    product = await _product(context, context.db, slug)
    plan = Plan(product["id"], wanted.holder)
    stage, was_archived = Stage(context, plan), product["archived"]
    for _ in range(_ATTEMPTS):
        if _needs_backfill(product, wanted):
            await plan.catch_up(context, product_from(product))
        if wanted.dry_run:
            return _outcome(plan, restricted=product["restricted"], dry_run=True)
        await stage.write_ahead()
        async with context.change() as change:
            product = await _product(context, change, slug)
            if product["id"] != plan.product_id:
                raise ApiError(Fault.CONFLICT, "The product was deleted and made again meanwhile.")
            if not _needs_backfill(product, wanted):
                await _set(context, change, product, wanted)
                # Somebody else may have restricted it. What was staged is then abandoned.
                plan = Plan(product["id"], wanted.holder)
                break
            if product["archived"] and not was_archived:
                detail = "The product was archived meanwhile, so nobody would have kept it."
                raise ApiError(Fault.CONFLICT, f"{detail} Nothing was restricted.")
            if await plan.finish(context, change, product_from(product)):
                await _set(context, change, product, wanted)
                await _audit(context, change, slug, plan, await stage.give(change))
                break
    else:
        detail = "Too many customers keep changing at once, so nothing was restricted. Try again."
        raise ApiError(Fault.CONFLICT, detail)
    return _outcome(plan, restricted=wanted.restricted, dry_run=False)


async def _product(context: Context, db: Reader, slug: str) -> Record:
    records = Records(context, PRODUCTS, db)
    product = await records.get(slug)
    records.require(UPDATE, product, ["restricted"])
    return product


def _needs_backfill(product: Record, wanted: Restriction) -> bool:
    return wanted.restricted and wanted.grandfather and not product["restricted"]


async def _set(context: Context, change: Change, product: Record, wanted: Restriction) -> None:
    verb = "restricted" if wanted.restricted else "opened"
    editor = Editor(context, PRODUCTS, change)
    await editor.update(product, {"restricted": wanted.restricted}, verb=verb)


async def _audit(context: Context, change: Change, slug: str, plan: Plan, given: int) -> None:
    if plan.reached or plan.tenants or plan.narrowed:
        counts = {
            "backfilled": len(plan.reached),
            "new_grants": given,
            "exceptions": len(plan.narrowed),
        }
        await context.audit(change, "product.backfilled", product=slug, after=counts)


def _outcome(plan: Plan, *, restricted: bool, dry_run: bool) -> Restricted:
    return Restricted(
        restricted=restricted,
        backfilled=len(plan.reached),
        tenants=len(plan.tenants),
        exceptions=plan.exceptions()[:MAX_PAGE],
        exception_count=len(plan.narrowed),
        dry_run=dry_run,
    )
