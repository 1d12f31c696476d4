"""What customers read: the catalog, listings and files."""

from aiohttp import web
from pydantic import BaseModel, ConfigDict

from downloads.listings import Download, list_files
from downloads.names import CHECKSUMS
from downloads.shelf import find_release
from gateway.access.decision import DESCRIBE
from gateway.access.guarding.call import Call
from gateway.access.guarding.routes import Routes
from gateway.access.guarding.rules import ProductAccess, Public, SignedIn
from gateway.access.usage import Counts, UsageLog
from gateway.storage.digests import digest_of
from gateway.web.content import attachment, serve_bytes
from gateway.web.errors import ApiError, Fault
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
    """Every open product, and the restricted ones that the caller may have."""
    [after] = query.after() or [""]
    found = [product for product in call.allowed_products(DESCRIBE) if product.slug > after]
    products, cursor = query.cut(found, lambda product: [product.slug])
    return Page[CatalogEntry](items=list(map(CatalogEntry.model_validate, products)), next=cursor)


@catalog.get("/{slug}", ProductAccess(DESCRIBE))
async def describe_product(call: Call) -> CatalogEntry:
    """A product's name and description, which are public while it is open."""
    return CatalogEntry.model_validate(call.product)


@downloads.get("/downloads", SignedIn())
async def list_downloads(call: Call, query: PageQuery) -> Page[Download]:
    """Every file that the caller may download."""
    return await list_files(call, call.coverages(), query, call.base_url)


@downloads.get("/products/{slug}/downloads", ProductAccess())
async def list_product_downloads(call: Call, query: PageQuery) -> Page[Download]:
    """A product's files, newest release first."""
    return await list_files(call, {call.product.id: call.coverage}, query, call.base_url)


@downloads.get("/products/{slug}/downloads/{version}/{file}", ProductAccess())
async def download_file(call: Call) -> web.StreamResponse:
    """A file's bytes, with Range and resume.

    The version may be `latest`: the highest stable one, else the newest. Every release has a
    generated `SHA256SUMS`.
    """
    return await serve_file(call, call.params["version"], call.params["file"])


async def serve_file(call: Call, asked: str, name: str) -> web.StreamResponse:
    version, files = await find_release(call, asked)
    allowed = {name: file.blob for name, file in files.items() if call.covers(file.release)}
    headers = {"Content-Disposition": attachment(name)}
    if name == CHECKSUMS:
        lines = "".join(f"{blob.sha256}  {name}\n" for name, blob in allowed.items()).encode()
        headers["Content-Type"] = "text/plain; charset=utf-8"
        return serve_bytes(call.request, lines, digest_of(lines), headers)
    if name not in allowed:
        raise call.miss(ApiError(Fault.NOT_FOUND), f"{asked}/{name}", exists=name in files)

    def count(sent: range) -> None:
        # A resumed download was counted when it began.
        counts = Counts(0, int(sent.start == 0), len(sent), call.actor.snapshot.now)
        call.instance.service(UsageLog).note(call.actor, call.product.id, version, counts)

    return await call.serve(allowed[name], headers, count)
