"""What Tollport needs from a place that holds bytes.

A blob's object is written once under a random key and never renamed; the database knows which
digest each holds. So a store needs no copy, no listing and no lock. The few objects with fixed
names may be written again, which replaces them in one step.
"""

from collections.abc import AsyncGenerator, AsyncIterable, Mapping
from contextlib import aclosing
from typing import Protocol

BLOCK_BYTES = 512 * 2**10


class StoreError(Exception):
    """The store failed. Trying again may work."""


class StoreFull(StoreError):
    """The store has no room."""


class ObjectMissing(StoreError):
    """The store has nothing under that key."""


class ObjectReader(Protocol):
    """An open stretch of one object."""

    def fileno(self) -> int | None:
        """The whole object as a file, if it is one, for `sendfile`."""

    async def read(self, limit: int) -> bytes:
        """The next bytes of the stretch: empty at its end, or where the object ends early."""

    async def aclose(self) -> None: ...


class ObjectStore(Protocol):
    async def prepare(self) -> None:
        """Make the store ready for use, or raise `StoreError` with what is wrong."""

    async def write(self, key: str, blocks: AsyncIterable[bytes]) -> None:
        """Store an object, durably by the time this returns.

        A new key may show a part of its content until then. After a failure, `delete` it.

        A key that exists is replaced in one step: a reader, a failure or a crash finds the old
        content or the new, never a part. Of several writers at once, one wins whole.
        """

    async def open(self, key: str, start: int, length: int) -> ObjectReader: ...

    async def size(self, key: str) -> int | None:
        """None if there is no such object."""

    async def delete(self, key: str) -> None:
        """Remove an object, or what an unfinished write left. Nothing there is no error."""

    async def keeps_deleted(self) -> bool:
        """Whether what is deleted still takes up room, for good. False if there is no telling."""

    async def signed_url(self, key: str, headers: Mapping[str, str]) -> str | None:
        """A short-lived address that answers a GET with these headers, if the store has such."""

    async def aclose(self) -> None: ...


async def read_blocks(store: ObjectStore, key: str, size: int) -> AsyncGenerator[bytes, None]:
    """A whole object. Use it under `aclosing`."""
    async with aclosing(await store.open(key, 0, size)) as reader:
        while block := await reader.read(BLOCK_BYTES):
            yield block


async def read_small(store: ObjectStore, key: str, size: int) -> bytes:
    async with aclosing(read_blocks(store, key, size)) as blocks:
        return b"".join([block async for block in blocks])


async def write_small(store: ObjectStore, key: str, content: bytes) -> None:
    async def blocks() -> AsyncGenerator[bytes, None]:
        yield content

    await store.write(key, blocks())
