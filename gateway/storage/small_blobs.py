"""Small blobs, kept in memory. Opening one would cost more than the rest of its request."""

import hashlib

from gateway.storage.blobs import Blob
from gateway.storage.cache import Entries, Loaded
from gateway.storage.objects import ObjectStore, StoreError, read_small

SMALL_BYTES = 64 * 2**10
_CAPACITY_BYTES = 16 * 2**20
_ENTRY_BYTES = 512


class SmallBlobs:
    """An object never changes, so nothing here is ever out of date.

    Whether a blob still exists, and who may have it, is settled before it is asked for.
    """

    def __init__(self, store: ObjectStore) -> None:
        self._store = store
        self._contents: Entries[str, bytes] = Entries(_CAPACITY_BYTES)

    async def read(self, blob: Blob) -> bytes:
        if kept := self._contents.get(blob.key):
            return kept.value
        content = await read_small(self._store, blob.key, blob.size)
        # Wrong bytes would otherwise be served long after the store had been mended.
        if hashlib.sha256(content).hexdigest() != blob.sha256:
            raise StoreError(f"the object {blob.key} does not hold the bytes of {blob.digest}")
        self._contents.add(blob.key, Loaded(content, (), _ENTRY_BYTES + len(content)))
        return content
