"""Moving and removing tags: the one place that does, so that no rule about them is missed."""

from collections.abc import Iterable
from fnmatch import fnmatchcase
from itertools import product

from sqlalchemy import delete, select, update

from gateway.catalog.index.contents import attach
from gateway.catalog.index.held_names import Name
from gateway.catalog.index.holdings import drop, hold
from gateway.catalog.index.recording import Recording
from gateway.catalog.publishers import require_publishable
from gateway.names import new_id
from gateway.runtime.events import ChangedTag, TagEvent
from gateway.storage.database import Change, Reader
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault, quoted
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifest_parts, manifests, tag_history, tags


async def change_tag(
    recording: Recording, repository: Repository, name: str, digest: str | None
) -> str | None:
    """Point a tag at a manifest or, with no digest, remove it. Returns where it pointed before."""
    context, change, subject = recording.context, recording.change, attached_to(name)
    reported = Name.of_tag(recording, repository.name, name)
    if digest and not subject:
        await require_publishable(recording, reported.release, digest=digest)
    row = {"repository_id": repository.id, "name": name}
    before: str | None = await change.scalar(select(tags.c.manifest).filter_by(**row))
    if before not in (None, digest):
        # cosign adds a signature or an attestation by moving the tag that holds the earlier ones.
        if not (digest and subject):
            await refuse_if_immutable(change, repository, [name])
        # Its retention period runs from when it was last wanted, not from when it was pushed.
        left = update(manifests).filter_by(repository_id=repository.id, digest=before)
        await change.execute(left.values(kept_at=context.now()))
    if digest is None:
        await change.execute(delete(tags).filter_by(**row))
    elif digest != before:
        await change.put(tags, {**row, "manifest": digest, "updated_at": context.now()})
        await change.put(tag_history, {**row, "manifest": digest, "id": new_id("tag")})
    repository.touch_manifests(change)
    await (hold(reported, digest) if digest else drop(reported))
    if digest and subject:
        await attach(recording, [(subject, digest)])
    tag = ChangedTag(repository.product_id, repository.name, name, digest)
    await context.announce(change, TagEvent("tag.pushed" if digest else "tag.deleted", [tag]))
    return before


async def refuse_if_immutable(change: Change, repository: Repository, names: Iterable[str]) -> None:
    if found := await first_immutable(change, repository.product_id, names):
        name, pattern = map(quoted, found)
        raise ApiError(Fault.IMMUTABLE, f"The tag {name} is immutable: it matches {pattern}.")


async def first_immutable(
    db: Reader, product_id: str, names: Iterable[str]
) -> tuple[str, str] | None:
    """A name that the product's `immutable_tags` cover, and the pattern that does. None if none."""
    patterns = await db.scalar(select(products.c.immutable_tags).filter_by(id=product_id))
    for pattern, name in product(patterns, names):
        if fnmatchcase(name, pattern):
            return name, pattern
    return None


async def refuse_if_needed(change: Change, repository: Repository, digest: str) -> None:
    """Refuse to remove a blob or a manifest that an immutable tag needs."""
    if not await change.scalar(
        select(products.c.immutable_tags).filter_by(id=repository.product_id)
    ):
        return
    here = {"repository_id": repository.id}
    needing, frontier = {digest}, [digest]
    while frontier:
        naming = select(manifest_parts.c.manifest).filter_by(**here, digest=frontier.pop())
        found = set(await change.scalars(naming)) - needing
        needing |= found
        frontier += found
    tagged = await change.rows(select(tags.c.name, tags.c.manifest).filter_by(**here))
    await refuse_if_immutable(change, repository, (t.name for t in tagged if t.manifest in needing))
