"""From `TOLLPORT_STORAGE_URL` to a store."""

from pathlib import Path

from gateway.storage.disk import DiskStore
from gateway.storage.objects import ObjectStore


def store_for(url: str) -> ObjectStore:
    return DiskStore(Path(url.removeprefix("file://")))
