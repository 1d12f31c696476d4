"""Revoking a deleted product's grants. They give nothing by then, so many can go in steps."""

from sqlalchemy import select

from gateway.access.model import GrantKind
from gateway.entitlements.bulk_grants import revoke_grants
from gateway.runtime.context import Context
from gateway.runtime.events import ProductEvent
from gateway.runtime.follow_ups import FollowUp
from gateway.storage.database import AnySelect, Change, batched
from gateway.storage.pacing import Pace, in_pages
from gateway.storage.tables import IS_HELD, grants

MOST_AT_ONCE = 1_000


async def revoke_grants_of_deleted(context: Context, change: Change, event: ProductEvent) -> None:
    if event.name != "product.deleted":
        return
    for product in event.items:
        held = await change.scalars(_grants_of(product.id).limit(MOST_AT_ONCE + 1))
        if len(held) > MOST_AT_ONCE:
            await REVOKING_THE_REST.owe(context, change, product.id)
        elif held:
            await revoke_grants(context, change, grants.c.id.in_(held))


async def _revoke_in_steps(context: Context, product_id: str) -> None:
    pace = Pace()
    async for page in in_pages(context.db, _grants_of(product_id), grants.c.id):
        for ids in batched([row.id for row in page]):
            await pace.give_way()
            async with context.db.change() as change:
                await revoke_grants(context, change, grants.c.id.in_(ids))


def _grants_of(product_id: str) -> AnySelect:
    held = select(grants.c.id).where(IS_HELD)
    return held.filter_by(kind=GrantKind.PRODUCT, target_id=product_id)


REVOKING_THE_REST = FollowUp("revoke-grants-of-deleted-products", _revoke_in_steps)
