"""Withdrawing a release from customers, restoring it, and finding who fetched it."""

from datetime import datetime

from pydantic import BaseModel
from sqlalchemy import exists, func, select, update

from gateway.access import topics
from gateway.access.model import Product
from gateway.catalog.releases import RELEASES, ReleaseView, get_release, read_release
from gateway.catalog.tables import releases
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.storage.tables import products, tenants, usage
from gateway.web.models import Input
from gateway.web.paging import Page, PageQuery
from registry.content.releases import same_bytes


class Yank(Input):
    reason: Line


class Fetcher(BaseModel):
    tenant: str
    pulls: int
    downloads: int
    last_at: datetime


async def set_yanked(
    context: Context, product: Product, version: str, yank: Yank | None
) -> ReleaseView:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        asked = await get_release(editor, product.id, version)
        values = {
            "yanked_at": yank and (asked["yanked_at"] or context.now()),
            "yank_reason": yank and yank.reason,
        }
        verb = "yanked" if yank else "restored"
        for each in await editor.all(
            releases.c.product_id == product.id,
            releases.c.version.in_(await same_bytes(change, product.id, version)),
        ):
            await editor.update(each, values, (), action="yank", verb=verb)
        # On the product, so that a pull of one with no yank need not look at releases at all.
        any_yanked = exists().where(
            releases.c.product_id == product.id, releases.c.yanked_at.is_not(None)
        )
        await change.execute(update(products).filter_by(id=product.id).values(has_yanks=any_yanked))
        change.touch(topics.CATALOG)
        return editor.present(await editor.get(asked["id"]))


async def recall_list(context: Context, slug: str, version: str, page: PageQuery) -> Page[Fetcher]:
    release = await read_release(context, slug, version)
    [after] = page.after() or [""]
    query = (
        select(
            tenants.c.slug.label("tenant"),
            func.sum(usage.c.pulls).label("pulls"),
            func.sum(usage.c.downloads).label("downloads"),
            func.max(usage.c.last_at).label("last_at"),
        )
        .join(usage, usage.c.tenant_id == tenants.c.id)
        .where(
            usage.c.product_id == release["product_id"],
            usage.c.version.in_(await same_bytes(context.db, release["product_id"], version)),
        )
        .where(tenants.c.slug > after)
        .group_by(tenants.c.slug)
        .order_by(tenants.c.slug)
    )
    rows, cursor = page.cut(
        await context.db.rows(query.limit(page.limit + 1)), lambda row: [row.tenant]
    )
    return Page[Fetcher](items=[Fetcher(**row._asdict()) for row in rows], next=cursor)
