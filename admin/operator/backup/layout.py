"""What an archive holds, and where an instance keeps the same.

An archive is a plain tar file, laid out like a data folder. The database comes last, so one that
was cut short is never taken for a whole one.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from gateway.identity.keys import KEY_FILE
from gateway.settings import Settings
from gateway.storage.blobs import Blob
from gateway.storage.database import driver_for
from gateway.storage.sqlite.driver import SQLite
from gateway.storage.stores import store_folder

DATABASE = "tollport.db"
BLOBS = "blobs/"
OBJECT_KEY = re.compile(r"[0-9a-f]{2}/[0-9a-f]{32}")
# The pax header with the SHA-256 of a file that is not a blob. tar programs pass over it.
CHECKSUM = "comment"

Progress = Callable[[int, int], None]
"""Told how many bytes are done, and of how many."""


class Refused(Exception):
    """A backup or a restore cannot go on. The message says why, and what to do."""


@dataclass(frozen=True)
class Places:
    database: Path
    blobs: Path
    key: Path

    @classmethod
    def of(cls, settings: Settings) -> Self:
        driver, folder = driver_for(settings.database), store_folder(settings)
        if not isinstance(driver, SQLite) or folder is None:
            raise Refused(
                "this is for SQLite with a folder. For PostgreSQL or S3, back up the database "
                'first and the bucket second: see "PostgreSQL and S3" in docs/operating.md'
            )
        return cls(driver.path, folder, settings.data_dir / KEY_FILE)


@dataclass(frozen=True)
class Contents:
    sound: int
    size: int
    flawed: list[str]
    """The digests of the blobs that the instance had lost before it was backed up."""

    @classmethod
    def of(cls, blobs: Collection[Blob], flawed: Collection[Blob]) -> Self:
        sizes = [blob.size for blob in blobs if blob not in flawed]
        return cls(len(sizes), sum(sizes), sorted(blob.digest for blob in flawed))
