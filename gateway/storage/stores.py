"""From `TOLLPORT_STORAGE_URL` to a store."""

from pathlib import Path

from gateway.settings import Settings
from gateway.storage.disk import DiskStore
from gateway.storage.objects import ObjectStore


def store_for(settings: Settings) -> ObjectStore:
    url = settings.storage
    if not url.startswith("s3://"):
        return DiskStore(Path(url.removeprefix("file://")))
    # Imported only when it is configured: boto3 takes a fifth of a worker's memory.
    from gateway.storage.s3 import S3Store

    return S3Store(url, largest=settings.max_blob_bytes, stall=settings.stall_seconds)
