"""Mapping Stripe's prices to products, a plan and membership."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import Any

from pydantic import Field
from sqlalchemy import select

from gateway.access.accounts import accounts_and_empty_tenants
from gateway.access.definitions import product_key
from gateway.access.model import Account, Grant, GrantSource, by_target
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Channel
from gateway.billing.connection import connection, is_on
from gateway.billing.failures import StripeFailed
from gateway.billing.ledger import adjustments, load_mappings, settle, stored_items
from gateway.billing.sync import sync_quietly
from gateway.billing.tables import items, prices
from gateway.billing.terms import PriceMapping, Terms, is_up_to_date, kept_terms
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.impact import Impact, TenantImpact
from gateway.entitlements.plans import PLANS
from gateway.entitlements.window_fields import WindowFields
from gateway.names import Line, Paragraphs
from gateway.runtime.context import Context, system_context
from gateway.runtime.editor import Editor
from gateway.runtime.events import PriceEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records, View
from gateway.storage.database import AnyRow, Reader, batched
from gateway.storage.tables import tenants, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input
from gateway.web.paging import MAX_PAGE

_CATCH_UP_SECONDS = 10


class Offer(Input):
    """The only words in which a restricted product is named to those who lack it."""

    title: Line
    description: Paragraphs = ""


class PriceView(View):
    id: str
    products: list[str]
    plan: str | None
    membership: bool
    versions: str | None
    channels: list[Channel] | None
    fallback: bool
    offer: Offer | None
    created_at: datetime | None
    tenants: list[TenantImpact] | None = Field(default=None, description="On a dry run.")


class Price(WindowFields):
    products: list[Line] = Field(default=[], max_length=MAX_PAGE)
    plan: Line | None = None
    membership: bool = True
    fallback: bool = Field(default=False, description="Keep what was paid for when it ends.")
    offer: Offer | None = Field(default=None, description="Lets tenant admins buy it.")
    dry_run: bool = Field(default=False, description="Change nothing, and say who is affected.")


def _derive(context: Context, row: Record) -> Record:
    known = context.products.by_id
    return {"products": sorted(known[id_].slug for id_ in row["product_ids"] if id_ in known)}


PRICES = Entity(
    name="prices",
    noun="price_mapping",
    id_prefix="",
    table=prices,
    query=select(prices),
    view=PriceView,
    event=PriceEvent,
    derive=_derive,
)


async def map_price(context: Context, price_id: str, wanted: Price) -> PriceView:
    if (
        not (price_id.isascii() and price_id.replace("_", "").replace("-", "").isalnum())
        or len(price_id) > 255
    ):
        raise ApiError(Fault.NAME_INVALID, "A price's id looks like price_1Abc.")
    if wanted.dry_run:
        return await _preview(context, price_id, await _values(context, context.db, wanted))
    given = wanted.model_fields_set - {"dry_run"}
    async with context.change() as change:
        editor = Editor(context, PRICES, change)
        values = await _values(context, change, wanted)
        if old := await editor.lookup(price_id):
            # First by the old mapping, for any subscription that has ended since its last sync.
            await settle(context, change, await _subscribers(change, price_id))
            saved = await editor.update(old, values, given)
        else:
            saved = await editor.create({"id": price_id, **values}, given)
        await settle(context, change, await _subscribers(change, price_id))
    await _catch_up(context, price_id)
    return editor.present(saved)


async def unmap_price(context: Context, price_id: str) -> None:
    async with context.change() as change:
        editor = Editor(context, PRICES, change)
        await settle(context, change, await _subscribers(change, price_id))
        await editor.delete(await editor.get(price_id))
        await settle(context, change, await _subscribers(change, price_id))


async def _values(context: Context, db: Reader, wanted: Price) -> dict[str, Any]:
    known = Records(context, PRODUCTS, db)
    ids = {(await known.referred("products", slug))["id"] for slug in wanted.products}
    if wanted.plan:
        await Records(context, PLANS, db).referred("plan", wanted.plan)
    return wanted.model_dump(exclude={"products", "dry_run"}) | {"product_ids": sorted(ids)}


async def _subscribers(db: Reader, price_id: str) -> Sequence[AnyRow]:
    """Past ones too, since a fallback may be theirs."""
    paying = select(items.c.customer).where(items.c.price == price_id)
    return await db.rows(select(tenants).where(tenants.c.stripe_customer_id.in_(paying)))


async def _catch_up(context: Context, price_id: str) -> None:
    """The mapping binds already for all that is known. This finds what events have not told."""
    if not is_on(context):
        return
    api, acting = connection(context).urgent, await system_context(context.instance, "stripe")
    mappings = await load_mappings(context, context.db)
    deadline = asyncio.get_running_loop().time() + _CATCH_UP_SECONDS
    with suppress(StripeFailed):
        async for item in api.items(price=price_id):
            if asyncio.get_running_loop().time() > deadline:
                return
            known = (await stored_items(context.db, [item.customer]))[item.customer]
            if not is_up_to_date(
                {each for each in known if each.reference == item.reference},
                {item},
                mappings,
                context.now(),
            ):
                await sync_quietly(acting, api, item.customer)


async def _preview(context: Context, price_id: str, values: Record) -> PriceView:
    mappings = await load_mappings(context, context.db)
    mappings[price_id] = PriceMapping(*(values[name] for name in PriceMapping._fields))
    definitions, now, impact = context.definitions, context.now(), Impact(context.products)
    keys = [*definitions.capabilities, *map(product_key, context.products.by_id)]
    for batch in batched(await _subscribers(context.db, price_id)):
        future = {
            each.tenant.id: each for each in await adjustments(context, context.db, batch, mappings)
        }
        async for account in accounts_and_empty_tenants(
            context.db, users.c.tenant_id.in_(future), tenants.c.id.in_(future)
        ):
            adjustment = future[account.tenant.id if account.tenant else ""]
            kept = [
                kept_terms(item, mappings, definitions)
                for item in adjustment.items
                if not item.is_live
            ]
            then = _adjusted(account, adjustment.wanted.union(*kept))
            impact.compare(
                account, Snapshot(account, definitions, now), Snapshot(then, definitions, now), keys
            )
    record = {**values, **_derive(context, values), "id": price_id, "created_at": None}
    return PriceView.model_validate({**record, "tenants": impact.tenants()})


def _adjusted(account: Account, wanted: set[Terms]) -> Account:
    kept = [
        g for held in account.grants.values() for g in held if g.source is not GrantSource.STRIPE
    ]
    given = [
        Grant("", t.kind, t.target_id, GrantSource.STRIPE, t.expires_at, t.window) for t in wanted
    ]
    return replace(account, grants=by_target([*kept, *given]))
