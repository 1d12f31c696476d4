"""A manifest may name only what its own repository holds: a digest is not a permission."""

from collections.abc import Sequence

from sqlalchemy import select

from gateway.storage.database import AnyRow, AnySelect, Reader, batched
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault
from registry.content.documents import Descriptor, Document
from registry.content.tables import manifests, repository_blobs

MAX_DEPTH = 8


async def check_references(db: Reader, repository_id: str, document: Document) -> int:
    """Refuse a manifest whose parts are not there at their stated sizes, and return its depth.

    Foreign layers are exempt, and so is a subject, which may be pushed later.
    """
    held_blobs = (
        select(blobs.c.digest, blobs.c.size)
        .join(repository_blobs)
        .where(repository_blobs.c.repository_id == repository_id)
    )
    held_manifests = select(manifests.c.digest, manifests.c.size, manifests.c.depth).where(
        manifests.c.repository_id == repository_id
    )
    await _require(db, held_blobs, [part for part in document.named_blobs if not part.is_foreign])
    if document.manifests is None:
        return 0
    children = await _require(db, held_manifests, document.named_manifests)
    depth: int = 1 + max((child.depth for child in children), default=0)
    if depth > MAX_DEPTH:
        raise ApiError(Fault.MANIFEST_INVALID, f"Indexes nest at most {MAX_DEPTH} deep.")
    return depth


async def _require(db: Reader, held: AnySelect, parts: Sequence[Descriptor]) -> list[AnyRow]:
    found: dict[str, AnyRow] = {}
    for digests in batched(sorted({part.digest for part in parts})):
        rows = await db.rows(held.where(held.selected_columns.digest.in_(digests)))
        found |= {row.digest: row for row in rows}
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
