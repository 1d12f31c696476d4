"""Writing an archive while the instance serves.

An object never changes, so a snapshot of the database and the objects that it names are one
moment. Garbage collection may remove one before its turn comes, but only after removing its row.
So when an object is gone, a new snapshot is taken: either that no longer names it, or it is lost.
"""

import hashlib
import os
import tarfile
import tempfile
import time
from collections.abc import Callable, Collection
from pathlib import Path
from typing import BinaryIO

from admin.operator.backup.layout import (
    BLOBS,
    CHECKSUM,
    DATABASE,
    Contents,
    Places,
    Progress,
    Refused,
)
from admin.operator.backup.snapshots import Snapshot
from gateway.identity.keys import KEY_FILE
from gateway.storage.blobs import Blob
from gateway.storage.disk import sync_folder
from gateway.storage.objects import BLOCK_BYTES

_MOST_SNAPSHOTS = 20


def write_archive(places: Places, target: Path, progress: Progress) -> Contents:
    """Write a backup. It appears under its name only once it is whole and on disk."""
    if not places.database.is_file():
        raise Refused(f"there is no {places.database}: check TOLLPORT_DATA_DIR")
    if target.exists():
        raise Refused(f"{target} exists already")
    # Beside the target: the system's temporary folder may be too small for the database.
    with tempfile.TemporaryDirectory(prefix=".tollport-backup-", dir=target.parent) as scratch:
        draft = Path(scratch, "archive")
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with tarfile.TarFile(fileobj=file, mode="w", copybufsize=BLOCK_BYTES) as tar:
                contents = _Writer(tar, places, progress).write(Snapshot(Path(scratch, DATABASE)))
            file.flush()
            os.fsync(file.fileno())
        draft.rename(target)
    sync_folder(target.parent)
    return contents


class _Writer:
    def __init__(self, tar: tarfile.TarFile, places: Places, progress: Progress) -> None:
        self._tar = tar
        self._places = places
        self._progress = progress
        self._is_sound: dict[Blob, bool] = {}
        self._done = self._total = 0

    def write(self, snapshot: Snapshot) -> Contents:
        blobs = self._add_blobs_of_one_moment(snapshot)
        flawed = {blob for blob in blobs if not self._is_sound[blob]}
        snapshot.mark_damaged(flawed)
        if self._places.key.exists():
            self._add_file(KEY_FILE, self._places.key)
        self._add_file(DATABASE, snapshot.path)
        return Contents.of(blobs, flawed)

    def _add_blobs_of_one_moment(self, snapshot: Snapshot) -> Collection[Blob]:
        for _ in range(_MOST_SNAPSHOTS):
            snapshot.take(self._places.database)
            if not snapshot.has_users():
                raise Refused("no users here: check TOLLPORT_DATA_DIR")
            blobs = snapshot.blobs()
            new = [blob for blob in blobs if blob not in self._is_sound]
            self._total = self._done + sum(blob.size for blob in new)
            self._advance(0)
            found = [self._add_blob(blob) for blob in new]
            if all(found):
                return blobs
        raise Refused("blobs are collected faster than copied: raise TOLLPORT_GC_GRACE_SECONDS")

    def _add_blob(self, blob: Blob) -> bool:
        """Add a blob, and say whether its object was there.

        Once open, collection cannot take it.
        """
        try:
            file = (self._places.blobs / blob.key).open("rb")
        except FileNotFoundError:
            self._is_sound[blob] = False
            return False
        with file:
            reader = _HashingReader(file, self._advance)
            self._tar.addfile(_header(BLOBS + blob.key, file), reader)
        self._is_sound[blob] = reader.hash.hexdigest() == blob.sha256
        return True

    def _add_file(self, name: str, path: Path) -> None:
        with path.open("rb") as file:
            header = _header(name, file)
            header.pax_headers = {CHECKSUM: hashlib.file_digest(file, "sha256").hexdigest()}
            file.seek(0)
            self._tar.addfile(header, file)

    def _advance(self, amount: int) -> None:
        self._done += amount
        self._progress(self._done, self._total)


class _HashingReader:
    """Hashes a file as it is read, so that the very bytes that were archived are verified."""

    def __init__(self, file: BinaryIO, advance: Callable[[int], None]) -> None:
        self.hash = hashlib.sha256()
        self._file = file
        self._advance = advance

    def read(self, size: int = -1) -> bytes:
        block = self._file.read(size)
        self.hash.update(block)
        self._advance(len(block))
        return block


def _header(name: str, file: BinaryIO) -> tarfile.TarInfo:
    header = tarfile.TarInfo(name)
    header.size = os.fstat(file.fileno()).st_size
    header.mode = 0o600
    header.mtime = int(time.time())
    return header
