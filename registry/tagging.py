"""Moving and removing tags: the one place that does, so that no rule about them is missed."""

from dataclasses import dataclass
from fnmatch import fnmatchcase

from sqlalchemy import delete, select, update

from gateway.access.context import Context
from gateway.storage.database import Change
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault, quoted
from registry.documents import Document
from registry.repositories import Repository
from registry.tables import manifests, tags


@dataclass(frozen=True)
class TagChanged:
    """Announced inside the change. `digest` and `document` are None if the tag is gone."""

    repository: Repository
    name: str
    digest: str | None
    document: Document | None


async def change_tag(context: Context, change: Change, event: TagChanged) -> str | None:
    """Point the tag where the event says, and return where it pointed before."""
    repository = event.repository
    row = {"repository_id": repository.id, "name": event.name}
    before: str | None = await change.scalar(select(tags.c.manifest).filter_by(**row))
    if before not in (None, event.digest):
        await _refuse_if_immutable(change, repository, event.name)
        # Its retention period runs from when it was last wanted, not from when it was pushed.
        left = update(manifests).filter_by(repository_id=repository.id, digest=before)
        await change.execute(left.values(kept_at=context.now()))
    if event.digest is None:
        await change.execute(delete(tags).filter_by(**row))
    elif event.digest != before:
        await change.put(tags, {**row, "manifest": event.digest, "updated_at": context.now()})
    change.touch(repository.manifests_topic)
    await context.announce(change, event)
    return before


async def _refuse_if_immutable(change: Change, repository: Repository, name: str) -> None:
    query = select(products.c.immutable_tags).filter_by(id=repository.product_id)
    for pattern in await change.scalar(query):
        if fnmatchcase(name, pattern):
            detail = f"The tag {quoted(name)} is immutable: it matches {quoted(pattern)}."
            raise ApiError(Fault.IMMUTABLE, detail)
