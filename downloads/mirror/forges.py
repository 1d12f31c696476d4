"""A client of one repository's releases on GitHub, Forgejo or Gitea."""

from collections.abc import AsyncIterator, Awaitable, Callable
from functools import partial
from typing import Annotated, NamedTuple

from pydantic import BaseModel, Field, TypeAdapter
from yarl import URL

from gateway.outbound.client import is_same_origin, web_address
from gateway.outbound.failures import CallFailed
from gateway.outbound.replies import Reply
from gateway.storage.blobs import Blob
from gateway.storage.digests import is_digest
from registry.content.documents import Items
from registry.mirror.calling import Result, next_page, read_json
from registry.mirror.editing import location_of
from registry.mirror.locations import Kind
from registry.mirror.sources import Sync, require_few
from registry.mirror.staging import Part

_PAGE_BYTES = 32 * 2**20
_WEB_PAGES = (".html", ".htm", ".xhtml")

_Short = Annotated[str, Field(max_length=2_000)]


class Asset(BaseModel):
    id: int
    name: _Short
    size: int = Field(ge=0, lt=2**63)
    state: _Short = "uploaded"
    type: _Short | None = None
    digest: _Short | None = None
    created_at: _Short | None = None
    browser_download_url: _Short = ""

    @property
    def is_file(self) -> bool:
        """False while it is being uploaded, and for Forgejo's links to other sites."""
        return self.state == "uploaded" and self.type != "external"

    @property
    def sha256(self) -> str | None:
        """Its digest, if the forge gives one. Gitea leaves out the algorithm."""
        digest = f"sha256:{(self.digest or '').lower().removeprefix('sha256:')}"
        return digest if is_digest(digest) else None

    @property
    def identity(self) -> str:
        """Replacing an asset gives it another id."""
        return f"{self.id}/{self.size}"


class ForgeRelease(BaseModel):
    tag_name: _Short
    body: str | None = None
    draft: bool = False
    prerelease: bool = False
    published_at: _Short | None = None
    assets: Items[Asset] | None = None


_RELEASES = TypeAdapter[list[ForgeRelease]](Items[ForgeRelease])


class _Page(NamedTuple):
    releases: list[ForgeRelease]
    next: URL | None
    etag: str | None


class _NotThere(Exception):
    """The API is not at this one of its possible addresses."""


class Forge:
    def __init__(self, sync: Sync) -> None:
        self.etags: dict[str, str] = {}
        """Of each page that was read. Empty if any has none."""
        self._sync = sync
        self._is_github = sync.upstream["kind"] == Kind.GITHUB
        self._api, *self._other_apis = location_of(sync.upstream).apis

    async def is_unchanged(self, etags: dict[str, str]) -> bool:
        """Whether each of these pages is as it was. GitHub counts no such request."""

        async def read(reply: Reply) -> bool:
            return reply.status == 304

        for address, etag in etags.items():
            if not await self._get(URL(address, encoded=True), read, {"If-None-Match": etag}):
                return False
        return bool(etags)

    async def releases(self) -> AsyncIterator[ForgeRelease]:
        url, page = await self._first_page()
        etags: dict[str, str | None] = {}
        count = 0
        while True:
            etags[str(url)] = page.etag
            count += len(page.releases)
            require_few(count, len(etags), "releases")
            for release in page.releases:
                yield release
            if page.next is None:
                break
            if str(page.next) in etags:
                raise CallFailed("the list of releases goes round in a circle")
            url, page = page.next, await self._get(page.next, self._read_page)
        if all(etags.values()):
            self.etags = {address: etag or "" for address, etag in etags.items()}

    async def download(self, asset: Asset) -> Blob:
        """Stage an asset."""
        # For a private repository, GitHub serves it only through the API, and Forgejo never does.
        url = self._api / "releases/assets" / str(asset.id)
        if not self._is_github:
            url = self._download_address(asset)
        may_be_web_page = asset.sha256 is not None or asset.name.lower().endswith(_WEB_PAGES)
        part = Part(f"{self._api} {asset.identity}", asset.size, asset.sha256, may_be_web_page)
        staging, headers = self._sync.staging, {"Accept": "application/octet-stream"}
        return await staging.find(part) or await self._get(
            url, partial(staging.receive, part), headers
        )

    def _download_address(self, asset: Asset) -> URL:
        url = web_address(asset.browser_download_url)
        if url is None:
            raise CallFailed("the forge gives no address for it")
        return url

    async def _first_page(self) -> tuple[URL, _Page]:
        async def read(reply: Reply) -> _Page:
            if self._other_apis and reply.status == 404:
                raise _NotThere
            return await self._read_page(reply)

        while True:
            size = {"per_page": 100} if self._is_github else {"page": 1, "limit": 50}
            url = (self._api / "releases").with_query(size)
            try:
                return url, await self._get(url, read)
            except _NotThere:
                self._api, *self._other_apis = self._other_apis

    async def _read_page(self, reply: Reply) -> _Page:
        releases = await read_json(reply, _RELEASES, "a list of releases", _PAGE_BYTES)
        etag = reply.headers.get("ETag", "")
        is_usable = etag.isascii() and etag.isprintable()
        return _Page(releases, next_page(reply, self._api), etag if is_usable else None)

    async def _get(
        self,
        url: URL,
        read: Callable[[Reply], Awaitable[Result]],
        headers: dict[str, str] | None = None,
    ) -> Result:
        token, authorization = self._sync.upstream["secret"], None
        if token and is_same_origin(url, self._api):
            authorization = f"{'Bearer' if self._is_github else 'token'} {token}"
        accept = "application/vnd.github+json" if self._is_github else "application/json"
        sent = {"Accept": accept, **(headers or {})}
        return await self._sync.caller.ask("GET", url, read, sent, authorization)
