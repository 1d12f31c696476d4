"""Copying one release from a forge: its files, its notes, its channel and its date."""

import re
from typing import TypedDict

from sqlalchemy import select

from downloads.mirror.forges import Asset, Forge, ForgeRelease
from downloads.names import checked_file_name
from downloads.publishing import published_digest, set_file
from downloads.tables import files
from gateway.access.windows import Channel
from gateway.catalog.editing import ReleasePatch, edit_release
from gateway.catalog.history import date_release, is_known
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.release_rows import ensure_release
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.keys import ReleaseName
from gateway.catalog.tables import DateSource, releases
from gateway.names import MAX_PARAGRAPHS_LENGTH
from gateway.outbound.failures import CallFailed
from gateway.storage.blobs import Blob
from gateway.storage.database import AnyRow, Reader
from gateway.storage.digests import digest_of
from gateway.storage.tables import blobs
from gateway.web.errors import ApiError, Fault, quoted
from registry.content.tags import first_immutable
from registry.mirror.sources import Sync, Transfer

_MOST_FILES = 1_000
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


class _File(TypedDict):
    identity: str
    digest: str


class _Copied(TypedDict):
    """What the mirror last wrote. Whatever is otherwise here now is staff's work, and stays."""

    notes: str
    """Their digest."""
    prerelease: bool
    files: dict[str, _File]


class ReleaseTransfer(Transfer):
    def __init__(self, sync: Sync, forge: Forge, release: ForgeRelease) -> None:
        self._sync, self._forge = sync, forge
        self._tag, self._is_prerelease = release.tag_name, release.prerelease
        self._notes = _fitted(release.body or "")
        # Forgejo lets two assets have one name. The later counts, as if it had replaced the other.
        uploaded = sorted(release.assets or (), key=lambda asset: asset.id)
        self._assets = {asset.name: asset for asset in uploaded if asset.is_file}
        self.published_at = sync.ledger.believed(release.published_at)
        self.names = [self._tag]
        self.news = "changed" if sync.ledger.copied(self._tag) else "new"
        self.found = self._fingerprint()
        self._blobs: dict[str, Blob] = {}
        self._before = _Copied(notes=_digest(""), prerelease=False, files={})

    @property
    def weight(self) -> int:
        """About how many bytes of memory it takes while it waits."""
        return len(self._notes) + 1_000 * (1 + len(self._assets))

    async def leave_kept_files(self) -> dict[str, str]:
        """Drop the assets that must not replace a file here, and return each with its reason."""
        db, product_id = self._sync.context.db, self._sync.upstream["product_id"]
        self._before = await self._sync.ledger.detail(self._tag) or self._before
        query = select(files.c.name, blobs.c.digest, blobs.c.size).join(blobs)
        query = query.join(releases).filter_by(product_id=product_id, version=self._tag)
        left = {}
        for here in await db.rows(query.where(files.c.superseded == "")):
            asset = self._assets.get(here.name)
            if asset is None or not self._is_news(asset):
                continue
            # With no digest to go by, a file that staff uploaded is compared once it is fetched.
            may_be_same = asset.size == here.size and asset.sha256 in (None, here.digest)
            if may_be_same and (asset.sha256 or here.name not in self._before["files"]):
                continue
            if reason := await self._why_keep(db, here.name, here.digest):
                left[f"{self._tag}/{here.name}"] = reason
                del self._assets[here.name]
        self.found = self._fingerprint()
        return left

    async def fetch(self) -> None:
        if len(self._assets) > _MOST_FILES:
            raise CallFailed(f"it is over the limit of {_MOST_FILES:,} files")
        for asset in filter(self._is_news, self._assets.values()):
            self._blobs[asset.name] = await self._download(asset)

    async def publish(self, recording: Recording) -> None:
        ledger, name = self._sync.ledger, ReleaseName.of(self._tag, recording.naming)
        if reason := await self._sync.why_not_again(recording.change, self._tag, name):
            raise ApiError(Fault.CONFLICT, reason)
        date = None
        if ledger.is_history(self._tag, self.found):
            date = ledger.date_of_history(self.published_at, DateSource.FORGE)
        is_new = not await is_known(recording, name)
        recording.backdated_to = date.at if date else None
        await self._describe(recording, name, await ensure_release(recording, name))
        for file_name, blob in self._blobs.items():
            uploaded_at = ledger.believed(self._assets[file_name].created_at)
            if date and name.reading.numbers is None:
                # The files of a release such as `nightly` come and go, and each has its own date.
                recording.backdated_to = max(date.at, uploaded_at or date.at)
            await self._put_file(recording, file_name, blob)
        recording.backdated_to = None
        notes: dict[str, object] = {"detail": self._copied()}
        if date:
            await date_release(recording, name, date, is_new=is_new)
            if is_new and date.source is DateSource.COPYING:
                notes["undated_as"] = name.version
        await ledger.note_copied(recording.change, self._tag, self.found, **notes)

    async def _download(self, asset: Asset) -> Blob:
        try:
            checked_file_name(asset.name)
            return await self._forge.download(asset)
        except ApiError as error:
            raise CallFailed(f"{quoted(asset.name)}: {error.detail.rstrip('.')}") from None
        except CallFailed as error:
            raise type(error)(f"{quoted(asset.name)}: {error}") from None

    async def _describe(self, recording: Recording, name: ReleaseName, release: AnyRow) -> None:
        """Follow the forge's notes and pre-release flag, unless staff have set their own."""
        changes: dict[str, object] = {}
        written = (row.notes for row in await recording.rows(RELEASES_BY_KEY, [name.key]))
        are_ours = all(_digest(notes) == self._before["notes"] for notes in written if notes)
        if are_ours and _digest(self._notes) != self._before["notes"]:
            changes["notes"] = self._notes
        # A name such as `2.0.0-rc1` says more than the flag does.
        if name.reading.channel is Channel.STABLE:
            last, now = map(_channel, (self._before["prerelease"], self._is_prerelease))
            if last != now and release.chosen_channel == last:
                changes["channel"] = now
        if changes:
            await edit_release(recording, self._tag, ReleasePatch.model_validate(changes))

    async def _put_file(self, recording: Recording, name: str, blob: Blob) -> None:
        context, change = recording.context, recording.change
        await context.instance.blobs.adopt(change, blob)
        product = context.products.by_id[recording.product_id]
        here = await published_digest(change, product, self._tag, name)
        if here == blob.digest:
            return
        if here and (reason := await self._why_keep(change, name, here)):
            raise ApiError(Fault.IMMUTABLE, f"{quoted(name)}: {reason}")
        await set_file(recording, self._tag, name, blob.digest)

    async def _why_keep(self, db: Reader, name: str, here: str) -> str | None:
        """The reason not to replace a file that has this digest here, if there is one."""
        earlier = self._before["files"].get(name)
        if await first_immutable(db, self._sync.upstream["product_id"], [self._tag]):
            return "the release is immutable here, and the upstream has other bytes"
        if earlier is None or earlier["digest"] != here:
            return "the file has other bytes here; delete it to get the upstream's"
        return None

    def _is_news(self, asset: Asset) -> bool:
        earlier = self._before["files"].get(asset.name)
        return earlier is None or earlier["identity"] != asset.identity

    def _fingerprint(self) -> str:
        assets = sorted((name, asset.identity) for name, asset in self._assets.items())
        return _digest(repr((self._notes, self._is_prerelease, assets)))

    def _copied(self) -> _Copied:
        fetched = {
            name: _File(identity=self._assets[name].identity, digest=blob.digest)
            for name, blob in self._blobs.items()
        }
        known = self._before["files"] | fetched
        return _Copied(notes=_digest(self._notes), prerelease=self._is_prerelease, files=known)


def _channel(is_prerelease: bool) -> Channel | None:
    return Channel.BETA if is_prerelease else None


def _digest(text: str) -> str:
    return digest_of(text.encode())


def _fitted(notes: str) -> str:
    """The notes as Tollport can keep them. A forge takes longer ones."""
    notes = _CONTROL.sub("", notes)
    return (
        notes if len(notes) <= MAX_PARAGRAPHS_LENGTH else notes[: MAX_PARAGRAPHS_LENGTH - 1] + "…"
    )
