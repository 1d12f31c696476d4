"""Lists of files, in one query however many products there are."""

from collections.abc import Sequence
from datetime import datetime
from urllib.parse import quote

from pydantic import BaseModel
from sqlalchemy import or_, select

from downloads.tables import files, releases
from gateway.access.context import Context
from gateway.storage.database import AnyRow, Reader
from gateway.storage.tables import blobs, products
from gateway.web.paging import Page, PageQuery


class Download(BaseModel):
    product: str
    version: str
    name: str
    size: int
    digest: str
    published_at: datetime
    url: str


_FILES = (
    select(
        products.c.slug.label("product"),
        releases.c.version,
        files.c.release_id,
        files.c.name,
        files.c.digest,
        files.c.created_at.label("published_at"),
        blobs.c.size,
    )
    .select_from(files.join(releases).join(products).join(blobs))
    .order_by(products.c.slug, releases.c.id.desc(), files.c.name)
)


def download_url(base_url: str, slug: str, version: str, name: str) -> str:
    return f"{base_url}/v1/products/{slug}/downloads/{quote(version)}/{quote(name, safe='')}"


async def files_with(db: Reader, digest: str) -> Sequence[AnyRow]:
    return await db.rows(_FILES.where(files.c.digest == digest))


async def list_files(
    context: Context,
    product_ids: Sequence[str],
    page: PageQuery,
    base_url: str,
    version: str | None = None,
) -> Page[Download]:
    """By product, with the newest release first."""
    query = _FILES.where(products.c.id.in_(product_ids))
    if version is not None:
        query = query.where(releases.c.version == version)
    if after := page.after(3):
        slug, release_id, name = after
        later = or_(
            releases.c.id < release_id, (releases.c.id == release_id) & (files.c.name > name)
        )
        query = query.where(or_(products.c.slug > slug, (products.c.slug == slug) & later))
    found = await context.db.rows(query.limit(page.limit + 1))
    rows, cursor = page.cut(found, lambda row: (row.product, row.release_id, row.name))
    items = [
        Download(**row._asdict(), url=download_url(base_url, row.product, row.version, row.name))
        for row in rows
    ]
    return Page[Download](items=items, next=cursor)
