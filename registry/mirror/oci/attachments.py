"""Finding the signatures, SBOMs and other referrers of an upstream's manifests."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import select

from registry.content.manifests import stored_manifest
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import manifests
from registry.mirror.oci.remote import RemoteRepository
from registry.mirror.sources import Sync


class Attachment(NamedTuple):
    """A manifest that the upstream says is about another."""

    subject: str
    digest: str
    tag: str | None = None
    """None for one that the referrers API lists."""

    @property
    def name(self) -> str:
        """What the ledger calls it."""
        return self.tag or f"{self.subject} {self.digest}"

    @property
    def is_list(self) -> bool:
        """Whether it is the index that stands in for the referrers API, which is not copied."""
        return self.tag is not None and "." not in self.tag


class Attachments:
    def __init__(
        self, sync: Sync, remote: RemoteRepository, repository: Repository, tags: Iterable[str]
    ) -> None:
        self._sync = sync
        self._remote = remote
        self._repository = repository
        self._tags_about: defaultdict[str, list[str]] = defaultdict(list)
        for tag in tags:
            if subject := attached_to(tag):
                self._tags_about[subject].append(tag)

    async def of(self, subject: str) -> list[Attachment]:
        found = [Attachment(subject, digest) for digest in await self._remote.referrers(subject)]
        for tag in self._tags_about.get(subject, ()):
            if digest := await self._remote.digest_of(tag):
                found.append(Attachment(subject, digest, tag))
        return found

    def is_new(self, attachment: Attachment) -> bool:
        return self._sync.ledger.copied(attachment.name) != attachment.digest

    async def has_news(self, digest: str) -> bool:
        """Whether more has been attached to a stored manifest, or to anything in or about it."""
        seen, unvisited = {digest}, [digest]
        while unvisited:
            subject = unvisited.pop()
            stored = await stored_manifest(self._sync.context.db, self._repository, subject)
            if stored is None:
                continue
            attached = await self.of(subject)
            if any(map(self.is_new, attached)):
                return True
            further = {each.digest for each in stored.document.named_manifests}
            further.update(each.digest for each in attached)
            further.update(await self.stored_about(subject))
            unvisited += further - seen
            seen |= further
        return False

    async def stored_about(self, subject: str) -> list[str]:
        """The referrers that are here already."""
        query = select(manifests.c.digest).filter_by(repository_id=self._repository.id)
        return await self._sync.context.db.scalars(query.filter_by(subject=subject))
