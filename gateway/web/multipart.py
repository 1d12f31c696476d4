"""Several ranges of one object, read as a `multipart/byteranges` body."""

import secrets
from collections import deque
from collections.abc import Sequence

from gateway.storage.objects import ObjectReader, ObjectStore


class Byteranges:
    """An `ObjectReader` of the whole body. It has one range of the object open at a time."""

    def __init__(
        self, store: ObjectStore, key: str, size: int, parts: Sequence[range], part_type: str
    ) -> None:
        boundary = secrets.token_hex(16)
        self.content_type = f"multipart/byteranges; boundary={boundary}"
        self._store, self._key = store, key
        self._pending: deque[bytes | range] = deque()
        for number, part in enumerate(parts):
            head = (
                f"--{boundary}\r\nContent-Type: {part_type}\r\n"
                f"Content-Range: bytes {part.start}-{part.stop - 1}/{size}\r\n\r\n"
            )
            self._pending += [(b"\r\n" if number else b"") + head.encode(), part]
        self._pending.append(f"\r\n--{boundary}--\r\n".encode())
        self.length = sum(map(len, self._pending))
        self._reader: ObjectReader | None = None

    async def open(self) -> ObjectReader:
        """Open the next range, unless that is done already."""
        if self._reader is None:
            part = next(each for each in self._pending if isinstance(each, range))
            self._reader = await self._store.open(self._key, part.start, len(part))
        return self._reader

    def fileno(self) -> int | None:
        return None

    async def read(self, limit: int) -> bytes:
        piece = self._pending[0]
        if isinstance(piece, bytes):
            block = piece[:limit]
        else:
            block = await (await self.open()).read(min(limit, len(piece)))
        self._pending[0] = piece[len(block) :]
        if not self._pending[0]:
            self._pending.popleft()
            if isinstance(piece, range):
                await self.aclose()
        return block

    async def aclose(self) -> None:
        reader, self._reader = self._reader, None
        if reader is not None:
            await reader.aclose()
