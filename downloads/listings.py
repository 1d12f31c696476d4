"""Lists of files, in one query however many products there are."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from urllib.parse import quote

from pydantic import BaseModel
from sqlalchemy import ColumnElement, or_, select, true

from downloads.finding import ENTERED
from downloads.tables import files
from gateway.access.decision import Coverage
from gateway.access.windows import Channel, Release
from gateway.catalog.releases import release_of
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Reader
from gateway.storage.tables import blobs, products
from gateway.web.paging import Page, PageQuery

# Windows are applied here and not in SQL, so a page may have to be chosen from more rows.
_SIFTED_AT_ONCE = 2000


class Download(BaseModel):
    product: str
    version: str
    channel: Channel
    name: str
    size: int
    digest: str
    published_at: datetime
    url: str


_FILES = (
    select(
        products.c.slug.label("product"),
        releases,
        files.c.name,
        files.c.digest,
        ENTERED,
        blobs.c.size,
    )
    .select_from(files.join(releases).join(products).join(blobs))
    .order_by(products.c.slug, releases.c.id.desc(), files.c.name, files.c.created_at.desc())
)


def download_url(base_url: str, slug: str, version: str, name: str) -> str:
    return f"{base_url}/v1/products/{slug}/downloads/{quote(version)}/{quote(name, safe='')}"


async def files_with(db: Reader, digest: str) -> Sequence[AnyRow]:
    return await db.rows(_FILES.where(files.c.digest == digest))


async def list_files(
    context: Context,
    allowed: Mapping[str, Coverage | None],
    page: PageQuery,
    base_url: str,
    version: str | None = None,
) -> Page[Download]:
    """The files of these products, by id, that the caller may have. Newest release first."""
    query = _FILES.where(products.c.id.in_(allowed))
    if version is not None:
        query = query.where(releases.c.version == version)
    after: Sequence[str] | None = page.after(3)
    is_sifted = any(allowed.values())
    query = query if is_sifted else query.where(files.c.superseded == "")
    size = _SIFTED_AT_ONCE if is_sifted else page.limit + 1
    found: dict[tuple[str, ...], Download] = {}
    while len(found) <= page.limit:
        rows = await context.db.rows(query.where(_following(after)).limit(size))
        for row in rows:
            release, coverage = release_of(row.version, row.entered, row), allowed[row.product_id]
            if len(found) <= page.limit and (coverage is None or coverage.covers(release)):
                found.setdefault(_key(row), _download(base_url, row, release))
        if len(rows) < size:
            break
        # From the last name again, since older bytes under it may not have fitted.
        after = next(
            (key for key in map(_key, reversed(rows)) if key != _key(rows[-1])), _key(rows[-1])
        )
    keys, cursor = page.cut(list(found), lambda key: key)
    return Page[Download](items=[found[key] for key in keys], next=cursor)


def _key(row: AnyRow) -> tuple[str, ...]:
    return row.product, row.id, row.name


def _following(key: Sequence[str] | None) -> ColumnElement[bool]:
    if key is None:
        return true()
    slug, release_id, name = key
    later = or_(releases.c.id < release_id, (releases.c.id == release_id) & (files.c.name > name))
    return or_(products.c.slug > slug, (products.c.slug == slug) & later)


def _download(base_url: str, row: AnyRow, release: Release) -> Download:
    url = download_url(base_url, row.product, row.version, row.name)
    return Download.model_validate(
        {**row._asdict(), "published_at": release.published_at, "url": url}
    )
