"""A manifest may name only what its own repository holds: a digest is not a permission."""

from collections.abc import Sequence

from sqlalchemy import select

from gateway.catalog.index.recording import IDS, rows_for
from gateway.storage.database import AnyRow, AnySelect, Reader
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault
from registry.content.documents import Descriptor, Document
from registry.content.repositories import BOUND_ID, Repository
from registry.content.tables import manifests, repository_blobs

MAX_DEPTH = 8

_HELD_BLOBS = (
    select(blobs.c.digest, blobs.c.size)
    .join(repository_blobs)
    .where(repository_blobs.c.repository_id == BOUND_ID, repository_blobs.c.digest.in_(IDS))
)
_HELD_MANIFESTS = select(manifests.c.digest, manifests.c.size, manifests.c.depth).where(
    manifests.c.repository_id == BOUND_ID, manifests.c.digest.in_(IDS)
)


async def check_references(db: Reader, repository: Repository, document: Document) -> int:
    """Refuse a manifest whose parts are not there at their stated sizes, and return its depth.

    Foreign layers are exempt, and so is a subject, which may be pushed later.
    """
    own_blobs = [part for part in document.named_blobs if not part.is_foreign]
    await _require(db, repository, _HELD_BLOBS, own_blobs)
    if document.manifests is None:
        return 0
    children = await _require(db, repository, _HELD_MANIFESTS, document.named_manifests)
    depth: int = 1 + max((child.depth for child in children), default=0)
    if depth > MAX_DEPTH:
        raise ApiError(Fault.MANIFEST_INVALID, f"Indexes nest at most {MAX_DEPTH} deep.")
    return depth


async def _require(
    db: Reader, repository: Repository, held: AnySelect, parts: Sequence[Descriptor]
) -> list[AnyRow]:
    rows = await rows_for(db, held, (part.digest for part in parts), **repository._asdict())
    found = {row.digest: row for row in rows}
    for part in parts:
        if part.digest not in found:
            raise ApiError(
                Fault.MANIFEST_BLOB_UNKNOWN, f"The repository has no {part.digest}: push it first."
            )
        if (size := found[part.digest].size) != part.size:
            raise ApiError(
                Fault.MANIFEST_INVALID, f"{part.digest} has a size of {size}, not {part.size}."
            )
    return list(found.values())
