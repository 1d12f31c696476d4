"""Mapping Stripe's prices to products, a plan and membership."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any, Self

from pydantic import Field, model_validator
from sqlalchemy import delete, select, update

from gateway.access.accounts import accounts_and_empty_tenants
from gateway.access.definitions import product_key
from gateway.access.model import Account, Grant, GrantSource, by_target
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Channel
from gateway.billing.catching_up import catch_up
from gateway.billing.ledger import adjustments
from gateway.billing.links import tenants_with
from gateway.billing.price_checks import checked_at_stripe, mapping_warnings
from gateway.billing.refusals import checkout_of
from gateway.billing.remapping import buyers_of, remapping
from gateway.billing.remote.catalog import PriceKind
from gateway.billing.rules.terms import Terms
from gateway.billing.store import load_mappings, mapping_from
from gateway.billing.tables import prices, purchases, refusals
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.impact import Impact, TenantImpact
from gateway.entitlements.plans import PLANS
from gateway.entitlements.window_fields import WindowFields
from gateway.names import Line, Paragraphs
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import PriceEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Records, View
from gateway.storage.database import Change, Reader, batched
from gateway.storage.tables import tenants, users
from gateway.web.errors import ApiError, Fault
from gateway.web.models import DryRun, Input
from gateway.web.paging import MAX_PAGE

Months = Annotated[int, Field(ge=1, le=1200)]
_KEPT_BY_PURCHASES = ("product_ids", "plan", "membership", "versions", "channels", "seats")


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
    seats: bool
    updates_months: int | None
    access_months: int | None
    offer: Offer | None
    kind: PriceKind | None = Field(description="Null until Stripe could be asked.")
    label: str | None = Field(description="Its name and amount at Stripe, when it was mapped.")
    created_at: datetime | None
    tenants: list[TenantImpact] | None = Field(default=None, description="On a dry run.")


class Mapped(PriceView):
    warnings: list[str]


class Price(WindowFields, DryRun):
    products: list[Line] = Field(default=[], max_length=MAX_PAGE)
    plan: Line | None = None
    membership: bool = True
    fallback: bool = Field(default=False, description="Keep what was paid for when it ends.")
    seats: bool = Field(default=False, description="The quantity is a number of seats.")
    updates_months: Months | None = Field(
        default=None, description="A one-time purchase is for ever, with updates this long."
    )
    access_months: Months | None = Field(
        default=None, description="A one-time purchase ends after this long."
    )
    offer: Offer | None = Field(default=None, description="Lets tenant admins buy it.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.updates_months and self.access_months:
            raise ValueError("give either updates_months or access_months")
        if self.offer and self.seats and not self.membership:
            raise ValueError("offer: Checkout sells a price alone, so its seats need membership")
        return self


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


async def map_price(context: Context, price_id: str, wanted: Price) -> Mapped:
    if (
        not (price_id.isascii() and price_id.replace("_", "").replace("-", "").isalnum())
        or len(price_id) > 255
    ):
        raise ApiError(Fault.NAME_INVALID, "A price's id looks like price_1Abc.")
    said, warnings = await checked_at_stripe(context, price_id, is_offered=bool(wanted.offer))
    mapped = await Records(context, PRICES).lookup(price_id)
    if mapped and mapped["offer"] and not wanted.offer:
        warnings.append("This mapping has no offer, so the price is no longer sold in the portal.")
    if wanted.dry_run:
        return await _preview(context, price_id, wanted, said, warnings)
    given = wanted.model_fields_set - {"dry_run"}
    async with remapping(context, price_id) as change:
        editor = Editor(context, PRICES, change)
        values = await _values(context, change, wanted) | said
        if old := await editor.lookup(price_id):
            await _forget_refusals(change, price_id)
            saved = await editor.update(old, values, given)
        else:
            saved = await editor.create({"id": price_id, **values}, given)
    await catch_up(context, price_id, saved["kind"])
    warnings += await mapping_warnings(context, saved)
    return editor.present_as(Mapped, saved, warnings=warnings)


async def unmap_price(context: Context, price_id: str) -> None:
    """Its subscribers lose what it gave. Those who bought it once keep that."""
    async with remapping(context, price_id) as change:
        editor = Editor(context, PRICES, change)
        price = await editor.get(price_id)
        await _forget_refusals(change, price_id)
        await editor.delete(price)
        last = {name: price[name] for name in _KEPT_BY_PURCHASES}
        await change.execute(update(purchases).filter_by(price=price_id).values(last_mapping=last))


async def _forget_refusals(change: Change, price_id: str) -> None:
    await change.execute(delete(refusals).filter_by(attempt=checkout_of(price_id)))


async def _values(context: Context, db: Reader, wanted: Price) -> dict[str, Any]:
    known = Records(context, PRODUCTS, db)
    ids = {(await known.referred("products", slug))["id"] for slug in wanted.products}
    if wanted.plan:
        await Records(context, PLANS, db).referred("plan", wanted.plan)
    return wanted.model_dump(exclude={"products", "dry_run"}) | {"product_ids": sorted(ids)}


async def _preview(
    context: Context, price_id: str, wanted: Price, said: dict[str, str], warnings: list[str]
) -> Mapped:
    definitions, now, impact = context.definitions, context.now(), Impact(context.products)
    price = {"id": price_id, "kind": None, "label": None, "created_at": now, "upgraded_at": None}
    price |= await _values(context, context.db, wanted) | said
    mappings = await load_mappings(context, context.db) | {price_id: mapping_from(context, price)}
    keys = [*definitions.capabilities, *map(product_key, context.products.by_id)]
    for batch in batched(await tenants_with(context.db, buyers_of(price_id))):
        future = {
            each.tenant.id: each for each in await adjustments(context, context.db, batch, mappings)
        }
        async for account in accounts_and_empty_tenants(
            context.db, users.c.tenant_id.in_(future), tenants.c.id.in_(future)
        ):
            adjustment = future[account.tenant.id if account.tenant else ""]
            then = _adjusted(account, adjustment.wanted | adjustment.earned)
            impact.compare(
                account, Snapshot(account, definitions, now), Snapshot(then, definitions, now), keys
            )
    outcome = {"tenants": impact.tenants(), "created_at": None}
    warnings += await mapping_warnings(context, price)
    return Mapped.model_validate(
        {**price, **_derive(context, price), **outcome, "warnings": warnings}
    )


def _adjusted(account: Account, wanted: set[Terms]) -> Account:
    kept = [g for g in account.all_grants if g.source is not GrantSource.STRIPE]
    given = [
        Grant("", t.kind, t.target_id, GrantSource.STRIPE, t.expires_at, t.window, t.seats)
        for t in wanted
    ]
    return replace(account, grants=by_target([*kept, *given]))
