"""From `TOLLPORT_STORAGE_URL` to a store."""

from pathlib import Path

from gateway.settings import Settings
from gateway.storage.disk import DiskStore
from gateway.storage.objects import ObjectStore


def store_folder(settings: Settings) -> Path | None:
    """None where the store is a bucket."""
    url = settings.storage
    return None if url.startswith("s3://") else Path(url.removeprefix("file://"))


def store_for(settings: Settings) -> ObjectStore:
    if folder := store_folder(settings):
        return DiskStore(folder)
    # Imported only when it is configured: boto3 takes a fifth of a worker's memory.
    from gateway.storage.s3 import S3Store

    return S3Store(settings.storage, largest=settings.max_blob_bytes, stall=settings.stall_seconds)
