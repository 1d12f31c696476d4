"""Lists of files. Products that a caller has on the same terms are searched together."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from urllib.parse import quote

from pydantic import BaseModel
from sqlalchemy import select

from downloads.finding import blobs_by_digest
from downloads.tables import files
from gateway.access.decision import EVERY_RELEASE, Coverage
from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.searches import Found, listing
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.database import AnyRow, Reader, batched
from gateway.storage.tables import products
from gateway.web.paging import Page, PageQuery

# Each is one parameter, and both databases take about 32,000.
_PRODUCTS_A_QUERY = 10_000


class Download(BaseModel):
    product: str
    version: str
    channel: Channel
    name: str
    size: int
    digest: str
    published_at: datetime
    url: str


def download_url(base_url: str, slug: str, version: str, name: str) -> str:
    return f"{base_url}/v1/products/{slug}/downloads/{quote(version)}/{quote(name, safe='')}"


async def files_with(db: Reader, digest: str) -> Sequence[AnyRow]:
    query = select(products.c.slug.label("product"), releases.c.version, files.c.name)
    query = query.select_from(files.join(releases).join(products)).where(files.c.digest == digest)
    return await db.rows(query.order_by(products.c.slug, releases.c.id.desc(), files.c.name))


async def list_files(
    context: Context, allowed: Mapping[str, Coverage | None], page: PageQuery, base_url: str
) -> Page[Download]:
    """The files of these products, by id, that the caller may have. Newest release first."""
    last_slug, last_item = page.after(2) or ("", "")
    slugs: dict[str, str] = {}
    by_coverage: defaultdict[Coverage, list[str]] = defaultdict(list)
    for product_id, coverage in allowed.items():
        slug = context.products.by_id[product_id].slug
        if slug >= last_slug:
            slugs[place := places.files_of_product(product_id, slug)] = slug
            by_coverage[coverage or EVERY_RELEASE].append(place)
    found: list[Found] = []
    for coverage, theirs in by_coverage.items():
        for batch in batched(sorted(theirs), _PRODUCTS_A_QUERY):
            after = last_item if slugs[batch[0]] == last_slug else ""
            found += await listing(context.db, batch, coverage, page.limit + 1, after)
    found.sort(key=lambda each: (each.place, each.rank))
    return await _page(context, found, slugs, page, base_url)


async def list_release_files(
    context: Context, release: Record, page: PageQuery, base_url: str
) -> Page[Download]:
    """All the files of one release, for staff."""
    place = places.files_of_release(release["product_id"], release["version"])
    _, last_item = page.after(2) or ("", "")
    found = await listing(context.db, [place], EVERY_RELEASE, page.limit + 1, last_item)
    return await _page(context, found, {place: release["product"]}, page, base_url)


async def _page(
    context: Context,
    found: Sequence[Found],
    slugs: Mapping[str, str],
    page: PageQuery,
    base_url: str,
) -> Page[Download]:
    """`slugs` names the product of each place."""
    shown, cursor = page.cut(found, lambda each: [slugs[each.place], each.item])
    stored = await blobs_by_digest(context.db, [each.digest for each in shown])
    items = [
        Download(
            product=slugs[each.place],
            version=each.version,
            channel=each.release.channel,
            name=each.name,
            size=stored[each.digest].size,
            digest=each.digest,
            published_at=each.release.published_at,
            url=download_url(base_url, slugs[each.place], each.version, each.name),
        )
        for each in shown
        if each.digest in stored
    ]
    return Page[Download](items=items, next=cursor)
