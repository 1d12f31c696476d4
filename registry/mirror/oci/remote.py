"""A client of one repository in another registry."""

import re
from collections.abc import Awaitable, Callable
from functools import partial

from pydantic import BaseModel, TypeAdapter
from yarl import URL

from gateway.outbound.client import is_same_origin
from gateway.outbound.failures import CallFailed
from gateway.outbound.replies import Reply
from gateway.storage.blobs import Blob
from gateway.storage.digests import algorithm_of, digest_of, is_digest
from gateway.web.errors import ApiError
from registry.content.documents import (
    MANIFEST_TYPES,
    OCI_INDEX,
    Descriptor,
    Items,
    Manifest,
    Parsed,
    parse_manifest,
)
from registry.content.names import is_tag
from registry.mirror.calling import (
    RateLimited,
    Result,
    next_page,
    read_json,
    require_success,
    web_page_failure,
)
from registry.mirror.editing import location_of
from registry.mirror.oci.signing_in import SignIn
from registry.mirror.sources import Sync, require_few
from registry.mirror.staging import Part, wrong_bytes

# ECR refuses a larger page.
_PAGE_SIZE = 1000
_LIST_BYTES = 16 * 2**20
_ACCEPT = {"Accept": ", ".join([*MANIFEST_TYPES, "*/*;q=0.1"])}
# What registries answer that have no referrers API.
_NO_SUCH_ROUTE = {400, 404, 405, 406, 501}
_NONE_REMAINING = re.compile(r"0;w=(\d{1,9})")
_LONGEST_PULL_PAUSE = 3600


class _Tags(BaseModel):
    tags: Items[str] | None


class _Referrers(BaseModel):
    manifests: Items[Descriptor] | None = None


_TAGS = TypeAdapter(_Tags)
_REFERRERS = TypeAdapter(_Referrers)


class _Challenged(Exception):
    def __init__(self, challenges: list[str]) -> None:
        self.challenges = challenges


class RemoteRepository:
    def __init__(self, sync: Sync) -> None:
        location = location_of(sync.upstream)
        self.sign_in = SignIn(sync.caller, location, sync.upstream)
        self._sync = sync
        [self._api] = location.apis
        self._has_referrers: bool | None = None
        self._pull_pause = 0

    async def tags(self) -> list[str]:
        async def read(reply: Reply) -> tuple[list[str], URL | None]:
            listed = await read_json(reply, _TAGS, "a list of tags", _LIST_BYTES)
            return list(filter(is_tag, listed.tags or ())), next_page(reply, self._api)

        first = (self._api / "tags/list").with_query(n=_PAGE_SIZE)
        return await self._all_pages(first, read, "tags")

    async def referrers(self, subject: str) -> list[str]:
        """The digests that the referrers API lists. Empty where there is no such API."""

        async def read(reply: Reply) -> tuple[list[str], URL | None]:
            # Some registries show their own web page for any route that they lack.
            is_front_page = reply.status == 200 and reply.is_web_page and not self._has_referrers
            if reply.status in _NO_SUCH_ROUTE or is_front_page:
                self._has_referrers = bool(self._has_referrers)
                return [], None
            listed = await read_json(reply, _REFERRERS, "a list of referrers", _LIST_BYTES)
            self._has_referrers = True
            return [each.digest for each in listed.manifests or ()], next_page(reply, self._api)

        if self._has_referrers is False:
            return []
        url = self._api / "referrers" / subject
        return await self._all_pages(url, read, "referrers", {"Accept": OCI_INDEX})

    async def digest_of(self, tag: str) -> str | None:
        """Where a tag points, or None if it has gone. Docker Hub counts no HEAD as a pull."""

        async def read(reply: Reply) -> str | None:
            if reply.status == 404:
                return None
            require_success(reply)
            return reply.headers.get("Docker-Content-Digest", "")

        digest = await self._ask("HEAD", self._api / "manifests" / tag, read, _ACCEPT)
        if digest is None or is_digest(digest):
            return digest
        parsed = await self.manifest(tag)
        return parsed.manifest.digest if parsed else None

    async def manifest(self, reference: str) -> Parsed | None:
        """The exact bytes, hashed here. None if the registry has no such manifest."""
        if self._pull_pause:
            raise RateLimited(self._api.origin(), self._pull_pause)
        read = partial(self._read_manifest, reference)
        return await self._ask("GET", self._api / "manifests" / reference, read, _ACCEPT)

    async def blob(self, described: Descriptor) -> Blob:
        """Stage a layer or a config."""
        staging, part = self._sync.staging, Part(described.digest, described.size, described.digest)
        url = self._api / "blobs" / described.digest
        return await staging.find(part) or await self._ask(
            "GET", url, partial(staging.receive, part)
        )

    async def _read_manifest(self, reference: str, reply: Reply) -> Parsed | None:
        if reply.status == 404:
            return None
        require_success(reply)
        if reply.is_web_page:
            raise web_page_failure(reply, "a manifest")
        if used_up := _NONE_REMAINING.match(reply.headers.get("RateLimit-Remaining", "")):
            self._pull_pause = min(int(used_up[1]), _LONGEST_PULL_PAUSE)
        content = await reply.read(self._sync.context.instance.settings.max_manifest_bytes)
        digest = digest_of(content, algorithm_of(reference) if is_digest(reference) else "sha256")
        sent = reply.headers.get("Content-Type", "").partition(";")[0]
        if sent.endswith("+prettyjws"):
            raise CallFailed("it is in Docker's schema 1, which is not supported")
        if is_digest(reference) and digest != reference:
            raise wrong_bytes(reply, digest)
        try:
            # A registry that is only a bucket may give any type. The manifest says its own.
            document, media_type = parse_manifest(content, sent if sent in MANIFEST_TYPES else "")
        except ApiError as error:
            raise CallFailed(f"{reply.source}: {error.detail.rstrip('.')}") from None
        return Parsed(Manifest(digest, media_type, content), document)

    async def _all_pages(
        self,
        first: URL,
        read: Callable[[Reply], Awaitable[tuple[list[str], URL | None]]],
        noun: str,
        headers: dict[str, str] | None = None,
    ) -> list[str]:
        found: dict[str, None] = {}
        asked: set[URL] = set()
        url: URL | None = first
        while url is not None:
            if url in asked:
                raise CallFailed(f"the list of {noun} goes round in a circle")
            asked.add(url)
            page, url = await self._ask("GET", url, read, headers)
            found |= dict.fromkeys(page)
            require_few(len(found), len(asked), noun)
        return list(found)

    async def _ask(
        self,
        method: str,
        url: URL,
        read: Callable[[Reply], Awaitable[Result]],
        headers: dict[str, str] | None = None,
    ) -> Result:
        """Make a request, and once more after signing in if the registry asks for that."""

        async def unless_challenged(reply: Reply) -> Result:
            # The challenge of a host that a redirect led to is not this registry's.
            if reply.status == 401 and is_same_origin(reply.url, self._api):
                raise _Challenged(reply.headers.getall("WWW-Authenticate", []))
            return await read(reply)

        ask, shown = self._sync.caller.ask, await self.sign_in.header()
        try:
            return await ask(method, url, unless_challenged, headers or {}, shown)
        except _Challenged as refusal:
            await self.sign_in.answer(refusal.challenges, refused=shown)
        return await ask(method, url, read, headers or {}, await self.sign_in.header())
