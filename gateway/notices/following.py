"""Following a product, in order to hear of its new releases."""

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from gateway.access.model import Product
from gateway.access.windows import Channel
from gateway.notices.tables import follows
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.events import NoticeEvent
from gateway.runtime.policy import UPDATE
from gateway.storage.database import Change
from gateway.web.models import Input
from gateway.web.paging import Page, PageQuery


class Following(Input):
    channels: list[Channel] = Field(
        default=[Channel.STABLE], max_length=len(Channel), description="`[]` stops following."
    )


class Followed(BaseModel):
    product: str
    channels: list[Channel]


async def followed_channels(context: Context) -> dict[str, list[Channel]]:
    """The actor's channels by the slug of each product that they follow, and may still have."""
    own = await context.db.rows(select(follows).filter_by(user_id=context.actor.id))
    channels = {row.product_id: [Channel(each) for each in row.channels] for row in own}
    allowed = context.allowed_products()
    return {product.slug: channels[product.id] for product in allowed if product.id in channels}


async def list_followed(context: Context, page: PageQuery) -> Page[Followed]:
    [after] = page.after() or [""]
    found = [
        Followed(product=slug, channels=channels)
        for slug, channels in (await followed_channels(context)).items()
        if slug > after
    ]
    items, cursor = page.cut(found, lambda each: [each.product])
    return Page[Followed](items=items, next=cursor)


async def follow(context: Context, product: Product, wanted: Following) -> Followed:
    """Have the actor follow these channels of a product that the guard has allowed, and no more."""
    channels = [channel for channel in Channel if channel in wanted.channels]
    async with context.change() as change:
        if not context.rights("notice_choices").may(UPDATE):
            raise forbidden(
                "Only a customer's user follows products, with a credential for all of them. "
                "Staff and service accounts get no notices."
            )
        await set_channels(context, change, context.actor.id, product.id, channels)
    return Followed(product=product.slug, channels=channels)


async def set_channels(
    context: Context, change: Change, user_id: str, product_id: str, channels: list[Channel]
) -> None:
    """Record the channels of a product that a user follows, which may be none."""
    key = {"product_id": product_id, "user_id": user_id}
    if channels:
        await change.put(follows, key | {"channels": channels})
    else:
        await change.execute(delete(follows).filter_by(**key))
    await context.announce(change, NoticeEvent("notices.chosen", [user_id]))
