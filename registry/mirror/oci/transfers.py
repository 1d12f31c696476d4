"""Copying one manifest with all its tags, so that `latest` never arrives before its version."""

from collections import defaultdict

from sqlalchemy import select

from gateway.catalog.history import EarlierDate, date_release, is_known
from gateway.catalog.index.recording import Recording
from gateway.catalog.keys import ReleaseName
from gateway.catalog.tables import DateSource
from gateway.web.errors import ApiError, Fault
from registry.content.blobs import link
from registry.content.manifests import put_manifest
from registry.content.repositories import Repository
from registry.content.tables import tags
from registry.mirror.oci.attachments import Attachments
from registry.mirror.oci.dates import created_at
from registry.mirror.oci.gathering import Gathered
from registry.mirror.oci.remote import RemoteRepository
from registry.mirror.sources import Sync, Transfer


class ImageTransfer(Transfer):
    def __init__(
        self,
        sync: Sync,
        remote: RemoteRepository,
        attachments: Attachments,
        digest: str,
        names: list[str],
    ) -> None:
        self.found, self.names = digest, names
        self._sync, self._remote, self._attachments = sync, remote, attachments
        self._repository = Repository(sync.upstream["product_id"], sync.upstream["repository"])
        self._to_set = [name for name in names if sync.ledger.copied(name) != digest]
        if not self._to_set:
            self.news = "attachments"
        else:
            self.news = "changed" if sync.ledger.copied(self._to_set[0]) else "new"
        self._history: list[str] = []
        self._date: EarlierDate | None = None

    async def fetch(self) -> None:
        sync, ledger = self._sync, self._sync.ledger
        self._gathered = Gathered(sync, self._remote, self._repository, self._attachments)
        await self._gathered.gather(self.found)
        self._history = [name for name in self._to_set if ledger.is_history(name, self.found)]
        if self._history:
            said = await created_at(sync, self._gathered, self.found)
            self._date = ledger.date_of_history(said, DateSource.IMAGE)

    async def publish(self, recording: Recording) -> None:
        change, ledger = recording.change, self._sync.ledger
        for name in self._to_set:
            if reason := await self._sync.why_not_again(
                change, name, self._release(recording, name)
            ):
                raise ApiError(Fault.CONFLICT, reason)
        for blob in self._gathered.staged:
            await recording.context.instance.blobs.adopt(change, blob)
            await link(recording.context, change, self._repository, blob.digest)
        if self._date is None:
            await self._put_all(recording, self._to_set)
        else:
            await self._put_history(recording, self._date)
            if later := [name for name in self._to_set if name not in self._history]:
                root = self._gathered.manifests[self.found]
                await put_manifest(recording, self._repository, *root, later)
        for name in self._to_set:
            await ledger.note_copied(change, name, self.found)
        for attachment in self._gathered.attachments:
            await ledger.note_copied(change, attachment.name, attachment.digest)

    async def _put_all(self, recording: Recording, names: list[str]) -> None:
        """Store what is missing, with these tags on the release and cosign's on its signatures."""
        tags_of = defaultdict(list, {self.found: list(names)})
        for attachment in self._gathered.attachments:
            if attachment.tag and not attachment.is_list:
                tags_of[attachment.digest].append(attachment.tag)
        for digest, parsed in self._gathered.manifests.items():
            if digest in self._gathered.missing or tags_of[digest]:
                await put_manifest(recording, self._repository, *parsed, tags_of[digest])

    async def _put_history(self, recording: Recording, date: EarlierDate) -> None:
        releases = {name: self._release(recording, name) for name in self._history}
        known = {name for name, release in releases.items() if await is_known(recording, release)}
        same = select(tags.c.name).filter_by(repository_id=self._repository.id, manifest=self.found)
        copies = await recording.change.scalars(same)
        recording.backdated_to = date.at
        await self._put_all(recording, self._history)
        recording.backdated_to = None
        for name, release in releases.items():
            is_new, is_copy = name not in known, name in copies
            await date_release(recording, release, date, is_new=is_new, is_copy=is_copy)
        if date.source is DateSource.COPYING:
            # A moving tag has its version's date, so staff need only see the version.
            own = [name for name, each in releases.items() if await is_known(recording, each)]
            for name in own or releases:
                await self._sync.ledger.note_copied(
                    recording.change, name, self.found, undated_as=releases[name].version
                )

    def _release(self, recording: Recording, tag: str) -> ReleaseName:
        return ReleaseName.of_tag(self._repository.name, tag, recording.naming)
