"""Fetching all that a manifest leads to: platforms, layers, signatures and referrers."""

from contextlib import suppress

from gateway.outbound.failures import CallFailed
from gateway.storage.blobs import Blob
from gateway.web.errors import ApiError
from registry.content.blobs import claim_blob
from registry.content.documents import Document, Parsed
from registry.content.manifests import stored_manifest
from registry.content.references import MAX_DEPTH
from registry.content.repositories import Repository
from registry.mirror.oci.attachments import Attachment, Attachments
from registry.mirror.oci.remote import RemoteRepository
from registry.mirror.sources import Sync

# They are held in memory, and stored in one change.
_MOST_MANIFESTS = 1_000
_MOST_MANIFEST_BYTES = 32 * 2**20


class Gathered:
    """One release's content, each manifest after those that it lists."""

    def __init__(
        self, sync: Sync, remote: RemoteRepository, repository: Repository, found: Attachments
    ) -> None:
        self.manifests: dict[str, Parsed] = {}
        self.missing: set[str] = set()
        """The manifests that the repository lacks."""
        self.blobs: dict[str, Blob] = {}
        self.staged: list[Blob] = []
        """The blobs that the repository lacks."""
        self.attachments: list[Attachment] = []
        """Those that the ledger lacks."""
        self._sync = sync
        self._remote = remote
        self._repository = repository
        self._found = found
        self._read: dict[str, Parsed] = {}

    async def gather(self, digest: str) -> None:
        """Find every manifest, and then fetch the blobs."""
        await self._add(digest)
        searched: set[str] = set()
        while unsearched := [each for each in self.manifests if each not in searched]:
            searched.update(unsearched)
            for subject in unsearched:
                await self._add_attachments(subject)
        for each in self.manifests.values():
            await self._fetch_blobs(each.document)

    async def _add(self, digest: str, depth: int = 0) -> None:
        if digest in self.manifests:
            return
        if depth > MAX_DEPTH:
            raise CallFailed(f"its indexes nest more than {MAX_DEPTH} deep")
        parsed = await self._manifest(digest)
        if parsed is None:
            raise CallFailed(f"the upstream has no manifest {digest}, which is a part of it")
        for listed in parsed.document.named_manifests:
            await self._add(listed.digest, depth + 1)
        self.manifests[digest] = parsed

    async def _add_attachments(self, subject: str) -> None:
        for attachment in filter(self._found.is_new, await self._found.of(subject)):
            self.attachments.append(attachment)
            if attachment.is_list:
                index = await self._manifest(attachment.digest)
                for listed in index.document.named_manifests if index else ():
                    await self._add_referrer(subject, listed.digest)
            elif attachment.tag:
                await self._add(attachment.digest)
            else:
                await self._add_referrer(subject, attachment.digest)
        # What was copied before may have gained a signature of its own.
        for digest in await self._found.stored_about(subject):
            await self._add(digest)

    async def _add_referrer(self, subject: str, digest: str) -> None:
        """Lists go out of date, and some registries answer with the image itself."""
        parsed = await self._manifest(digest)
        if parsed and parsed.document.subject and parsed.document.subject.digest == subject:
            await self._add(digest)

    async def _manifest(self, digest: str) -> Parsed | None:
        """From the repository if it is there, since a registry may count each fetch as a pull."""
        if digest in self._read:
            return self._read[digest]
        parsed = await stored_manifest(self._sync.context.db, self._repository, digest)
        if parsed is None:
            self.missing.add(digest)
            parsed = await self._remote.manifest(digest)
        if parsed is not None:
            self._read[digest] = parsed
            self._require_small()
        return parsed

    def _require_small(self) -> None:
        size = sum(len(each.manifest.content) for each in self._read.values())
        if len(self._read) > _MOST_MANIFESTS or size > _MOST_MANIFEST_BYTES:
            raise CallFailed(
                f"it is over the limit of {_MOST_MANIFESTS:,} manifests, or of "
                f"{_MOST_MANIFEST_BYTES // 2**20} MiB of them"
            )

    async def _fetch_blobs(self, document: Document) -> None:
        # A foreign layer's URLs could lead anywhere. Clients fetch it from there themselves.
        for described in (each for each in document.named_blobs if not each.is_foreign):
            if described.digest in self.blobs:
                continue
            # Only this repository's blobs count as here: a digest is not a permission.
            with suppress(ApiError):
                blob = await claim_blob(self._sync.context, self._repository, described.digest)
                self.blobs[described.digest] = blob
                continue
            blob = self.blobs[described.digest] = await self._remote.blob(described)
            self.staged.append(blob)
