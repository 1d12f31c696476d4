"""Filling an empty instance from an archive, which is believed only as far as it verifies."""

import hashlib
import os
import tarfile
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from admin.operator.backup.layout import (
    BLOBS,
    CHECKSUM,
    DATABASE,
    OBJECT_KEY,
    Contents,
    Places,
    Progress,
    Refused,
)
from admin.operator.backup.snapshots import Snapshot
from gateway.identity.keys import KEY_FILE
from gateway.storage.disk import sync_folder
from gateway.storage.objects import BLOCK_BYTES


def restore_archive(archive: Path, places: Places, progress: Progress) -> Contents:
    """Restore all or nothing. The database is named last, so no server opens half of it."""
    _require_empty(places)
    size = archive.stat().st_size
    try:
        with tarfile.open(archive, "r:") as tar, ExitStack() as undo:
            contents = _Restorer(tar, places, undo, lambda done: progress(done, size)).restore()
            undo.pop_all()
    except tarfile.TarError as error:
        raise Refused(f"{archive} is not a whole backup: {error}") from None
    progress(size, size)
    return contents


def _require_empty(places: Places) -> None:
    for folder in (places.key.parent, places.blobs):
        # A new volume has a lost+found.
        if folder.exists() and any(each.name != "lost+found" for each in folder.iterdir()):
            raise Refused(f"{folder} is not empty")
    # SQLite would replay a log that another database left under this name.
    for path in (places.database, Path(f"{places.database}-wal")):
        if path.exists():
            raise Refused(f"{path} exists already")


class _Restorer:
    def __init__(
        self, tar: tarfile.TarFile, places: Places, undo: ExitStack, reach: Callable[[int], None]
    ) -> None:
        self._tar = tar
        self._places = places
        self._undo = undo
        self._reach = reach
        self._snapshot = Snapshot(Path(f"{places.database}.restoring"))
        self._sha256_by_key: dict[str, str] = {}
        self._folders: set[Path] = set()

    def restore(self) -> Contents:
        self._make_folder(self._places.key.parent)
        self._make_folder(self._places.blobs)
        for member in self._tar:
            self._take(member)
        if not self._snapshot.path.exists():
            raise Refused("the archive has no database: it was cut short, or is not a backup")
        contents = self._verify()
        self._snapshot.forget_uploads()
        self._snapshot.forget_store()
        for folder in self._folders:
            sync_folder(folder)
        self._snapshot.path.rename(self._places.database)
        sync_folder(self._places.database.parent)
        return contents

    def _take(self, member: tarfile.TarInfo) -> None:
        """Extract one member. Only names that `backup` writes are taken, so none can escape."""
        files = {DATABASE: self._snapshot.path, KEY_FILE: self._places.key}
        name, key = member.name, member.name.removeprefix(BLOBS)
        if name in files:
            if self._extract(member, files[name]) != member.pax_headers.get(CHECKSUM):
                raise Refused(f"{name} is damaged in the archive")
        elif name.startswith(BLOBS) and OBJECT_KEY.fullmatch(key):
            self._sha256_by_key[key] = self._extract(member, self._places.blobs / key)
        else:
            raise Refused(f"the archive holds {name!r}, which no backup does")

    def _extract(self, member: tarfile.TarInfo, path: Path) -> str:
        """Write a member to a path, and return its SHA-256. Its owner and mode are ignored."""
        source = self._tar.extractfile(member) if member.type == tarfile.REGTYPE else None
        if source is None:
            raise Refused(f"{member.name} is not a plain file in the archive")
        self._make_folder(path.parent)
        path.touch(mode=0o600, exist_ok=False)
        self._undo.callback(path.unlink, missing_ok=True)
        sha256 = hashlib.sha256()
        with source, path.open("wb") as file:
            while block := source.read(BLOCK_BYTES):
                sha256.update(block)
                file.write(block)
                self._reach(member.offset_data + source.tell())
            file.flush()
            os.fsync(file.fileno())
        return sha256.hexdigest()

    def _make_folder(self, folder: Path) -> None:
        if not folder.is_dir():
            self._make_folder(folder.parent)
            folder.mkdir(mode=0o700)
            self._undo.callback(folder.rmdir)
        self._folders.add(folder)

    def _verify(self) -> Contents:
        blobs = self._snapshot.blobs()
        for blob, was_damaged in blobs.items():
            if not OBJECT_KEY.fullmatch(blob.key):
                raise Refused(f"the database names the object {blob.key!r}, which no backup does")
            if self._sha256_by_key.get(blob.key) != blob.sha256 and not was_damaged:
                raise Refused(f"{blob.digest} is missing or damaged in the archive")
        # Collected while the backup ran. Unknown to the database, they would stay for good.
        for key in self._sha256_by_key.keys() - {blob.key for blob in blobs}:
            (self._places.blobs / key).unlink()
        return Contents.of(blobs, {blob for blob, was_damaged in blobs.items() if was_damaged})
