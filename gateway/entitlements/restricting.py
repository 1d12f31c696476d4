"""Turning a product restricted without cutting anybody off."""

from pydantic import BaseModel, Field

from gateway.access.accounts import all_accounts
from gateway.access.decision import is_allowed
from gateway.access.facts import product_from
from gateway.access.model import GrantKind, GrantSource, Product, Role
from gateway.access.principal import Principal
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.bulk_grants import insert_grants
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import UPDATE
from gateway.runtime.records import Records
from gateway.storage.database import Change, Reader
from gateway.storage.tables import grants, users
from gateway.web.models import Input


class Restriction(Input):
    restricted: bool
    grandfather: bool = Field(default=True, description="Grant it to all who can reach it now.")
    dry_run: bool = Field(default=False, description="Only count.")


class Restricted(BaseModel):
    restricted: bool
    backfilled: int
    dry_run: bool


async def set_restricted(context: Context, slug: str, wanted: Restriction) -> Restricted:
    if wanted.dry_run:
        records = Records(context, PRODUCTS)
        record = await records.get(slug)
        records.require(UPDATE, record, ["restricted"])
        kept = await _users_to_keep(context, context.db, product_from(record), wanted)
        return Restricted(restricted=record["restricted"], backfilled=len(kept), dry_run=True)
    async with context.change() as change:
        editor = Editor(context, PRODUCTS, change)
        record = await editor.get(slug)
        verb = "restricted" if wanted.restricted else "opened"
        await editor.update(record, {"restricted": wanted.restricted}, verb=verb)
        product = product_from(record)
        kept = await _users_to_keep(context, change, product, wanted)
        if kept:
            await _backfill(context, change, product, kept)
    return Restricted(restricted=wanted.restricted, backfilled=len(kept), dry_run=False)


async def _users_to_keep(
    context: Context, db: Reader, product: Product, wanted: Restriction
) -> list[str]:
    """The users who can reach the product while it is open. Admins need no grant."""
    if product.restricted or not (wanted.restricted and wanted.grandfather):
        return []
    now = context.now()
    return [
        account.id
        async for account in all_accounts(db, users.c.role != Role.ADMIN.value)
        if is_allowed(Principal.of(account, context.definitions, now), product)
    ]


async def _backfill(context: Context, change: Change, product: Product, kept: list[str]) -> None:
    """Grant the product to each of these users who has no backfill of it yet."""
    terms = {
        "kind": GrantKind.PRODUCT.value,
        "target_id": product.id,
        "source": GrantSource.BACKFILL.value,
    }
    earlier = (
        grants.select().with_only_columns(grants.c.user_id).filter_by(**terms, revoked_at=None)
    )
    missing = sorted(set(kept) - set(await change.scalars(earlier)))
    await insert_grants(context, change, [{"user_id": user, **terms} for user in missing])
    counts = {"backfilled": len(kept), "new_grants": len(missing)}
    await context.audit(change, "product.backfilled", product=product.slug, after=counts)
