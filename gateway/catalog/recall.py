"""Finding who fetched a release, in order to tell them of its yank."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel
from sqlalchemy import CompoundSelect, func, select, union_all

from gateway.catalog.index.shared_parts import versions_going_with
from gateway.catalog.keys import reached_by
from gateway.catalog.releases import read_release
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.storage.database import Reader
from gateway.storage.tables import tenants, usage
from gateway.web.paging import MAX_PAGE, Page, PageQuery


class Fetcher(BaseModel):
    tenant: str
    pulls: int
    downloads: int
    last_at: datetime


async def versions_recalled(db: Reader, product_id: str, key: str) -> CompoundSelect[Any]:
    """The query for a release's spellings and variants, and those that its yank takes from."""
    reach = select(releases.c.version).filter_by(product_id=product_id)
    sharing = sorted(await versions_going_with(db, product_id, key))[:MAX_PAGE]
    # Apart, since each has an index of its own.
    return union_all(
        reach.where(reached_by(releases.c.key, key)), reach.where(releases.c.version.in_(sharing))
    )


async def recall_list(context: Context, slug: str, version: str, page: PageQuery) -> Page[Fetcher]:
    """The tenants that fetched a release, or one that a yank of it takes bytes from."""
    release = await read_release(context, slug, version)
    product_id = release["product_id"]
    versions = await versions_recalled(context.db, product_id, release["key"])
    [after] = page.after() or [""]
    query = (
        select(
            tenants.c.slug.label("tenant"),
            func.sum(usage.c.pulls).label("pulls"),
            func.sum(usage.c.downloads).label("downloads"),
            func.max(usage.c.last_at).label("last_at"),
        )
        .join(usage, usage.c.tenant_id == tenants.c.id)
        .where(usage.c.product_id == product_id, usage.c.version.in_(versions))
        .where(tenants.c.slug > after)
        .group_by(tenants.c.slug)
        .order_by(tenants.c.slug)
    )
    rows, cursor = page.cut(
        await context.db.rows(query.limit(page.limit + 1)), lambda row: [row.tenant]
    )
    return Page[Fetcher](items=[Fetcher(**row._asdict()) for row in rows], next=cursor)
