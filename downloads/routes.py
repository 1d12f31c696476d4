"""What customers read: the catalog, listings and files."""

from aiohttp import web
from pydantic import BaseModel, ConfigDict

from downloads.links import DownloadLink, LinkAccess, linked_version, make_link
from downloads.listings import Download, list_files
from downloads.serving import serve_file
from gateway.access.decision import DESCRIBE
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import ProductAccess, Public, SignedIn
from gateway.web.paging import Page, PageQuery

catalog = Routes("catalog", "/v1/products")
downloads = Routes("download", "/v1")


class CatalogEntry(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    slug: str
    name: str
    description: str
    restricted: bool


@catalog.get("", Public())
async def list_catalog(call: Call, query: PageQuery) -> Page[CatalogEntry]:
    """List every open product, and the restricted ones that the caller may have."""
    [after] = query.after() or [""]
    found = [product for product in call.allowed_products(DESCRIBE) if product.slug > after]
    products, cursor = query.cut(found, lambda product: [product.slug])
    return Page[CatalogEntry](items=list(map(CatalogEntry.model_validate, products)), next=cursor)


@catalog.get("/{slug}", ProductAccess(DESCRIBE))
async def describe_product(call: Call) -> CatalogEntry:
    """Read a product's name and description, which are public while it is open."""
    return CatalogEntry.model_validate(call.product)


@downloads.get("/downloads", SignedIn())
async def list_downloads(call: Call, query: PageQuery) -> Page[Download]:
    """List every file that the caller may download."""
    return await list_files(call, call.coverages(), query, call.base_url)


@downloads.get("/products/{slug}/downloads", ProductAccess())
async def list_product_downloads(call: Call, query: PageQuery) -> Page[Download]:
    """List a product's files, newest release first."""
    return await list_files(call, {call.product.id: call.coverage}, query, call.base_url)


@downloads.get("/products/{slug}/downloads/{version}/{file}", ProductAccess(cookie="also"))
async def download_file(call: Call) -> web.StreamResponse:
    """Download a file, with Range and resume.

    The version may be `latest`: the highest stable one that has the file, else the newest. A
    release with no `SHA256SUMS` of its own has a generated one.
    """
    return await serve_file(call, call.params["version"], call.params["file"])


@downloads.post("/products/{slug}/downloads/{version}/{file}/link", ProductAccess())
async def link_file(call: Call) -> DownloadLink:
    """Make a link to a file that needs no credential for an hour. It takes `downloads.links`."""
    return await make_link(call, call.params["version"], call.params["file"])


@downloads.get("/links/{token}/{file}", LinkAccess())
async def follow_link(call: Call) -> web.StreamResponse:
    """Download the file of a link. Each use is decided again."""
    return await serve_file(call, await linked_version(call), call.params["file"])
