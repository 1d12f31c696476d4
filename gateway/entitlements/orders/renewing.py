"""Renewing an order, and ending it."""

from datetime import datetime
from typing import Any, Self

from pydantic import Field, model_validator
from sqlalchemy import select

from gateway.access.accounts import account_of_tenant
from gateway.access.definitions import product_key
from gateway.access.model import GrantKind, GrantSource, outlasts
from gateway.access.snapshot import Snapshot
from gateway.entitlements.bulk_grants import insert_grants, revoke_grants
from gateway.entitlements.orders.records import (
    ORDERS,
    OrderOutcome,
    SeatCount,
    grant_of,
    order_warnings,
    seat_warnings,
)
from gateway.names import LAST_YEAR, Instant, add_months
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import DELETE, Record
from gateway.storage.database import AnyRow, Change
from gateway.storage.tables import IS_HELD, grants
from gateway.web.errors import ApiError, Fault
from gateway.web.models import DryRun, omitted

_DATES = ("expires_at", "updates_until")


class Renewal(DryRun):
    """Months or new dates, and perhaps other seats. What is left out stays as it is."""

    months: int | None = Field(
        default=None,
        ge=1,
        le=1200,
        description="Added to each date that is set, or to now if that date has passed.",
    )
    expires_at: Instant | None = Field(default=None, description="Null is no end.")
    updates_until: Instant | None = Field(default=None, description="Null is all releases.")
    seats: SeatCount | None = Field(default=None, description="Null takes the order's seats away.")
    trial: bool = omitted()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.months is not None and self.model_fields_set & set(_DATES):
            raise ValueError("give either months or new dates")
        if self.months is None and not self.model_fields_set - {"months", "dry_run"}:
            raise ValueError("give months, or a new expires_at, updates_until, seats or trial")
        return self


async def renew_order(context: Context, order_id: str, renewal: Renewal) -> OrderOutcome:
    """Put an order on new terms. Its grants are replaced, but one that was revoked stays so."""
    async with context.change(dry_run=renewal.dry_run) as change:
        editor = Editor(context, ORDERS, change)
        before = _by_staff(await editor.get(order_id))
        if before["ended_at"]:
            raise ApiError(Fault.CONFLICT, "The order has been ended: make another.")
        order = await editor.update(
            before, _renewed(before, renewal, context.now()), verb="renewed"
        )
        held = await change.rows(select(grants).filter_by(order_id=order_id).where(IS_HELD))
        if order is not before:
            await _replace_grants(context, change, order, list(held))
        warnings = await order_warnings(context, change, order)
        warnings += _left_revoked(context, order, list(held))
        warnings += _taken_away(context, before, order, list(held))
        if renewal.months and not any(order[name] for name in _DATES):
            warnings.append("The order has no date to move, so it is as it was.")
        return editor.present_as(OrderOutcome, order, warnings=warnings, dry_run=renewal.dry_run)


async def end_order(context: Context, order_id: str, asked: DryRun) -> OrderOutcome:
    """Revoke all of an order's grants, for good. Ending it again changes nothing."""
    async with context.change(dry_run=asked.dry_run) as change:
        editor = Editor(context, ORDERS, change)
        order = _by_staff(await editor.get(order_id))
        ended = {"ended_at": order["ended_at"] or context.now()}
        order = await editor.update(order, ended, given=(), action=DELETE, verb="ended")
        await revoke_grants(context, change, grants.c.order_id == order_id)
        warnings = await _still_held(context, change, order)
        warnings += await seat_warnings(context, change, order["tenant_id"])
        return editor.present_as(OrderOutcome, order, warnings=warnings, dry_run=asked.dry_run)


def _by_staff(order: Record) -> Record:
    if order["stripe_id"]:
        raise ApiError(
            Fault.CONFLICT, "The order follows Stripe: change, cancel or refund it there."
        )
    return order


def _renewed(order: Record, renewal: Renewal, now: datetime) -> dict[str, Any]:
    """The order's columns that a renewal sets."""
    values = renewal.model_dump(exclude_unset=True, exclude={"months", "dry_run"})
    if renewal.months:
        for name in filter(order.get, _DATES):
            values[name] = add_months(max(order[name], now), renewal.months)
            if values[name].year > LAST_YEAR:
                raise ApiError(Fault.INVALID, f"months: that would be after the year {LAST_YEAR}")
    if values.get("expires_at", order["expires_at"]) is None:
        if renewal.trial:
            raise ApiError(Fault.INVALID, "expires_at: a trial needs an end")
        values["trial"] = False
    return values


async def _replace_grants(
    context: Context, change: Change, order: Record, held: list[AnyRow]
) -> None:
    new = []
    for grant in held:
        terms = grant_of(order, GrantKind(grant.kind), grant.target_id) | {"user_id": None}
        if grant.source == GrantSource.BACKFILL:
            # It was given for as long as the trial lasts, and is no part of what is sold.
            terms |= dict.fromkeys(["source_ref", "updates_until", "versions", "channels"])
            terms |= {"user_id": grant.user_id, "tenant_id": grant.tenant_id}
            terms["source"] = grant.source
            terms["expires_at"] = order["expires_at"] if order["trial"] else grant.expires_at
        new.append(terms)
    await revoke_grants(context, change, grants.c.order_id == order["id"])
    await insert_grants(context, change, new)


def _left_revoked(context: Context, order: Record, held: list[AnyRow]) -> list[str]:
    names: dict[str | None, str] = {None: "the membership"}
    names |= {context.products.by_slug[slug].id: slug for slug in order["products"]}
    names |= {order["plan"]: f"the plan {order['plan']}"} if order["plan"] else {}
    kept = {grant.target_id for grant in held}
    return [
        f"The order's grant of {name} was revoked, and stays so."
        for target, name in names.items()
        if target not in kept
    ]


def _taken_away(context: Context, before: Record, order: Record, held: list[AnyRow]) -> list[str]:
    """What a renewal leaves the tenant with less of than one would think."""
    found = [
        f"This brings {name} forward." for name in _DATES if outlasts(before[name], order[name])
    ]
    if before["trial"] and not order["trial"]:
        backfilled = {grant.target_id for grant in held if grant.source == GrantSource.BACKFILL}
        found += [
            f"The trial's backfill of {product.slug} ends with the trial. To keep it, order it."
            for product in context.products.by_id.values()
            if product.id in backfilled and product.restricted
        ]
    return found


async def _still_held(context: Context, change: Change, order: Record) -> list[str]:
    """The order's products that the tenant keeps by something else."""
    holder = await account_of_tenant(change, order["tenant_id"])
    snapshot = holder and Snapshot(holder, context.definitions, context.now())
    return [
        f"The tenant keeps {slug}, by another order, grant, plan or override."
        for slug in order["products"]
        if snapshot and snapshot.holds(product_key(context.products.by_slug[slug].id))
    ]
