"""Reading another server's answer, within limits of size and time."""

import asyncio
from collections.abc import AsyncIterator

import aiohttp
from yarl import URL

from gateway.outbound.failures import CallFailed, CallInterrupted, address_of
from gateway.storage.objects import BLOCK_BYTES


class Reply:
    """An answer whose body has not been read yet."""

    def __init__(self, response: aiohttp.ClientResponse, stall_seconds: float) -> None:
        self.status = response.status
        self.headers = response.headers
        self.url = response.url
        """Where it came from, after any redirects."""
        self._response = response
        self._stall_seconds = stall_seconds

    @property
    def source(self) -> str:
        return address_of(self.url)

    @property
    def is_web_page(self) -> bool:
        return self._response.content_type in ("text/html", "application/xhtml+xml")

    @property
    def next_page(self) -> URL | None:
        """Where its `Link` header says that a list goes on."""
        try:
            link = self._response.links.get("next")
        except ValueError:
            raise CallFailed(f"{self.source} sent a Link header that cannot be read") from None
        return URL(link["url"]) if link else None

    async def read(self, limit: int) -> bytes:
        return b"".join([block async for block in self.blocks(limit)])

    async def blocks(self, limit: int) -> AsyncIterator[bytes]:
        """The body as it was sent, in blocks. It fails as soon as it passes the limit."""
        size = 0
        while block := await self._next_block():
            size += len(block)
            if size > limit:
                raise CallFailed(f"{self.source} sent more than the {limit} bytes expected")
            yield block

    async def _next_block(self) -> bytes:
        """The time limit is for a whole block, so that a trickle cannot go on for ever."""
        try:
            async with asyncio.timeout(self._stall_seconds):
                return await self._response.content.readexactly(BLOCK_BYTES)
        except asyncio.IncompleteReadError as end:
            return end.partial
        except TimeoutError:
            cause = f"the transfer from {self.source} stalled for {self._stall_seconds:g} s"
            raise CallInterrupted(cause) from None
        except (aiohttp.ClientError, aiohttp.http.HttpProcessingError, OSError):
            raise CallInterrupted(f"the transfer from {self.source} was cut short") from None
