"""Objects as files in a folder."""

import asyncio
import errno
import os
import secrets
from collections.abc import AsyncIterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from gateway.storage.objects import ObjectMissing, StoreError, StoreFull
from gateway.storage.threads import in_thread, read_slots


class DiskStore:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._slots = read_slots()

    async def prepare(self) -> None:
        with _as_store_errors():
            await in_thread(_make_folder, self._root)
        if not await in_thread(os.access, self._root, os.W_OK):
            raise StoreError(f"{self._root} is not writable")

    async def write(self, key: str, blocks: AsyncIterable[bytes]) -> None:
        path = self._root / key
        with _as_store_errors():
            file, written = await in_thread(_create, path)
        try:
            # What the source raises, such as a client's hang-up, is not the store's failure.
            async for block in blocks:
                with _as_store_errors():
                    await in_thread(_write_all, file, block)
            with _as_store_errors():
                await in_thread(_finish, file, written, path)
        except BaseException:
            await in_thread(_abandon, file, written, path)
            raise

    async def open(self, key: str, start: int, length: int) -> "DiskReader":
        with _as_store_errors():
            descriptor = await in_thread(os.open, self._root / key, os.O_RDONLY)
        return DiskReader(descriptor, start, length, self._slots)

    async def size(self, key: str) -> int | None:
        try:
            with _as_store_errors():
                return (await in_thread((self._root / key).stat)).st_size
        except ObjectMissing:
            return None

    async def delete(self, key: str) -> None:
        with _as_store_errors():
            await in_thread((self._root / key).unlink, missing_ok=True)

    async def keeps_deleted(self) -> bool:
        return False

    async def signed_url(self, key: str, headers: Mapping[str, str]) -> None:
        return None

    async def aclose(self) -> None:
        """A folder holds nothing open."""


class DiskReader:
    def __init__(self, descriptor: int, start: int, length: int, slots: asyncio.Semaphore) -> None:
        self._descriptor = descriptor
        self._slots = slots
        self._position = start
        self._end = start + length

    def fileno(self) -> int:
        return self._descriptor

    async def read(self, limit: int) -> bytes:
        wanted = min(limit, self._end - self._position)
        async with self._slots:
            with _as_store_errors():
                block = await in_thread(os.pread, self._descriptor, wanted, self._position)
        self._position += len(block)
        return block

    async def aclose(self) -> None:
        os.close(self._descriptor)


def sync_folder(folder: Path) -> None:
    """A new file survives a power cut only once its folder is synced too."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        sync_folder(folder.parent)


def _create(path: Path) -> tuple[BinaryIO, Path]:
    """Open a new file, and say where: at the path, or beside it if something is there already."""
    _make_folder(path.parent)
    try:
        return path.open("xb", buffering=0), path
    except FileExistsError:
        beside = path.with_name(f"{path.name}.{secrets.token_hex(8)}.partial")
        return beside.open("xb", buffering=0), beside


def _write_all(file: BinaryIO, block: bytes) -> None:
    rest = memoryview(block)
    while rest:
        rest = rest[file.write(rest) :]


def _finish(file: BinaryIO, written: Path, path: Path) -> None:
    """Close the file, and have it survive a power cut at its path."""
    os.fsync(file.fileno())
    file.close()
    if written != path:
        written.replace(path)
    sync_folder(path.parent)


def _abandon(file: BinaryIO, written: Path, path: Path) -> None:
    with suppress(OSError):
        file.close()
    if written != path:
        with suppress(OSError):
            written.unlink()


@contextmanager
def _as_store_errors() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError as error:
        raise ObjectMissing(str(error)) from error
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        raise (StoreFull if full else StoreError)(str(error)) from error
