"""Reading a stretch of an S3 object, over as many connections as it takes."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from botocore.response import StreamingBody

from gateway.storage.objects import StoreError
from gateway.storage.s3_calls import TRANSFER_TRIES, TRIES, Retries, call_once

if TYPE_CHECKING:
    from types_boto3_s3.type_defs import GetObjectOutputTypeDef

# Earlier failures are forgotten once a connection has brought this much.
_PROGRESS_BYTES = 64 * 2**10


class S3Reader:
    """Call `open` first. If the connection drops, `read` asks the store for the rest."""

    _body: StreamingBody

    def __init__(
        self,
        get_object: Callable[..., "GetObjectOutputTypeDef"],
        start: int,
        length: int,
        slots: asyncio.Semaphore,
    ) -> None:
        self._get_object = get_object
        self._slots = slots
        self._position = self._connected_at = start
        self._end = start + length
        self._etag: str | None = None
        self._retries = Retries(TRANSFER_TRIES)

    async def open(self) -> None:
        self._etag = await self._connect(Retries(TRIES))

    def fileno(self) -> None:
        return None

    async def read(self, limit: int) -> bytes:
        while wanted := min(limit, self._end - self._position, self._largest_read()):
            try:
                async with self._slots:
                    block = await call_once(self._body.read, amt=wanted)
            except StoreError as error:
                await self._resume(error)
            else:
                self._position += len(block)
                return block
        return b""

    async def aclose(self) -> None:
        self._body.close()

    def _largest_read(self) -> int:
        """A read that fails loses its bytes, so it risks no more than the connection brought."""
        return max(_PROGRESS_BYTES, self._position - self._connected_at)

    async def _resume(self, error: StoreError) -> None:
        self._body.close()
        if self._position - self._connected_at >= _PROGRESS_BYTES:
            self._retries = Retries(TRANSFER_TRIES)
        await self._retries.pause_or_raise(error)
        if await self._connect(self._retries) != self._etag:
            self._body.close()
            raise StoreError("the object was replaced while it was being read")

    async def _connect(self, retries: Retries) -> str | None:
        """Ask for what is left of the stretch, and return the object's ETag."""
        start = self._connected_at = self._position
        stretch = {"Range": f"bytes={start}-{self._end - 1}"} if start < self._end else {}
        answer = await retries.call(self._get_object, **stretch)
        self._body = answer["Body"]
        # An answer that names no range is the whole object.
        if stretch and not answer.get("ContentRange", "bytes 0-").startswith(f"bytes {start}-"):
            self._body.close()
            raise StoreError(f"the store did not answer from byte {start}, as it was asked to")
        return answer.get("ETag")
