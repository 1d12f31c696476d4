"""When an image says that it was made."""

from contextlib import aclosing
from datetime import datetime
from typing import Any

from pydantic import BaseModel, ValidationError

from gateway.storage.objects import read_blocks
from registry.content.documents import IMAGE_CONFIGS, Document
from registry.content.reporting import is_attestation
from registry.mirror.oci.gathering import Gathered
from registry.mirror.sources import Sync

_CREATED = "org.opencontainers.image.created"
_CONFIG_BYTES = 4 * 2**20


class _Config(BaseModel):
    created: Any = None


async def created_at(sync: Sync, gathered: Gathered, digest: str) -> datetime | None:
    """The manifest's annotation, else its config's date, else its youngest platform's."""
    dates: dict[str, datetime | None] = {}
    for each, (_, document) in gathered.manifests.items():
        platforms = (dates[m.digest] for m in document.named_manifests if not is_attestation(m))
        dates[each] = (
            sync.ledger.believed((document.annotations or {}).get(_CREATED))
            or sync.ledger.believed(await _said_by_config(sync, gathered, document))
            or max(filter(None, platforms), default=None)
        )
        if each == digest:
            break
    return dates[digest]


async def _said_by_config(sync: Sync, gathered: Gathered, document: Document) -> object:
    if document.config is None or document.config.media_type not in IMAGE_CONFIGS:
        return None
    blob = gathered.blobs[document.config.digest]
    if blob.size > _CONFIG_BYTES:
        return None
    async with aclosing(
        read_blocks(sync.context.instance.blobs.store, blob.key, blob.size)
    ) as read:
        content = b"".join([block async for block in read])
    try:
        return _Config.model_validate_json(content).created
    except ValidationError:
        return None
